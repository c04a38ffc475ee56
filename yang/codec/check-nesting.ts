import { RtpolError } from '../errors.ts';
import { DEFAULT_DOCUMENT_LIMITS } from '../limits.ts';

/** For JSON that did not come through the scanner. A deeper value would overflow the stack when it is written out. */
export function checkNesting(value: unknown, most = DEFAULT_DOCUMENT_LIMITS.maxNesting, depth = 0): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth === most)
    throw new RtpolError({ tag: 'too-big', message: `The JSON nests deeper than ${most} levels.` });
  for (const member of Object.values(value)) checkNesting(member, most, depth + 1);
}
