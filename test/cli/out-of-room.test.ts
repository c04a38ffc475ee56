import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { projectRoot, rtpol, run, scratchFolder } from '../support/command.ts';

const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=40' };
const REFUSAL = 'This does not fit in the heap of 40 MiB.';
const each = (write, separator = '\n') =>
  Array.from({ length: 250_000 }, (_, n) =>
    write(`${1 + (n >> 16)}.${(n >> 8) & 255}.${n & 255}.0/24`, n),
  ).join(separator);
const inSet = (module, set) =>
  `{"${module}:routing-policy":{"defined-sets":{"prefix-sets":{"prefix-set":[${set}]}}}}`;

const FILES = {
  JSON: () =>
    inSet(
      'ietf-routing-policy',
      `{"name":"s","mode":"ipv4","prefixes":{"prefix-list":[${each((prefix) => `{"ip-prefix":"${prefix}","mask-length-lower":24,"mask-length-upper":24}`, ',')}]}}`,
    ),
  OpenConfig: () =>
    inSet(
      'openconfig-routing-policy',
      `{"name":"s","prefixes":{"prefix":[${each((prefix) => `{"ip-prefix":"${prefix}","masklength-range":"exact"}`, ',')}]}}`,
    ),
  XML: () =>
    `<routing-policy xmlns="http://openconfig.net/yang/routing-policy">${each((prefix) => `<prefix><ip-prefix>${prefix}</ip-prefix></prefix>`)}</routing-policy>`,
  YAML: () => `prefix:\n${each((prefix) => `- ip-prefix: ${prefix}`)}`,
  'one text of many lines in YAML': () => `name: |\n${'  x\n'.repeat(1_500_000)}`,
  'many texts of escapes in YAML': () => `name:\n${`- "${'\\n'.repeat(50_000)}"\n`.repeat(40)}`,
  FRR: () => each((prefix, n) => `ip prefix-list s seq ${n + 1} permit ${prefix}`),
  Junos: () => each((prefix) => `set policy-options prefix-list s ${prefix}`),
  bgpq4: () => `{"s":[${each((prefix) => `{"prefix":"${prefix}","exact":true}`, ',')}]}`,
};

it.each(Object.keys(FILES))('says that %s does not fit', async (format) => {
  const cwd = scratchFolder({ f: FILES[format]() });
  expect(await rtpol(['convert', 'f'], { cwd, env })).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(REFUSAL),
  });
});

it('says so in the library, which goes on working', async () => {
  const program = `
    import { loadConfiguration } from '${pathToFileURL(join(projectRoot, 'dist/library/index.js'))}';
    try { loadConfiguration('f'); } catch (error) { console.log(error.problems[0].tag, error.message); }
    console.log(loadConfiguration({ name: 'small', content: 'route-map p permit 10' }).evaluate({ policy: ['p'] }, { prefix: '::/0' }).result);`;
  const cwd = scratchFolder({ f: FILES.Junos(), 'main.mjs': program });
  const { stdout } = await run(process.execPath, ['main.mjs'], { cwd, env });
  expect(stdout).toMatch(new RegExp(`^too-big f: ${REFUSAL}.*\naccept-route\n$`));
});

const DEEP = `${'{"a":'.repeat(20_000)}1${'}'.repeat(20_000)}`;

it.each([['--routes', 'verdicts'], ['--routes', 'ris'], [DEEP]])(
  'refuses deep JSON %# before it overflows the stack',
  async (...args) => {
    const cwd = scratchFolder({
      f: 'route-map p permit 10',
      verdicts: `{"prefix":"::/0","result":"accept-route","route":${DEEP}}`,
      ris: `{"type":"ris_message","data":{"type":${'['.repeat(20_000)}${']'.repeat(20_000)}}}`,
    });
    const command = args.length > 1 ? ['eval', ...args] : ['search', '--where', ...args];
    const { stderr } = await rtpol([...command, '--load', 'f', '--policy', 'p'], { cwd });
    expect(stderr).toContain('The JSON nests deeper than 128 levels.');
  },
);
