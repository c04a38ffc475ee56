import { join } from 'node:path';
import { expect, it } from 'vitest';
import { projectRoot, rtpol, scratchFolder } from '../support/command.ts';
import { ACCEPT, configuration, policy } from '../support/policy.ts';

it('finds nothing in the examples', async () => {
  for (const files of [['campus.json'], ['isp-edge.json', 'isp-expectations.json', 'isp-invariants.json']]) {
    expect(await rtpol(['lint', ...files], { cwd: join(projectRoot, 'examples') })).toMatchObject({
      status: 0,
      stdout: '',
    });
  }
});

it('merges the files, and names the file and line of each finding', async () => {
  const uses = configuration({ policies: [policy('p', [{ 'match-tag-set': { 'tag-set': 't' } }, ACCEPT])] });
  const sets = JSON.stringify(configuration({ tagSets: [{ name: 't', 'tag-value': ['10'] }] }));
  const cwd = scratchFolder({
    'sets.json': sets.replace('"10"', '\n\n"10"'),
    'uses.json': JSON.stringify(uses),
  });
  const { status, stdout } = await rtpol(['lint', 'sets.json', 'uses.json'], { cwd });
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /^sets\.json:3: hexadecimal-tag: The string "10" .* \(\/ietf-routing-policy:.*\[\.='10'\]\)\n$/,
  );
});

it('says what it passed over', async () => {
  const lintOf = async (content) => {
    const cwd = scratchFolder({ 'a.json': JSON.stringify(content) });
    return rtpol(['lint', '--yang-dir', join(projectRoot, 'test/evaluator/vendor'), 'a.json'], { cwd });
  };
  const policies = [policy('odd', [{ 'acme-policy:color': 'red' }, ACCEPT]), policy('plain', [{}, ACCEPT])];
  const stored = configuration({ policies });
  expect(await lintOf(stored)).toEqual({
    status: 3,
    stdout: '',
    stderr: expect.stringMatching(
      /^Skipped .*\[name='odd'\]: .*acme-policy:color\.\na.json: no findings in what was not skipped\n$/,
    ),
  });
  stored['ietf-routing-policy:routing-policy']['acme-policy:disabled'] = [null];
  expect((await lintOf(stored)).stderr).toMatch(
    /^Skipped \/ietf-routing-policy:routing-policy: .*acme-policy:disabled\.\n/,
  );
});
