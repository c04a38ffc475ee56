// How the cost of whole commands grows with the policy, in a heap of 512 MiB. Name a part to run only that.
import assert from 'node:assert';
import { spawnSync } from 'node:child_process';
import { example } from '../exchange.js';
import { command, duration, medianOf, report, scratchFile, seconds } from '../measure.js';
import { withExpressionStatements, withOwnPolicies } from '../../support/large-policies.js';

function timeCommand(args, status) {
  return medianOf(3, () =>
    seconds(() => {
      const run = spawnSync(process.execPath, ['--max-old-space-size=512', command, ...args]);
      assert.equal(run.status, status, String(run.stderr));
    }),
  );
}

async function reportGrowth(work, [few, many], time) {
  const [cheap, dear] = [await time(few), await time(many)];
  const ratio = `${(dear / cheap).toFixed(1)} times the cost`;
  report(work, duration(dear), `${few}: ${duration(cheap)}`, ratio);
}

const validate = (config) =>
  timeCommand(
    ['validate', scratchFile('config.json', JSON.stringify({ ...config, ...example('isp-invariants') }))],
    0,
  );

async function expressions() {
  const shapes = [
    ['community', (n) => (n % 2 ? `^${64500 + n}:` : `:${100 + n}$`)],
    ['large-community', (n) => `^[0-9]+:[0-9]*${n}[0-9]*:[0-9]+$`],
  ];
  for (const [kind, expression] of shapes)
    await reportGrowth(
      `\`validate\` under invariants, with 300 statements that each test an expression like \`${expression(3)}\``,
      [30, 300],
      (count) => validate(withExpressionStatements(example('isp-edge'), count, kind, expression)),
    );
}

function peers() {
  return reportGrowth(
    '`validate` under invariants, with 1,000 peers that each have their own policies and large communities',
    [100, 1000],
    (count) => validate(withOwnPolicies(example('isp-edge'), count)),
  );
}

function routeMap(count, test, changed) {
  const clauses = Array.from({ length: count }, (_, n) => {
    const [list, match] = test(n);
    return `${list}\nroute-map M permit ${n + 1}\n ${match}\n set metric ${n === changed ? 7 : 100 + n}\n`;
  });
  return scratchFile(`${changed}.conf`, `frr version 8.4\n${clauses.join('')}`);
}

async function clauses() {
  const tests = {
    prefix: (n) => [
      `ip prefix-list L${n} seq 5 permit 10.${n >> 8}.${n & 255}.0/24`,
      `match ip address prefix-list L${n}`,
    ],
    community: (n) => [`bgp community-list standard L${n} permit 64496:${n}`, `match community L${n}`],
    path: (n) => [`bgp as-path access-list L${n} permit _${1000 + n}$`, `match as-path L${n}`],
  };
  for (const [name, test] of Object.entries(tests))
    await reportGrowth(
      `\`diff\` of 2,000 clauses that each test a ${name} and set a MED, with one changed`,
      [200, 2000],
      (count) =>
        timeCommand(['diff', routeMap(count, test), routeMap(count, test, count / 2), '--policy', 'M'], 1),
    );
}

for (const [name, part] of Object.entries({ expressions, peers, clauses }))
  if (process.argv.length <= 2 || process.argv.includes(name)) await part();
