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
import type { paths } from './api.js';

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
`;

const PROGRAMS = {
  right: PROGRAM,
  inbound: PROGRAM.replace("'import'", "'inbound'"),
  prefx: PROGRAM.replace('{ prefix:', '{ prefx:'),
  'ip-prefx': PROGRAM.replace("'ip-prefix'", "'ip-prefx'"),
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
  for (const wrong of ['inbound', 'prefx', 'ip-prefx']) expect(errorsOf(wrong).join()).toContain(wrong);

  program.emit(program.getSourceFile(fileOf('right')));
  const { run } = await import(join(folder, 'right.mjs'));
  const { url } = await campusServer();
  expect(await run(url, 'a/b, c=d%')).toEqual([201, 201, 'accept-route', 'string']);
});
