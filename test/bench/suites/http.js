import assert from 'node:assert';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import {
  command,
  median,
  needs,
  projectRoot,
  report,
  scratch,
  scratchFile,
  startServer,
} from '../measure.js';

needs('wrk', 'wrk');
const PATH = '/restconf/operations/rtpol:evaluate';
const input = {
  'attachment-point': 'peer-1',
  direction: 'import',
  route: { prefix: '192.0.2.0/24', tag: [10] },
};
const body = JSON.stringify({ 'rtpol:input': input });
const credentials = { authorization: `Basic ${btoa('ann:a password')}` };

const users = join(scratch, 'users.json');
execFileSync(process.execPath, [command, 'passwd', '--users', users, 'ann'], {
  input: 'a password\n',
  stdio: 'pipe',
});
const rule = [
  { name: 'sets', path: '/ietf-routing-policy:routing-policy/defined-sets', action: 'deny' },
  { name: 'verdicts', 'module-name': 'rtpol', 'rpc-name': 'evaluate', action: 'permit' },
];
const nacm = {
  'exec-default': 'deny',
  groups: { group: [{ name: 'g', 'user-name': ['ann'] }] },
  'rule-list': [{ name: 'l', group: ['g'], rule }],
};
const example = ['--load', join(projectRoot, 'examples/campus.json')];
const open = await startServer(example);
const guarded = await startServer([
  ...example,
  '--users',
  users,
  '--load',
  scratchFile('nacm.json', JSON.stringify({ 'ietf-netconf-acm:nacm': nacm })),
]);
const reply = JSON.stringify({ 'rtpol:output': await open.evaluate(input) });
const bare = await startServer([reply], { program: [join(import.meta.dirname, '../bare-fastify.js')] });

const contenders = [[open], [guarded, credentials], [bare]].map(([{ url }, more], index) => {
  const headers = { 'content-type': 'application/json', ...more };
  const lines = Object.entries(headers).map(([name, value]) => `wrk.headers["${name}"] = "${value}"`);
  const script = scratchFile(
    `${index}.lua`,
    `wrk.method = "POST"\nwrk.body = '${body}'\n${lines.join('\n')}`,
  );
  return { url: url + PATH, headers, script, rates: [] };
});
for (const { url, headers } of contenders)
  assert.equal(await (await fetch(url, { method: 'POST', headers, body })).text(), reply);

// They take turns, so that a noisy neighbor slows them alike. The first round warms up.
for (let round = 0; round <= 9; round++) {
  for (const { url, script, rates } of contenders) {
    const output = String(execFileSync('wrk', ['-t1', '-c32', round ? '-d2s' : '-d4s', '-s', script, url]));
    assert.doesNotMatch(output, /Non-2xx|Socket errors/);
    if (round) rates.push(Number(/Requests\/sec:\s*(\S+)/.exec(output)[1]));
  }
}
const [ours, withRules, floor] = contenders.map(({ rates }) => median(rates));
const rate = (number) => `${Math.round(number).toLocaleString('en')} a second`;
report(
  '`rtpol:evaluate` over HTTP',
  rate(ours),
  `bare Fastify: ${rate(floor)}`,
  `${Math.round((100 * ours) / floor)}% of its rate`,
);
report(
  'The same with a password and NACM rules',
  rate(withRules),
  'rtpol without',
  `${Math.round(100 * (ours / withRules - 1))}% more time`,
);
process.exit();
