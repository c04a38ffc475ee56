import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { describeWith, yanglint } from '../../support/prerequisites.ts';
import { LIBYANG_AGREES } from './facts.ts';
import { netModule, SAMPLE } from './support.ts';

function validateWith(conditions) {
  const folder = mkdtempSync(join(tmpdir(), 'rtpol-xpath-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [module, data] = [join(folder, 'net.yang'), join(folder, 'data.json')];
  writeFileSync(module, netModule(conditions.map((text) => `must ${JSON.stringify(text)};`).join('\n')));
  writeFileSync(data, JSON.stringify({ 'net:top': SAMPLE }));
  return spawnSync(yanglint.path, ['-t', 'config', module, data], { encoding: 'utf8' });
}

describeWith([yanglint], 'yanglint', () => {
  it('holds true what we do', () => {
    const { status, stderr } = validateWith(LIBYANG_AGREES);
    expect(status, stderr).toBe(0);
  });

  it('does evaluate the conditions', () => {
    expect(validateWith([...LIBYANG_AGREES, 'low = 9']).stderr).toContain('"low = 9" not satisfied');
  });
});
