import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** Found through the package's own name, so the sources and their build agree on it. */
export function packageFile(path: string): string {
  return join(dirname(createRequire(import.meta.url).resolve('rtpol/package.json')), path);
}
