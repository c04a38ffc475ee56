import { timePut, timeYanglint } from '../loading.js';
import { reportSpeed } from '../measure.js';
import { setWorkload } from '../workloads.js';

for (const [size, runs] of [
  [100_000, 5],
  [1_000_000, 1],
]) {
  const rules = setWorkload(size);
  for (const encoding of ['json', 'xml']) {
    const { time } = await timeYanglint(rules, encoding, runs);
    const work = `PUT of ${size.toLocaleString('en')} prefixes, ${encoding.toUpperCase()}`;
    reportSpeed(work, await timePut(rules, encoding, runs), 'yanglint', time);
  }
}
