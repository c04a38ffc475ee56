import { timeBoth } from '../loading.js';
import { reportSpeed } from '../measure.js';
import { setWorkload } from '../workloads.js';

for (const [size, runs] of [
  [100_000, 7],
  [1_000_000, 3],
]) {
  const rules = setWorkload(size);
  for (const encoding of ['json', 'xml']) {
    const { ours, theirs } = await timeBoth(rules, encoding, runs);
    const work = `PUT of ${size.toLocaleString('en')} prefixes, ${encoding.toUpperCase()}`;
    reportSpeed(work, ours, 'yanglint', theirs);
  }
}
