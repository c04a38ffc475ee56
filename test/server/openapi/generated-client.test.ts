import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import openapiTS, { astToString } from 'openapi-typescript';
import ts from 'typescript';
import { expect, it, onTestFinished } from 'vitest';
import { campusServer } from '../../support/campus.ts';
import { text } from './exchange-faults.ts';

const PROGRAM = `
import createClient from 'openapi-fetch';
import type { components, paths } from './api.js';

export async function run(baseUrl: string, name: string) {
  const client = createClient<paths>({ baseUrl, headers: { 'Content-Type': 'application/yang-data+json' } });
  const set = await client.PUT('/restconf/data/ietf-routing-policy:routing-policy/defined-sets/prefix-sets/prefix-set={name},{mode}', {
    params: { path: { name, mode: 'ipv4' } },
    body: { 'ietf-routing-policy:prefix-set': [{ name, mode: 'ipv4', prefixes: { 'prefix-list': [
      { 'ip-prefix': '192.0.2.0/24', 'mask-length-lower': 24, 'mask-length-upper': 24 },
    ] } }] },
  });
  const policy = await client.PUT('/restconf/data/ietf-routing-policy:routing-policy/policy-definitions/policy-definition={name}', {
    params: { path: { name } },
    body: { 'ietf-routing-policy:policy-definition': [{ name, statements: { statement: [
      { name, conditions: { 'match-prefix-set': { 'prefix-set': name } }, actions: { 'policy-result': 'accept-route' } },
    ] } }] },
  });
  const verdict = await client.POST('/restconf/operations/rtpol:evaluate', {
    body: { 'rtpol:input': { policy: [name], route: { prefix: '192.0.2.0/24' } } },
  });
  const refused = await client.POST('/restconf/operations/rtpol:evaluate', {
    body: { 'rtpol:input': { 'attachment-point': 'absent', direction: 'import', route: { prefix: '::/0' } } },
  });
  const tag = refused.error?.['ietf-restconf:errors'].error?.[0]?.['error-type'];
  return [set.response.status, policy.response.status, verdict.data?.['rtpol:output'].result, typeof tag];
}

export async function deploy(baseUrl: string) {
  const client = createClient<paths>({ baseUrl, headers: { 'Content-Type': 'application/yang-data+json' } });
  const target = '/restconf/data/rtpol:targets/target={name}';
  const path = { name: 'rs 1' };
  const config = { 'rtpol:attachment-points': { 'attachment-point': [{ name: 'new' }] } };
  const plan = await client.POST('/restconf/operations/rtpol:plan', { body: { 'rtpol:input': { config } } });
  const applied = await client.POST('/restconf/operations/rtpol:apply', {
    params: { header: { 'If-Match': plan.data?.['rtpol:output'].etag } },
    body: { 'rtpol:input': { config, comment: 'Try', 'confirm-timeout': 600 } },
  });
  await client.POST('/restconf/operations/rtpol:confirm', { body: { 'rtpol:input': { cancel: false } } });
  await client.PATCH('/restconf/ds/{datastore}', { params: { path: { datastore: 'ietf-datastores:candidate' } }, body: config });
  const stream = await client.GET('/streams/NETCONF/{encoding}', {
    params: { path: { encoding: 'json' } },
    parseAs: 'stream',
  });
  await client.PUT(target, {
    params: { path, query: { comment: 'Add a router' } },
    body: { 'rtpol:target': [{ ...path, language: 'bird', 'attachment-point': ['new'] }] },
  });
  const reader = stream.data!.pipeThrough(new TextDecoderStream()).getReader();
  let events = '';
  while (!/^data: .*\\n\\n/m.test(events)) events += (await reader.read()).value;
  await reader.cancel();
  const event: components['schemas']['notification'] = JSON.parse(events.match(/(?<=^data: ).*/gm)!.join(''));
  const change = event['ietf-restconf:notification']['ietf-netconf-notifications:netconf-config-change'];

  const rendered = await client.POST('/restconf/operations/rtpol:render', { body: { 'rtpol:input': { target: path.name } } });
  await client.POST('/restconf/operations/rtpol:report-target', {
    body: { 'rtpol:input': { target: path.name, 'applied-revision': rendered.data?.['rtpol:output'].revision } },
  });
  const state = await client.GET(target, { params: { path } });
  const compared = await client.POST('/restconf/operations/ietf-nmda-compare:compare', {
    body: { 'ietf-nmda-compare:input': { source: 'ietf-datastores:running', target: 'ietf-datastores:candidate' } },
  });
  await client.POST('/restconf/operations/rtpol:rollback', { body: { 'rtpol:input': { revision: '1', comment: 'Back' } } });
  const history = await client.POST('/restconf/operations/rtpol:revisions');
  return {
    answers: [plan.data?.['rtpol:output'].answer, applied.data?.['rtpol:output'].answer],
    event: [change?.['rtpol:revision'], change?.['rtpol:comment']],
    applied: state.data?.['rtpol:target']?.[0]?.['applied-revision'],
    patch: compared.data?.['ietf-nmda-compare:output'].differences?.['yang-patch']?.['patch-id'],
    comments: history.data?.['rtpol:output'].commit?.map(({ comment }) => comment),
  };
}
`;

const PROGRAMS = {
  right: PROGRAM,
  inbound: PROGRAM.replace("'import'", "'inbound'"),
  prefx: PROGRAM.replace('{ prefix:', '{ prefx:'),
  'ip-prefx': PROGRAM.replace("'ip-prefix'", "'ip-prefx'"),
  quagga: PROGRAM.replace("'bird'", "'quagga'"),
  'rtpol:revison': PROGRAM.replace("'rtpol:revision'", "'rtpol:revison'"),
};

it('generates a client that works, and that refuses wrong bodies', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'rtpol-client-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));
  writeFileSync(join(folder, 'api.d.ts'), astToString(await openapiTS(text)));
  const fileOf = (name) => join(folder, `${name}.mts`);
  for (const [name, source] of Object.entries(PROGRAMS)) writeFileSync(fileOf(name), source);
  const program = ts.createProgram(Object.keys(PROGRAMS).map(fileOf), {
    strict: true,
    skipLibCheck: true,
    types: [],
    module: ts.ModuleKind.NodeNext,
  });
  const errorsOf = (name) =>
    program
      .getSemanticDiagnostics(program.getSourceFile(fileOf(name)))
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
  expect(errorsOf('right')).toEqual([]);
  for (const wrong of Object.keys(PROGRAMS).slice(1)) expect(errorsOf(wrong).join()).toContain(wrong);

  program.emit(program.getSourceFile(fileOf('right')));
  const { run, deploy } = await import(join(folder, 'right.mjs'));
  const { url } = await campusServer();
  expect(await run(url, 'a/b, c=d%')).toEqual([201, 201, 'accept-route', 'string']);
  expect(await deploy(url)).toEqual({
    answers: ['changed', 'changed'],
    event: ['6', 'Add a router'],
    applied: '6',
    patch: 'ietf-datastores:running to ietf-datastores:candidate',
    comments: ['Back', 'Add a router', undefined, 'Try', undefined, undefined, undefined],
  });
});
