// Small routers' files from bug reports, labs and the daemons' source, each with the command and its right result.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { rtpolHere } from '../support/command.ts';

const cwd = join(import.meta.dirname, 'router-cases');
const cases = JSON.parse(readFileSync(join(cwd, 'cases.json'), 'utf8'));

/** Lists of values count in any order. */
const sorted = (json) =>
  JSON.parse(json, (_, value) =>
    typeof value?.[0] === 'string' && Array.isArray(value) ? value.sort() : value,
  );

function check(wanted, { status, stdout, stderr }) {
  if (wanted.verdicts) {
    expect(status, stderr).toBe(0);
    expect(stdout.trim().split('\n').map(sorted)).toMatchObject(sorted(JSON.stringify(wanted.verdicts)));
  } else if (wanted.error) {
    expect([1, 4], stdout).toContain(status);
    expect(stderr).toMatch(new RegExp(wanted.error, 'i'));
  } else {
    expect(wanted.status, stdout + stderr).toContain(status);
    if (wanted.prints) expect(stdout + stderr).toMatch(new RegExp(wanted.prints));
    if (wanted.never) expect(stdout).not.toMatch(new RegExp(wanted.never));
  }
}

for (const { name, args, expect: wanted } of cases)
  it(name, async () => {
    const result = await rtpolHere(args, { cwd });
    // The alternative to verdicts is always a refusal.
    const fitting = wanted.any?.find(({ error }) => (error === undefined) === (result.status === 0));
    check(fitting ?? wanted.any?.[0] ?? wanted, result);
  });
