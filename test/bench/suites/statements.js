import { timeBoth, timePut } from '../loading.js';
import { duration, report, reportSpeed } from '../measure.js';
import { statementsWorkload } from '../workloads.js';

const { ours: tenThousand, theirs: time } = await timeBoth(
  statementsWorkload(10_000),
  'json',
  7,
  statementsWorkload(1000),
);
reportSpeed('PUT of 10,000 statements with 10,000 sets', tenThousand, 'yanglint on 1,000 with 1,000', time);
const fortyThousand = await timePut(statementsWorkload(40_000), 'json', 3);
report(
  'The same with 40,000',
  duration(fortyThousand),
  'rtpol on 10,000',
  `${(fortyThousand / tenThousand).toFixed(1)} times the time`,
);
