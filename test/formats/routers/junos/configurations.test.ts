import { describe, expect, it } from 'vitest';
import { readRouterText } from '../../../../formats/routers/dialects.ts';
import { seededRandom } from '../../../bench/workloads.js';
import { loaded } from './support.ts';

const P = 'policy-options policy-statement p';
const BRACES = `## Last commit: today
system { root-authentication { encrypted-password "s3cret;{"; ## SECRET-DATA
} }
policy-options {
    /* a comment
       of { two lines */
    policy-statement p {
        inactive: term old { then accept; }
        term a {
            from {
                route-filter 10.0.0.0/8 orlonger;
                inactive: route-filter 11.0.0.0/8 exact accept;
                community [ c
                    d ];
            }
            then reject;
        }
        term b { then { community add c; as-path-prepend "1 1"; accept; } }
    }
    community c members 1:1;
    community d members "^2:.*$";
}
protocols { bgp { group g { import p; authentication-key "s3cret"; neighbor 192.0.2.1; } } }
`;
const COMMANDS = `set system root-authentication encrypted-password "s3cret;{"
set ${P} term old then accept
deactivate ${P} term old
set ${P} term b then community add c
set ${P} term b then as-path-prepend "1 1"
set ${P} term b then reject
set ${P} term b then accept
set ${P} term b from route-filter 12.0.0.0/8 upto /9
delete ${P} term b from route-filter 12.0.0.0/8 upto /9
edit ${P} term a
set from route-filter 10.0.0.0/8 orlonger
set from community [ c d e ]
delete from community e
set then reject
top
insert ${P} term a before term b
set policy-options community c members 1:1
set policy-options community d members ^2:.*$
set protocols bgp group g import p
set protocols bgp group g neighbor 192.0.2.1
`;

describe('forms of a configuration', () => {
  it.each([
    ['commands', COMMANDS],
    ['CRLF', `\uFEFF${BRACES.replaceAll('\n', '\r\n')}`],
    [
      'a session',
      `A 3" banner\n{master:0}\nop@r1> show configuration\n${BRACES.replace('        term b', '---(more 50%)---\r    \r term b')}\n{master:0}\nop@r1> `,
    ],
    ['commands at prompts', COMMANDS.replace(/^(?=.)/gm, 'op@r1# ')],
    [
      'a replacement',
      `policy-options { policy-statement p { term z { then reject; } } }\n${BRACES.replace('policy-statement p', 'replace:\npolicy-statement p')}`,
    ],
  ])('reads %s as it reads braces', async (_, text) => {
    const [{ json, marked }, converted] = [await loaded(BRACES), readRouterText(Buffer.from(text))];
    expect(marked).toEqual([]);
    expect(JSON.parse(converted.text)).toEqual(json);
    expect(JSON.stringify(converted)).not.toContain('s3cret');
  });

  it.each(['policy-statement p {\n then accept;\n}', `[edit ${P}]\nop@r1# show\nthen accept;`])(
    'reads the part %j',
    async (text) => {
      expect((await loaded(text)).accepts({})).toBe(true);
    },
  );

  it.each([
    ['cut short', BRACES.slice(0, -3), 'never closed'],
    ['a brace missing', BRACES.replace('then reject;\n        }', 'then reject;'), 'never closed'],
    [
      'a semicolon missing',
      BRACES.replace('then reject;', 'then reject'),
      'line 16: a statement without its semicolon',
    ],
    ['renamed', `${COMMANDS}rename ${P} term a to term c`, 'rename'],
    ['a difference', `${BRACES}[edit ${P}]\n-  then accept;`, 'a difference'],
    ['an unknown group', `${COMMANDS}set apply-groups absent`, 'apply-groups absent'],
  ])('gives no verdict for a file with %s', async (_, text, note) => {
    const { marked, notes, json } = await loaded(text);
    expect(marked).toContain('p');
    expect(notes[0]).toContain(note);
    expect(JSON.stringify([json, notes])).not.toContain('s3cret');
  });

  it('converts garbled text into something that commits', async () => {
    const below = seededRandom(15);
    const words =
      `${BRACES}${COMMANDS} \u0000 \uFFFF <*> <[> apply-groups groups 0 99999999999 through policy __proto__ " /*`.split(
        /(?<=\s)/,
      );
    let understood = 0;
    for (let round = 0; round < 400; round++) {
      const parts = [BRACES, COMMANDS][round % 2].split(/(?<=\S\s)/);
      for (let count = 1 + below(3); count > 0; count--)
        parts.splice(below(parts.length), below(2), words[below(words.length)]);
      if ((await loaded(parts.join(''))).marked.length === 0) understood++;
    }
    expect(understood).toBeGreaterThan(20);
    expect(understood).toBeLessThan(380);
  });
});

