import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { describeDiff } from '../../cli/proof/describe-answer.ts';
import { load } from '../../library/load.ts';
import { createEngine } from '../../library/engine.ts';
import { loadConfiguration } from '../../library/index.ts';
import { projectRoot, rtpol, scratchFolder } from '../support/command.ts';
import { testServer } from '../support/server.ts';

const CHAIN = { 'attachment-point': 'a', direction: 'import' };
const AT_A = ['--attachment-point', 'a', '--direction', 'import'];

/** Accepts 10.0.0.0/8 up to a length, at each of the attachment points. */
function configuration(upper, points = ['a', 'b'], actions = {}) {
  const entry = { 'ip-prefix': '10.0.0.0/8', 'mask-length-lower': 8, 'mask-length-upper': upper };
  const statement = {
    name: 's',
    conditions: { 'match-prefix-set': { 'prefix-set': 'ten' } },
    actions: { ...actions, 'policy-result': 'accept-route' },
  };
  const other = { name: 'other', statements: { statement: [{ name: 's', actions: { 'set-tag': 1 } }] } };
  return {
    'ietf-routing-policy:routing-policy': {
      'defined-sets': {
        'prefix-sets': {
          'prefix-set': [{ name: 'ten', mode: 'ipv4', prefixes: { 'prefix-list': [entry] } }],
        },
      },
      'policy-definitions': {
        'policy-definition': [{ name: 'p', statements: { statement: [statement] } }, other],
      },
    },
    'rtpol:attachment-points': {
      'attachment-point': points.map((name) => ({ name, 'apply-policy': { 'import-policy': ['p'] } })),
    },
  };
}

const SHORT = {
  name: 'short',
  import: { 'attachment-point': ['a'] },
  where: { 'prefix-range': ['0.0.0.0/0^25-32'] },
  result: 'reject-route',
};
const OLD = configuration(24);
const NEW = { ...configuration(26, ['a', 'b', 'c']), 'rtpol:invariants': { invariant: [SHORT] } };
const documentOf = (data) => ({ name: 'c.json', content: JSON.stringify(data, null, 1) });

function run(...args) {
  const files = { 'old.json': documentOf(OLD).content, 'new.json': documentOf(NEW).content };
  return rtpol(args, { cwd: scratchFolder(files) });
}

describe('the commands', () => {
  it('tell each change once, here or from a server', async () => {
    const { url } = await testServer({ configuration: OLD });
    const stdout = `Different: 2 changes

Newly accepted, on import at a, b
  before    reject-route, by the chain's default
  after     accept-route, by p / s
  prefixes  10.0.0.0/8^25-26
  example   '{"prefix":"10.0.0.0/25"}'

Attachment point added: c
`;
    expect(await run('diff', 'old.json', 'new.json')).toEqual({ status: 1, stdout, stderr: '' });
    expect(await run('diff', '--url', url, 'new.json')).toEqual({
      status: 1,
      stdout: `${stdout}\nThe configurations differ in these nodes:\n  create  invariant[name='short']\n`,
      stderr: '',
    });
    const narrowed = [...AT_A, '--except', '{"prefix-range":["0.0.0.0/0^25-26"]}', '--format', 'json'];
    expect(await run('diff', 'old.json', 'new.json', ...narrowed)).toMatchObject({
      status: 0,
      stdout: '{"answer":"same"}\n',
    });
  });

  it('search a file that breaks an invariant, or a server', async () => {
    const { url } = await testServer({ configuration: OLD });
    const question = [...AT_A, '--prefix-range', '0.0.0.0/0^26', '--med', '7', '--after', '{"med":"7"}'];
    expect(await run('search', '--load', 'new.json', ...question)).toMatchObject({
      status: 1,
      stdout: `Found: 1 example\n\naccept-route, by p / s\n  example  '{"prefix":"10.0.0.0/26","bgp":{"med":7}}'\n`,
    });
    expect(await run('search', '--url', url, ...question)).toMatchObject({
      status: 0,
      stdout: 'None: there is no such route.\n',
    });
  });

  it('search by RPKI state and weight', async () => {
    const question = [
      ...AT_A,
      '--prefix-range',
      '10.0.0.0/8',
      '--origin-validation',
      'invalid',
      '--weight',
      '7',
    ];
    const { stdout } = await run('search', '--load', 'new.json', ...question);
    expect(stdout).toContain('{"prefix":"10.0.0.0/8","bgp":{"origin-validation":"invalid","weight":7}}');
  });

  it('exit with 3 when a node that rtpol does not understand is in the way', async () => {
    const files = ['--yang-dir', 'examples/vendor', '--load', 'examples/vendor/recolor.json'];
    expect(await rtpol(['search', ...files, '--policy', 'recolor'])).toMatchObject({
      status: 3,
      stdout: expect.stringMatching(/^Undecided: .*example-color/),
    });
  });

  it.each([
    [['--routes', 'r', '--med', '0'], 'either --routes or'],
    [['--format', 'csv'], 'needs --routes'],
    [['--direction', 'import'], 'name a chain'],
    [['--med', '0', '--where', '{"med":"1"}'], 'also given in --where'],
  ])('refuse %j', async (args, message) => {
    expect(await run('diff', 'old.json', 'new.json', ...args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });

  it('place a broken invariant, and evaluate its example', async () => {
    const { status, stderr } = await run('validate', 'new.json');
    const line = documentOf(NEW)
      .content.split('\n')
      .findIndex((text) => text.includes('"short"'));
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(`^new.json:${line}: .*"short" does not hold`),
    ]);
    expect(await run('eval', '--load', 'new.json', ...AT_A, /'(\{.*?\})'/.exec(stderr)[1])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('/25: accept-route'),
    });
  });
});

