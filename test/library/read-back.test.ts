import { describe, expect, it } from 'vitest';
import { createEngine } from '../../library/engine.ts';
import { proveReadBack } from '../../library/jobs/read-back.ts';
import { load } from '../../library/load.ts';
import { RtpolError } from '../../yang/errors.ts';
import { runToEnd } from '../../yang/work.ts';

const SOURCE = `
ip prefix-list TEN permit 10.0.0.0/8 le 24
route-map IN permit 10
 match ip address prefix-list TEN
 set local-preference 200
router bgp 64500
 neighbor 192.0.2.1 remote-as 64501
 neighbor 192.0.2.1 route-map IN in
`;
const source = load(createEngine(), [{ name: 'r1.conf', content: SOURCE }], { from: 'ios' });
const TERM = 'term ten { from route-filter 10.0.0.0/8 upto /24; then { local-preference 200; accept; } }';

function refusalOf(terms: string, name = 'in'): string | undefined {
  const text = `policy-options {\npolicy-statement in {\n${terms}\n}\n}\n`;
  const selector = { attachmentPoint: '192.0.2.1', direction: 'import' } as const;
  try {
    runToEnd(proveReadBack(source, text, 'junos', [{ selector, name, narrowings: new Set() }]));
    return undefined;
  } catch (error) {
    if (!(error instanceof RtpolError)) throw error;
    expect(error.problems).toMatchObject([{ appTag: 'cannot-render' }]);
    return error.problems[0].message;
  }
}

describe('reading a rendered text back', () => {
  it('passes a text that does what its source does', () => {
    expect(refusalOf(`${TERM} then reject;`)).toBeUndefined();
  });

  it('names the chain and a route, for another verdict or attribute', () => {
    expect(refusalOf(`${TERM.replace('/24', '/25')} then reject;`)).toMatch(
      /"in" differs .*\/25.* gets reject-route.* in the text it gets accept-route/,
    );
    expect(refusalOf(`${TERM.replace('200', '201')} then reject;`)).toMatch(/:200.* in the text .*:201/);
  });

  it("refuses a text that leaves routes to the router's default", () => {
    expect(refusalOf(TERM)).toMatch(/differs/);
  });

  it('refuses what it cannot prove', () => {
    expect(refusalOf(`term odd { from color 5; then reject; }\n${TERM} then reject;`)).toMatch(
      /does not understand: "term odd/,
    );
    expect(refusalOf(`${TERM} then reject;`, 'other')).toMatch(/no policy of that name/);
  });
});
