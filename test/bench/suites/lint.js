import { lint } from '../../../dist/evaluator/lint/lint.js';
import { load } from '../../../dist/library/load.js';
import { createEngine } from '../../../dist/library/engine.js';
import { runToEnd } from '../../../dist/yang/work.js';
import { duration, report, seconds } from '../measure.js';
import { encode, routingPolicy, setWorkload, statementsWorkload } from '../workloads.js';

for (const [work, rules] of [
  [
    '1,000,000 prefixes, then a statement with another set',
    () => [...setWorkload(1_000_000), ...setWorkload(10)],
  ],
  ['10,000 statements with 10,000 sets', () => statementsWorkload(10_000)],
]) {
  const documents = [{ name: work, content: encode(routingPolicy(rules()), 'json') }];
  let compiled;
  const loading = await seconds(() => ({ compiled } = load(createEngine(), documents)));
  const time = await seconds(() => runToEnd(lint(compiled)));
  report(
    `Lint of ${work}`,
    duration(time),
    `loading them: ${duration(loading)}`,
    `${(time / loading).toFixed(1)} times the time`,
  );
}
