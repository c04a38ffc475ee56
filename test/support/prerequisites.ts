import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { describe, it } from 'vitest';

const dataFolder = process.env.RTPOL_TEST_DATA;
const searchPath = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];

/** The published modules, configurations and tables. */
export const testData = {
  present: dataFolder !== undefined && existsSync(dataFolder),
  remedy: 'set RTPOL_TEST_DATA to the folder of published test data',
};

export function dataPath(...parts) {
  return resolve(dataFolder ?? '', ...parts);
}

export function peer(command, debianPackage) {
  const path = searchPath.map((folder) => join(folder, command)).find(existsSync);
  return { path, present: path !== undefined, remedy: `install ${command} (Debian: ${debianPackage})` };
}

export const yanglint = peer('yanglint', 'libyang2-tools');

/** A suite that is skipped when something it needs is absent, or fails if RTPOL_REQUIRE_PEERS is set. */
export function describeWith(prerequisites, name, body) {
  const remedies = prerequisites.filter(({ present }) => !present).map(({ remedy }) => remedy);
  if (remedies.length === 0) return describe(name, body);
  const message = `${name}: ${remedies.join(', and ')}`;
  if (process.env.RTPOL_REQUIRE_PEERS) {
    return it(name, () => {
      throw new Error(message);
    });
  }
  process.stderr.write(`Skipped: ${message}\n`);
  return it.skip(message);
}
