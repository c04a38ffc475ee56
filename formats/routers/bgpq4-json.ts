// bgpq4's JSON: an object whose members are lists of prefixes (-j) or of AS numbers (-j with -f, -G or -t).
// Its Cisco, Arista and Junos text goes through those routers' readers.
import { LONGEST_PREFIX, type PrefixRange } from '../../evaluator/model/prefix-range.ts';
import { quote } from '../../yang/errors.ts';
import { parsePrefix } from '../../yang/types/ip.ts';
import { refuse } from '../routes/route-decoder.ts';
import type { Router, RouterList } from './model.ts';

/** No YANG document starts so, as its top members name their module. */
export const BGPQ4_JSON =
  /^\s*\{\s*"(?![\w.-]+:[a-z][\w.-]*")[^"]+"\s*:\s*\[\s*(?:\{\s*"(?:prefix|exact)"|\d|\]\s*\}\s*$)/;

const ENTRY_MEMBERS = ['prefix', 'exact', 'greater-equal', 'less-equal'];

export function readBgpq4Json(text: string): Router {
  const notes = ["converted from bgpq4's JSON"];
  const lists = Object.entries(parsed(text)).map(([name, list]): RouterList => {
    if (!Array.isArray(list)) refuse(`${quote(name)} is not a list.`);
    if (list.length > 0 && list.every(isAsNumber)) {
      // The JSON is the same for -f and -G, and names no neighbor, so all that it says is where a path may end.
      notes.push(`${quote(name)} matches the paths that end in one of its ASes`);
      return { kind: 'as-path', name, members: list.map((asn) => `${asn}$`) };
    }
    const ranges = list.map(
      (entry, index) =>
        rangeOf(entry) ?? refuse(`Entry ${index + 1} of ${quote(name)} is not a prefix as bgpq4 writes it.`),
    );
    return { kind: 'prefix', name, ranges };
  });
  return { lists, policies: new Map(), points: [], seesChanges: false, notes };
}

function parsed(text: string): object {
  try {
    return JSON.parse(text) as object;
  } catch {
    return refuse("This starts as bgpq4's JSON does, but is not well-formed. It may have been cut short.");
  }
}

function isAsNumber(value: unknown): value is number {
  return typeof value === 'number' && value > 0 && value >>> 0 === value;
}

function rangeOf(entry: unknown): PrefixRange | undefined {
  const members = (entry ?? {}) as Record<string, unknown>;
  const prefix = typeof members.prefix === 'string' ? parsePrefix(members.prefix) : undefined;
  if (!prefix || !Object.keys(members).every((name) => ENTRY_MEMBERS.includes(name))) return undefined;
  const {
    exact,
    'greater-equal': lower = prefix.length,
    'less-equal': upper = exact === true ? lower : undefined,
  } = members;
  if (
    typeof lower !== 'number' ||
    typeof upper !== 'number' ||
    !Number.isInteger(lower) ||
    !Number.isInteger(upper)
  )
    return undefined;
  const isInOrder =
    prefix.length <= lower &&
    lower <= upper &&
    upper <= (exact === true ? prefix.length : LONGEST_PREFIX[prefix.family]);
  return isInOrder ? { prefix, lower, upper } : undefined;
}
