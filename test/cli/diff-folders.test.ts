// rtpol diff on two folders, and its Markdown.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { diffMarkdown } from '../../cli/diff/changes-formats.ts';
import { code } from '../../cli/markdown.ts';
import { rtpolHere, scratchFolder, serveProcess } from '../support/command.ts';

/** Each session has a policy of its own that accepts, after two that all share. */
const junos = ({ sessions = 3, bogon = '10.0.0.0/8', pref = 200, extra = [], term = 'bogons' } = {}) =>
  [
    `policy-options policy-statement SANE term ${term} from route-filter ${bogon} orlonger`,
    `policy-options policy-statement SANE term ${term} then reject`,
    'policy-options policy-statement PREF term high from route-filter 20.0.0.0/8 orlonger',
    `policy-options policy-statement PREF term high then local-preference ${pref}`,
    'routing-options autonomous-system 64496',
    ...Array.from({ length: sessions }, (_, n) => {
      const neighbor = `protocols bgp group g neighbor 192.0.${2 + (n >> 7)}.${1 + (n % 128)}`;
      return [
        `policy-options policy-statement IN${n} term all then accept`,
        `${neighbor} peer-as 64500`,
        `${neighbor} import [ SANE PREF IN${n} ]`,
      ];
    }).flat(),
    ...extra,
  ]
    .map((line) => `set ${line}\n`)
    .join('');
const BROKEN = '{"ietf-routing-policy:routing-policy": {';

function folders(old, now) {
  const base = scratchFolder();
  return Object.entries({ old, new: now }).map(([side, files]) => {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(base, side, name)), { recursive: true });
      writeFileSync(join(base, side, name), text);
    }
    return join(base, side);
  });
}

async function diff(old, now, ...options) {
  const paths = folders(old, now);
  const result = await rtpolHere(['diff', ...paths, ...options]);
  return { ...result, stdout: result.stdout.replaceAll(`${dirname(paths[0])}/`, '') };
}

const json = async (...given) => JSON.parse((await diff(...given, '--format', 'json')).stdout);
const answers = ({ routers }) =>
  Object.fromEntries(routers.map((one) => [one.name, one.change ?? one.answer]));
const two = (options) => ({ 'a.set': junos(options), 'b.set': junos(options) });
const headings = (table) => table.split('\n').filter((line) => /^\S/.test(line));

