// The measures of how much of other people's networks rtpol reads, and how truly.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { ROUTER_DIALECTS } from '../../../formats/routers/dialects.ts';
import { readJunos } from '../../../formats/routers/junos/read-junos.ts';
import { everyStep, everyTest } from '../../../formats/routers/model.ts';
import { loadConfiguration, RtpolError } from '../../../library/index.ts';
import { entryIn } from '../../../yang/memoize.ts';
import { dataPath, describeWith, testData } from '../../support/prerequisites.ts';

const isMarked = ({ body }) =>
  everyStep(body)
    .flatMap((step) => (step.kind === 'if' ? everyTest(step.test) : step))
    .some((part) => part.kind === 'unknown' || (part.kind === 'call' && isMarked(part.policy)));

/** An empty list is the same as none, and the order of communities does not count. */
const comparable = (value) => JSON.stringify(Array.isArray(value) ? value.toSorted() : (value ?? []));

describeWith([testData], 'real networks', () => {
  it("understands both chains of 99% of Internet2's BGP sessions", () => {
    const sessions = readdirSync(dataPath('internet2')).flatMap((file) =>
      readJunos(readFileSync(dataPath('internet2', file), 'utf8'))
        .points.filter(({ session }) => session)
        .map((point) => ({ ...point, name: `${file} ${point.name}` })),
    );
    const marked = sessions.filter((one) => [...one.import.policies, ...one.export.policies].some(isMarked));
    expect(sessions.length).toBeGreaterThan(350);
    expect(marked.length / sessions.length, marked.map(({ name }) => name).join()).toBeLessThanOrEqual(0.01);
  });

  const recorded = () =>
    readFileSync(dataPath('labs/recorded.jsonl'), 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));

  it.each([
    ['junos', ['junos']],
    ['every dialect', ROUTER_DIALECTS],
  ])('gives no route of the labs a wrong verdict, and 98 in 100 a verdict: %s', (_, dialects) => {
    const lines = recorded().filter(({ from }) => dialects.includes(from));
    const [routers, wrong, undecided] = [new Map(), [], []];
    for (const { file, from, route, result, bgp = {}, ...chain } of lines) {
      const router = entryIn(routers, file, () => loadConfiguration(dataPath('labs', file), { from }));
      const name = `${file} ${chain['attachment-point']} ${route.prefix}`;
      try {
        const verdict = router.evaluate(chain, route);
        // A router's table shows 100 for a route that has no local preference.
        const got = { 'local-pref': 100, ...verdict.route?.bgp };
        const differs = Object.keys(bgp).some((key) => comparable(got[key]) !== comparable(bgp[key]));
        if (verdict.result !== result || differs) wrong.push(`${name}: ${JSON.stringify(verdict)}`);
      } catch (error) {
        if (!(error instanceof RtpolError)) throw error;
        undecided.push(`${name}: ${error.message}`);
      }
    }
    expect(lines.length).toBeGreaterThan(250);
    expect(wrong).toEqual([]);
    expect(undecided.length / lines.length, undecided.join('\n')).toBeLessThanOrEqual(0.02);
  });
});
