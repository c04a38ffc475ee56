// `npm run bench` runs every suite, each in a process of its own. `npm run bench -- load edit` runs some.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { basename, join } from 'node:path';

const folder = join(import.meta.dirname, 'suites');
const all = readdirSync(folder).map((file) => basename(file, '.js'));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : all;

// Node.js 20 parses every root certificate at each start when this is set, and no suite uses TLS.
delete process.env.NODE_EXTRA_CA_CERTS;

console.log(`Node.js ${process.version}, ${cpus().length} cores of ${cpus()[0].model}\n`);
console.log('| Work | rtpol | Compared with | Ratio |\n|---|---|---|---|');
for (const name of chosen) {
  if (!all.includes(name)) throw new Error(`There is no suite "${name}". There are: ${all.join(', ')}.`);
  const { status } = spawnSync(process.execPath, ['--expose-gc', join(folder, `${name}.js`)], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