it('shortens long lists and paths, and keeps a name from ending the quotes', () => {
  const route = {
    prefix: '10.0.0.0/8',
    interface: "it's",
    bgp: { 'as-path': Array(1000).fill(1).join(' ') },
  };
  const ranges = Array.from({ length: 11 }, (_, index) => `10.${index}.0.0/16`);
  const difference = {
    change: 'newly-failing',
    route,
    'prefix-range': ranges,
    after: { error: 'Too long.' },
  };
  const text = describeDiff({ answer: 'different', reason: 'Out of work.', difference: [difference] }).join(
    '\n',
  );
  for (const part of [
    '10.7.0.0/16 and 3 more',
    'it\\u0027s',
    '"1 1 1 1 ... 992 more ... 1 1 1 1"',
    'error: Too long.',
    'There may be more. Out of work.',
  ])
    expect(text).toContain(part);
});

it('keeps what a replacement does not change as the same objects, and drops what it lacks', () => {
  const engine = createEngine();
  const before = load(engine, [documentOf(NEW)], { guards: 'none' });
  const after = load(engine, [documentOf(OLD)], { guards: 'none', replacing: before });
  const [was, is] = [before, after].map(({ compiled }) => compiled.model);
  expect(is.policies.get('other')).toBe(was.policies.get('other'));
  expect(is.policies.get('p')).not.toBe(was.policies.get('p'));
  expect([was.invariants.size, is.invariants.size]).toEqual([1, 0]);
});

describe('the library', () => {
  const old = loadConfiguration(documentOf(OLD));

  it('searches', () => {
    expect(old.search(CHAIN, { where: SHORT.where, result: 'accept-route' })).toEqual({ answer: 'none' });
    const [{ route, verdict }] = old.search(CHAIN, { result: 'accept-route' }).example;
    expect(old.evaluate(CHAIN, route)).toEqual(verdict);
    expect(old.search(CHAIN, { after: {} }).example).toEqual([{ route, verdict }]);
    expect(() => old.search(CHAIN, { were: {} })).toThrow('were');
  });

  it('compares with a configuration that was loaded apart', () => {
    const other = loadConfiguration(
      documentOf(configuration(24, ['a', 'b'], { 'set-metric': { metric: 5 } })),
    );
    const output = old.diff(other, { chain: CHAIN });
    expect(output.difference).toMatchObject([
      { ...CHAIN, change: 'attributes-changed', attribute: ['metric'] },
    ]);
    expect(describeDiff(output).at(-1)).toMatch(/ metric \(none\) -> 5$/);
    expect(old.diff(other, { where: SHORT.where })).toEqual({ answer: 'same' });
    expect(() => old.diff(other, { chain: { policy: ['absent'] } })).toThrow('With c.json:');
  });

  it('is undecided about an extension, and refuses to compare across modules or extensions', () => {
    const vendor = join(projectRoot, 'examples/vendor');
    const colors = {
      conditions: {
        'example-color:match-color': ({ value }) => ({ test: () => value === 1, explain: () => '' }),
      },
      actions: {
        'example-color:set-color':
          ({ value }) =>
          (route) =>
            void (route.metric = value),
      },
    };
    const colored = loadConfiguration(join(vendor, 'recolor.json'), {
      yangDirs: [vendor],
      extensions: [colors],
    });
    expect(colored.search({ policy: ['recolor'] }, { result: 'accept-route' }).answer).toBe('undecided');
    expect(() => old.diff(colored)).toThrow('YANG module "example-color"');
    expect(() => old.diff(loadConfiguration(documentOf(OLD), { extensions: [{}] }))).toThrow(
      'different extensions',
    );
    expect(() => old.diff({})).toThrow('must come from loadConfiguration');
  });
});
