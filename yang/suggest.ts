import { distance } from 'fastest-levenshtein';
import { printableJson } from './printable.ts';

const LONGEST_NAME = 200;

/** A sentence to append that names the candidate nearest to a misspelt name, or '' if none is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  if (name.length > LONGEST_NAME) return '';
  let nearest: string | undefined;
  let limit = Math.floor(name.length / 3) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) > limit) continue;
    const apart = distance(name.toLowerCase(), candidate.toLowerCase());
    if (apart <= limit) [nearest, limit] = [candidate, apart - 1];
  }
  return nearest === undefined ? '' : ` Did you mean ${printableJson(JSON.stringify(nearest))}?`;
}