describe('rtpol diff of two folders', () => {
  it('proves the same, whether or not the bytes are', async () => {
    const { status, stdout } = await diff(two(), { ...two(), 'b.set': junos({ term: 'renamed' }) });
    expect([status, stdout]).toEqual([
      0,
      'Same: No route is treated differently. Routers: 2 same. Sessions: 6 same.\n',
    ]);
  });

  it('makes one item of an edit that sessions share, the worst first', async () => {
    const { status, stdout } = await diff(two(), two({ bogon: '10.0.0.0/9', pref: 300 }));
    expect(status).toBe(1);
    expect(headings(stdout)).toEqual([
      'Different: 2 changes. Routers: 2 different. Sessions: 6 different.',
      'Newly accepted on import: SANE / bogons, 6 sessions on 2 routers',
      'Attributes changed (local-pref) on import: PREF / high, 6 sessions on 2 routers',
    ]);
    expect(stdout).toMatch(/old +old\/a.set:1, old\/b.set:1\n +new +new\/a.set:1, new\/b.set:1\n/);
    expect(stdout).toMatch(/prefixes +10.0.0.0\/8, 10.128.0.0\/9\^\+\n +example +'\{"prefix":"10\./);
    expect(stdout).toContain('local-pref 200 -> 300');
  });

  it('blames a term that is added, and one that is removed', async () => {
    const extra = ['from route-filter 30.0.0.0/8 exact', 'then reject'].map(
      (line) => `policy-options policy-statement SANE term more ${line}`,
    );
    expect(headings((await diff(two(), two({ extra }))).stdout).slice(1)).toEqual([
      'Newly rejected on import: SANE / more, 6 sessions on 2 routers',
    ]);
    expect(headings((await diff(two({ extra }), two())).stdout).slice(1)).toEqual([
      'Newly accepted on import: SANE / more, 6 sessions on 2 routers',
    ]);
  });

  it('asks only about the routes that the options describe', async () => {
    const sides = [two(), two({ bogon: '10.0.0.0/9' })];
    expect((await diff(...sides, '--prefix-range', '11.0.0.0/8^+')).status).toBe(0);
    expect((await diff(...sides, '--prefix-range', '10.0.0.0/8^+')).status).toBe(1);
    expect((await diff(two(), two(), '--where', '{"nonsense":1}')).status).toBe(4);
  });

  it('pairs by path and then by name, and takes the rest as added or removed', async () => {
    const output = await json(
      { 'x/a.set': junos(), 'moved.set': junos(), 'gone.set': junos() },
      { 'x/a.set': junos(), 'y/a.set': junos(), 'z/moved.txt': junos({ term: 'renamed' }) },
    );
    expect(output.answer).toBe('different');
    expect(answers(output)).toEqual({
      'x/a': 'same',
      'y/a': 'router-added',
      moved: 'same',
      gone: 'router-removed',
    });
  });

  it('leaves a broken file undecided only if it has changed', async () => {
    const old = { ...two(), 'c.conf': BROKEN };
    const kept = await diff(old, old);
    expect(kept.status).toBe(0);
    expect(kept.stdout).toMatch(
      /by the routers that were read[^]*Unread, and not changed: 1 router\n.*c\.conf/,
    );
    for (const text of [`${BROKEN} "a"`, junos()])
      expect((await diff(old, { ...old, 'c.conf': text })).status).toBe(3);
    const output = await json(two(), { 'a.set': '', 'b.set': junos({ pref: 1 }) });
    expect(answers(output)).toEqual({ a: 'undecided', b: 'different' });
    expect(output.routers[0].sessions.map(({ answer }) => answer)).toEqual(Array(3).fill('undecided'));
  });

  it('takes a file that is cut short as broken', async () => {
    const cut =
      'routing-options { autonomous-system 1; }\nprotocols { bgp { group g { neighbor 192.0.2.1 { peer-as 2; }\n';
    const whole = { 'a.conf': `${cut}} } }\n` };
    expect(answers(await json({ 'a.conf': cut }, { 'a.conf': cut }))).toEqual({ a: 'unread' });
    expect(answers(await json(whole, { 'a.conf': cut }))).toEqual({ a: 'undecided' });
  });

  it('groups settings, unmodelled lines and what is undecided', async () => {
    const odd = (n) => `policy-options policy-statement PREF term high then frobnicate ${n}`;
    const shifted = { 'b.set': `\n\n${junos({ extra: [odd(2)] })}` };
    const open = await diff(two({ extra: [odd(1)] }), { ...two({ extra: [odd(2)] }), ...shifted });
    expect(open.status).toBe(3);
    expect(
      headings(open.stdout).filter((line) => line.startsWith('Undecided: 6 sessions on 2')),
    ).toHaveLength(1);
    const extra = ['protocols bgp group g shutdown', 'protocols bgp frobnicate'];
    const { stdout } = await diff(two(), two({ extra }));
    expect(headings(stdout).slice(1)).toEqual([
      'Session changed (shutdown): 6 sessions on 2 routers',
      'Unmodelled line added: protocols bgp frobnicate, 2 routers',
    ]);
    expect(stdout).toMatch(/setting +shutdown \S+ -> true/);
  });

  it('lists every session, past the length of a single diff', async () => {
    const edited = junos({ sessions: 501, bogon: '11.0.0.0/8' }).replace(/IN\d+ \]/g, 'IN0 ]');
    const { routers } = await json(
      { 'a.set': edited.replace('11.0.0.0/8', '10.0.0.0/8') },
      { 'a.set': edited },
    );
    expect(routers[0].difference).toHaveLength(1002);
    expect(routers[0].reason).toBeUndefined();
  });

  it('refuses what it cannot compare', async () => {
    const [old, now] = folders(two(), two());
    const statusOf = async (...given) => (await rtpolHere(['diff', ...given])).status;
    expect(await statusOf(old, join(now, 'a.set'))).toBe(2);
    expect(await statusOf(old, now, '--policy', 'SANE')).toBe(2);
    expect(await statusOf(old, now, '--routes', 'routes')).toBe(2);
    expect(await statusOf(old, join(now, 'absent'))).toBe(4);
  });
});

describe('rtpol diff --format markdown', () => {
  const outsideCode = (text) => text.replace(/(`+).*?(?<!`)\1(?!`)/g, '');

  it('folds long lists, and keeps names as text', async () => {
    const name = '@all `<b>*x*.set';
    const [old, now] = [{}, { pref: 1 }].map((edit) => ({ [name]: junos({ sessions: 6, ...edit }) }));
    const { status, stdout } = await diff(old, now, '--format', 'markdown');
    expect(status).toBe(1);
    expect(stdout).toMatch(/<details>[^]*``@all `<b>\*x\* 192.0.2.6``[^]*<\/details>/);
    expect(outsideCode(stdout)).not.toMatch(/@|<b>|`|\*x/);
    expect(code('`a\n')).toBe('`` `a\\x0a ``');
  });

  it('is written for two files, and for a server', async () => {
    const [old, now] = folders(two(), two({ bogon: '10.0.0.0/9' })).map((folder) => join(folder, 'a.set'));
    const local = await rtpolHere(['diff', old, now, '--format', 'markdown']);
    expect(local.stdout).toContain('**Newly accepted on import**: `SANE / bogons`, 3 sessions\n');
    const server = await serveProcess(['--in-memory', '--load', old]);
    const remote = await rtpolHere(['diff', '--url', server.url, now, '--format', 'markdown']);
    expect(remote.status).toBe(1);
    expect(remote.stdout).toMatch(/Newly accepted on import[^]*`10.128.0.0\/9\^\+`/);
  });

  it('fits a comment, and says what it cut', () => {
    const difference = Array.from({ length: 2000 }, (_, n) => ({
      change: 'session-changed',
      'attachment-point': `é${n}`,
      attribute: [`leaf-${n}`],
    }));
    const text = diffMarkdown({ answer: 'different', reason: 'Too hard.', difference });
    expect(Buffer.byteLength(text)).toBeLessThan(65_536);
    const cut = Number(
      /the last ([\d,]+) changes, and 1 item on what is not proved\. .*\n$/.exec(text)[1].replace(',', ''),
    );
    expect(text.match(/Session changed/g)).toHaveLength(2000 - cut);
  });
});
