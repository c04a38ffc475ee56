// What a message may repeat of its input.
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { RouteFile } from '../../formats/routes/route-file.ts';
import { createEngine } from '../../library/engine.ts';
import { readJsonFile } from '../../server/core/read-json-file.ts';
import { loadConfiguration } from '../../library/index.ts';
import { rtpol, scratchFolder, serveProcess } from '../support/command.ts';
import { ACCEPT, configuration, policy } from '../support/policy.ts';

const { schema } = createEngine();
const SECRET = 'hunter2';
const ROUTER = `enable secret ${SECRET}\nusername a password ${SECRET}\n`;

/** All that reading the file as routes, as a configuration and as settings says. */
async function saidOf(content) {
  const file = join(scratchFolder({ f: content }), 'f');
  const said = [];
  const readers = [
    async () => {
      for await (const batch of new RouteFile(file, schema).batches()) expect(batch.routes).not.toEqual([]);
    },
    () => loadConfiguration(file, { onNotice: (notice) => said.push(notice) }),
    () => readJsonFile(file, { type: 'object', additionalProperties: false, properties: {} }),
  ];
  for (const read of readers)
    await Promise.resolve()
      .then(read)
      .catch((error) => said.push(error.message));
  return said;
}

it.each([
  ROUTER,
  `${SECRET}\n`,
  `${ROUTER}route-map p permit 10\nrouter bgp 1\n neighbor 192.0.2.1 remote-as 2\n neighbor 192.0.2.1 password ${SECRET}\n`,
  `set protocols bgp group g neighbor 192.0.2.1 authentication-key "${SECRET}"\n`,
  `192.0.2.0/24\n${ROUTER}`,
  `192.0.2.0/24 ${SECRET}\n`,
  `192.0.2.0/24\n192.0.2.0/24,${SECRET}\n`,
  `prefix,tag\n${SECRET},1\n`,
  `192.0.2.0/24,NL,NL-NH,Amsterdam,\n${ROUTER}`,
  `192.0.2.0/24\t64500\n${ROUTER}`,
  `ip prefix-list a permit 192.0.2.0/24\n${ROUTER}`,
  `BIRD 2.0.12 ready.\n${ROUTER}`,
  `U|A|1|ris|rrc00|1|192.0.2.1|::/0|::1|1|1|||\n${ROUTER}`,
  `{"prefix":"192.0.2.0/24"}\n${SECRET}`,
  `{"password": ${SECRET}}`,
  `{"password" "${SECRET}"}`,
  `{"password": "${SECRET}\\q"}`,
  `{"password": "${SECRET}"}`,
  `["${SECRET}"]`,
  `{"type":"ris_message","data":{"a":${SECRET}}}`,
  `<config>${SECRET}<a/></config>`,
  `<a/>${SECRET}`,
  ...['', '*', '!', '!a!', '!{', '@'].map((mark) => `password: ${mark}${SECRET}\n`),
])('repeats no secret of %j', async (content) => {
  const said = await saidOf(content);
  expect(said.length).toBeGreaterThan(1);
  expect(said.join('\n')).not.toContain(SECRET);
});

it('repeats no secret of a URL that is given as a file', async () => {
  const { stderr } = await rtpol(['validate', `https://a:${SECRET}@example.com/f?token=${SECRET}`]);
  expect(stderr).toBe('https://a:***@example.com/f?***: There is no such file.\n');
});

describe('a long name with control and bidirectional characters', () => {
  const NAME = `a\u202e\u009b\n${'x'.repeat(20_000)}`;
  const expectLegible = (text) => {
    expect(text).toMatch(/a(?:\\+u202e|&#8238;)/);
    expect(text).not.toMatch(/[\u202e\u009b]|x{1001}/);
  };
  const valid = JSON.stringify(
    configuration({
      policies: [policy(NAME, [{}, ACCEPT]), policy('p', [{ 'call-policy': NAME }, ACCEPT])],
    }),
  );
  const recursive = JSON.stringify(
    configuration({ policies: [policy(NAME, [{ 'call-policy': NAME }, ACCEPT])] }),
  );
  const unknown = JSON.stringify({ [NAME]: 1 });
  const router = `route-map p permit 10\n match ${NAME.replace('\n', '')}\n`;

  it.each([
    ['validate', 'recursive'],
    ['validate', 'unknown'],
    ['validate', 'router'],
    ['validate', 'valid', '--from', NAME],
    ['eval', '--load', 'valid', '--policy', 'p', '--trace', '::/0'],
  ])('is cut and escaped by command %#', async (...args) => {
    const cwd = scratchFolder({ valid, recursive, unknown, router });
    const { stdout, stderr } = await rtpol(args, { cwd });
    expectLegible(stdout + stderr);
  });

  it.each(['json', 'xml', 'yaml'])('is escaped but kept whole when converted to %s', async (to) => {
    const { stdout } = await rtpol(['convert', 'valid', '--to', to], { cwd: scratchFolder({ valid }) });
    expect(stdout).not.toMatch(/[\u202e\u009b]/);
    const converted = loadConfiguration({ name: 'converted', content: stdout });
    expect(converted.evaluate({ policy: [NAME] }, { prefix: '::/0' }).result).toBe('accept-route');
  });

  it('is cut and escaped in the errors of a server, and in its log', async () => {
    const { url, log } = await serveProcess(['--load', 'router'], { cwd: scratchFolder({ router }) });
    expectLegible(log());
    for (const body of [recursive, unknown])
      for (const accept of ['json', 'xml']) {
        const headers = {
          'content-type': 'application/yang-data+json',
          accept: `application/yang-data+${accept}`,
        };
        const reply = await fetch(`${url}/restconf/data`, { method: 'PUT', headers, body });
        expectLegible(await reply.text());
      }
  });
});
