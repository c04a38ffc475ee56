import assert from 'node:assert';
import { spawnSync } from 'node:child_process';
import { exchange, exchangeInvariants, memberEntry } from '../exchange.js';
import { command, duration, medianOf, report, scratchFile, seconds, startServer } from '../measure.js';

const MEMBERS = 1000;

const config = exchange(MEMBERS);
const write = (name, content) => scratchFile(name, JSON.stringify(content, null, 2));
const invariants = write('invariants.json', exchangeInvariants(MEMBERS));
const server = await startServer(['--load', write('old.json', config), '--load', invariants]);

const sets = config['ietf-routing-policy:routing-policy']['defined-sets']['prefix-sets']['prefix-set'];
const added = memberEntry(500, 99);
sets.find(({ name }) => name === 'member-500').prefixes['prefix-list'].push(added);
const args = [
  command,
  'plan',
  '--url',
  server.url,
  '--format',
  'json',
  write('new.json', config),
  invariants,
];

const plan = () =>
  seconds(() => {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
    assert.equal(status, 1, stderr);
    const { change, routes } = JSON.parse(stdout);
    assert.equal(change.length, 1);
    assert.deepEqual(routes.difference[0]['prefix-range'], [added['ip-prefix']]);
  });
report(
  "`rtpol plan` of one more prefix at an exchange of 1,000 members, the server's first",
  duration(await plan()),
);
report('The same, later', duration(await medianOf(3, plan)));
await server.stop();