describe('apply-groups', () => {
  const groups = `groups {
    last { policy-options { policy-statement <p*> { term z { then reject; } } } }
    first { policy-options { policy-statement <*> { term y { from tag 1; then accept; } } } }
    peers { protocols { bgp { group <*> { import p; } } } } }
    apply-groups [ first last peers ];`;

  it("adds a group's terms after the policy's own, where its pattern matches", async () => {
    const { json, run } = await loaded(`${groups}
      policy-options {
        policy-statement p { term a { from tag 2; then accept; } }
        policy-statement p2 { apply-groups-except first; }
        policy-statement q { } }
      protocols { bgp { group g { neighbor 192.0.2.1; } } }`);
    const policies = json['ietf-routing-policy:routing-policy']['policy-definitions']['policy-definition'];
    expect(
      policies.slice(0, 3).map(({ statements }) => statements.statement.map(({ name }) => name)),
    ).toEqual([['a', 'y', 'z'], ['z'], ['y']]);
    expect(run({}, { 'attachment-point': '192.0.2.1', direction: 'import' })['decided-by'].statement).toBe(
      'z',
    );
  });
});

describe('BGP neighbors', () => {
  const text = `routing-options { autonomous-system 1.0; }
    policy-options { policy-statement a { } policy-statement b { } policy-statement c { } }
    protocols { bgp {
      import [ a b ];
      group g { export b; local-address 192.0.2.9; neighbor 192.0.2.1; neighbor 192.0.2.2 { import c; local-as 5 private; } }
      group h { import ( a || b ); allow 10.0.0.0/8; }
      inactive: group i { neighbor 192.0.2.3; } } }
    routing-instances { v { protocols { bgp { defaults { ebgp { no-policy { receive reject-always; } } } group g { neighbor 192.0.2.1; } } } } }`;

  it('takes each setting from the nearest level', async () => {
    const points = (await loaded(text)).json['rtpol:attachment-points']['attachment-point'];
    expect(
      points.map((point) => [
        point.name,
        point.group,
        point['local-as'],
        point['local-address'],
        point['apply-policy']['import-policy'],
      ]),
    ).toEqual([
      ['192.0.2.1', ['g'], 65536, '192.0.2.9', ['a', 'b']],
      ['192.0.2.2', ['g'], 5, '192.0.2.9', ['c']],
      ['h', ['h'], 65536, undefined, ['( a || b )']],
      ['v/192.0.2.1', ['g'], 65536, undefined, undefined],
    ]);
  });

  it("ends in BGP's default", async () => {
    const { accepts } = await loaded(text);
    const at = (point, direction, protocol) =>
      accepts({ 'source-protocol': protocol }, { 'attachment-point': point, direction });
    expect(at('192.0.2.1', 'import', 'ietf-bgp:bgp')).toBe(true);
    expect(at('192.0.2.1', 'export', 'ietf-bgp:bgp')).toBe(true);
    expect(at('192.0.2.1', 'export', 'ietf-routing:static')).toBe(false);
    expect(at('v/192.0.2.1', 'import', 'ietf-bgp:bgp')).toBe(false);
  });
});

describe('commands as people type them', () => {
  const typed = (...lines) => loaded([`set ${P} then reject`, ...lines].join('\n'));
  const chain = (direction) => ({ 'attachment-point': '192.0.2.1', direction });

  it.each([
    'group g neighbor 192.0.2.1 peer-as 64500 import p export p',
    'group g type external passive import p export p neighbor 192.0.2.1 description import',
    'export p group g peer-as 64500 neighbor 192.0.2.1 import [ p ]',
  ])('applies each statement of "%s"', async (line) => {
    const { accepts } = await typed(`set protocols bgp ${line}`);
    expect([accepts({}, chain('import')), accepts({}, chain('export'))]).toEqual([false, false]);
  });

  it.each([
    ['set protocols bgp group g import [ p ] export p', 'in one line'],
    ['set protocols bgp group g multihop ttl 2 import p', 'in one line'],
    ['set prot bgp group g import p', 'abbreviation'],
  ])('gives no verdict after "%s"', async (line, note) => {
    const { run, notes } = await typed('set protocols bgp group g neighbor 192.0.2.1', line);
    expect(notes.join()).toContain(note);
    expect(() => run({}, chain('import'))).toThrow(/not underst/);
  });

  it('names a definition that it does not read, and passes over apply-flags', async () => {
    const { notes, marked } = await typed(
      'set policy-options policy-statment q then accept',
      `set ${P} apply-flags omit`,
    );
    expect([notes, marked]).toEqual([['line 2: policy-options policy-statment is not read'], []]);
  });
});
