import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { jsonText } from '../../../formats/documents/document.ts';
import { load } from '../../../library/load.ts';
import { createEngine } from '../../../library/engine.ts';
import { projectRoot, rtpol, scratchFolder, serveProcess } from '../../support/command.ts';
import { configuration, prefixSet } from '../../support/policy.ts';
import { DATA, testServer, XML_TYPE } from '../../support/server.ts';

const NETCONF = 'xmlns="urn:ietf:params:xml:ns:netconf:base:1.0"';
const RFC = `<routing-policy xmlns="urn:ietf:params:xml:ns:yang:ietf-routing-policy"><defined-sets>
<prefix-sets><prefix-set><name>café</name><mode>ipv4</mode><prefixes><prefix-list><ip-prefix>10.0.0.0/8</ip-prefix>
<mask-length-lower>8</mask-length-lower><mask-length-upper>24</mask-length-upper></prefix-list></prefixes></prefix-set></prefix-sets>
</defined-sets></routing-policy>`;
const OPENCONFIG = `<routing-policy xmlns="http://openconfig.net/yang/routing-policy"><defined-sets>
<prefix-sets><prefix-set><name>café</name><prefixes><prefix><ip-prefix>10.0.0.0/8</ip-prefix>
<masklength-range>8..24</masklength-range></prefix></prefixes></prefix-set></prefix-sets></defined-sets></routing-policy>`;
const POLICY = 'ietf-routing-policy:routing-policy';
const EXPECTED = {
  'defined-sets': { 'prefix-sets': { 'prefix-set': [prefixSet('café', ['10.0.0.0/8 8 24'])] } },
};

const SAVED = {
  'a byte-order mark': (xml) => `\ufeff${xml}`,
  'UTF-16': (xml) => Buffer.from(`\ufeff${xml}`, 'utf16le'),
  'UTF-16, big-endian': (xml) => Buffer.from(`\ufeff${xml}`, 'utf16le').swap16(),
  'a declared code page': (xml) =>
    Buffer.from(`<?xml version="1.0" encoding="windows-1252"?>${xml}`, 'latin1'),
  CRLF: (xml) => xml.replaceAll('\n', '\r\n'),
  comments: (xml) => `<!-- top -->${xml.replace('10.0', '10.<!-- inside -->0')}`,
  CDATA: (xml) => xml.replace('café', '<![CDATA[café]]>'),
  'white space around values': (xml) => xml.replace(/>(\d[^<]*)</g, '>\n  $1\n<'),
  '<config>': (xml) => `<config ${NETCONF}>${xml}</config>`,
  '<data>': (xml) => `<data xmlns="urn:ietf:params:xml:ns:yang:ietf-restconf">${xml}</data>`,
};
const SAVED_REPLY = (xml) => `<rpc-reply message-id="1" ${NETCONF}><data>${xml}</data></rpc-reply>`;

const engine = createEngine();
function read(content) {
  const files = [join(scratchFolder({ file: content }), 'file')];
  return JSON.parse(jsonText(engine.schema, load(engine, files).tree))[POLICY];
}

describe('a configuration as people save it', () => {
  it.each(Object.entries({ ...SAVED, '<rpc-reply>': SAVED_REPLY }))(
    'reads from a file with %s',
    (_, save) => {
      expect([read(save(RFC)), read(save(OPENCONFIG))]).toEqual([EXPECTED, EXPECTED]);
    },
  );

  it('reads as a request body', async () => {
    const { send, get } = await testServer();
    for (const [name, save] of Object.entries(SAVED)) {
      await send('PUT', DATA, {});
      await send('PUT', DATA, save(RFC), { 'content-type': XML_TYPE });
      expect((await get(`${DATA}/${POLICY}?content=config`)).body, name).toEqual({ [POLICY]: EXPECTED });
    }
  });

  it('reads JSON in ietf-restconf:data, and names the line of an undeclared code page', () => {
    expect(read(JSON.stringify({ 'ietf-restconf:data': { [POLICY]: EXPECTED } }))).toEqual(EXPECTED);
    expect(() => read(Buffer.from('{"a":1}', 'utf16le'))).toThrow('UTF-16 without a byte-order mark');
    expect(() => read(Buffer.from(RFC, 'latin1'))).toThrow(/file:2: The text is not UTF-8/);
  });
});

it('the protocols refuse what is not RFC 9067, and say what to write', async () => {
  const { send } = await testServer();
  const withEntry = (entry) => configuration({ prefixSets: [prefixSet('s', [entry])] });
  for (const [body, advice] of [
    [withEntry('0.0.0.0/0 0 0'), /\.128\. For the default route alone, set "rtpol:include-default-route"/],
    [JSON.stringify(withEntry('10.0.0.0/8 8 9')).replace(':9', ':"9"'), /write it without quotes/],
    [{ [POLICY]: { 'defined-set': {} } }, /Did you mean "defined-sets"/],
    [{ 'routing-policy': {} }, /Write "ietf-routing-policy:routing-policy".* OpenConfig/],
    [
      { 'openconfig-routing-policy:routing-policy': {} },
      /routing-policy"\. This is OpenConfig: "rtpol convert FILE"/,
    ],
    [OPENCONFIG, /routing-policy"\. This is OpenConfig: "rtpol convert FILE"/],
    [
      OPENCONFIG.replace(/http:[^"]*/, 'urn:ietf:params:xml:ns:yang:ietf-routing-policy').replace(
        '<prefixes>',
        '<config/>$&',
      ),
      /"rtpol convert FILE"/,
    ],
  ]) {
    const reply = await send('PUT', DATA, body, { accept: 'application/json' });
    expect([reply.status, reply.body['ietf-restconf:errors'].error[0]['error-message']]).toEqual([
      400,
      expect.stringMatching(advice),
    ]);
  }
});

describe('the commands', () => {
  const statement =
    '<statement><name>1</name><conditions><match-prefix-set><prefix-set>café</prefix-set></match-prefix-set></conditions><actions><config><policy-result>ACCEPT_ROUTE</policy-result></config></actions></statement>';
  const policies = `<policy-definitions><policy-definition><name>p</name><statements>${statement}</statements></policy-definition></policy-definitions>`;
  const files = {
    'oc.xml': OPENCONFIG.replace('</routing-policy>', `${policies}$&`),
    routes: '10.1.0.0/16\n',
  };

  it('read OpenConfig, and say that they converted', async () => {
    const cwd = scratchFolder(files);
    for (const [command, result] of [
      ['validate oc.xml', 'oc.xml: valid'],
      ['eval --load oc.xml --policy p 10.1.0.0/16', 'accept'],
      ['diff oc.xml oc.xml --policy p --routes routes', 'no differences'],
      ['lint oc.xml', ''],
    ]) {
      expect(await rtpol(command.split(' '), { cwd })).toEqual({
        status: 0,
        stdout: expect.stringContaining(result),
        stderr: expect.stringContaining('oc.xml: converted from OpenConfig'),
      });
    }
    const { url, log } = await serveProcess(['--load', 'oc.xml'], { cwd });
    expect(log()).toContain('"msg":"oc.xml: converted from OpenConfig"');
    expect((await fetch(`${url}${DATA}/${POLICY}/policy-definitions/policy-definition=p`)).status).toBe(200);
  });

  it('re-encode without loss, and write OpenConfig', async () => {
    const example = join(projectRoot, 'examples/isp-edge.json');
    const cwd = scratchFolder({
      ...files,
      'isp.xml': (await rtpol(['convert', example, '--to', 'xml'])).stdout,
    });
    expect(JSON.parse((await rtpol(['convert', 'isp.xml'], { cwd })).stdout)).toEqual(
      JSON.parse(readFileSync(example, 'utf8')),
    );
    const { stdout } = await rtpol(['convert', 'oc.xml', '--to', 'openconfig'], { cwd });
    expect(read(stdout)).toEqual(read(files['oc.xml']));
  });
});
