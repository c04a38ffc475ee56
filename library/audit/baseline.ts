// Tells the findings that an earlier audit had from those that are new.
import {
  contains,
  formatPrefixRange,
  halvesOf,
  parsePrefixRange,
  type PrefixRange,
} from '../../evaluator/model/prefix-range.ts';
import type { Document } from '../../formats/documents/document.ts';
import { toText } from '../../yang/codec/to-utf8.ts';
import { RtpolError } from '../../yang/errors.ts';
import type { IpPrefix } from '../../yang/types/ip.ts';
import { SEVERITIES } from './intent.ts';
import type { Neighbor } from './network.ts';
import type { Finding } from './report.ts';

interface Known {
  readonly rank: number;
  readonly ranges: ReadonlySet<string>;
  /** Undefined if the list was cut. */
  readonly to: ReadonlySet<string> | undefined;
}

export class Baseline {
  readonly #known = new Map<string, Known>();
  /** Each session that some leak reaches is in one of the lists, however they were cut. */
  readonly #reached = new Set<string>();

  /** Takes the JSON of an audit, and throws if it is anything else. */
  constructor({ name: file, content }: Document) {
    const refuse = (): never => {
      const message = 'This is not the output of "rtpol audit --format json".';
      throw new RtpolError({ tag: 'malformed-message', file, message });
    };
    const member = (json: unknown, name: string): unknown => (json as Record<string, unknown> | null)?.[name];
    const list = (json: unknown): unknown[] => (Array.isArray(json) ? json : refuse());
    const text = (json: unknown): string => (typeof json === 'string' ? json : refuse());
    const texts = (json: unknown, ...names: string[]): string[] =>
      names.map((name) => text(member(json, name)));
    const written = toText(content, file);
    let audit: unknown;
    try {
      audit = JSON.parse(written);
    } catch {
      refuse();
    }
    for (const finding of list(member(audit, 'findings'))) {
      const [check = '', ...place] = texts(finding, 'check', 'direction', 'router', 'attachment-point');
      const to = list(member(finding, 'to') ?? []).map((one) =>
        keyOf(check, ...texts(one, 'router', 'attachment-point')),
      );
      for (const key of to) this.#reached.add(key);
      this.#known.set(keyOf(check, ...place), {
        rank: SEVERITIES.findIndex((one) => one === member(finding, 'severity')),
        ranges: new Set(list(member(finding, 'prefix-range') ?? []).map(text)),
        to: member(finding, 'more-to') ? undefined : new Set(to),
      });
    }
  }

  /** Undefined if nothing of it is new. Of a known leak, only the sessions that it newly reaches are left. */
  newIn(finding: Finding): Finding | undefined {
    const { rule, direction, neighbor, severity, example, to = [] } = finding;
    const known = this.#known.get(keyOf(rule.name, direction, ...namesOf(neighbor)));
    if (!known || SEVERITIES.indexOf(severity) < known.rank) return finding;
    if (!isCovered(example?.ranges ?? [], known.ranges)) return finding;
    const reached = known.to ?? this.#reached;
    const added = to.filter((arrival) => !reached.has(keyOf(rule.name, ...namesOf(arrival.neighbor))));
    return added[0] && { ...finding, to: added, example: { ...example!, ...added[0] } };
  }
}

function keyOf(...parts: string[]): string {
  return JSON.stringify(parts);
}

function namesOf({ router, point }: Neighbor): string[] {
  return [router.name, point.name];
}

function isCovered(ranges: readonly PrefixRange[], known: ReadonlySet<string>): boolean {
  const others = ranges.filter((range) => !known.has(formatPrefixRange(range)));
  if (others.length === 0) return true;
  const covers = Array.from(known, parsePrefixRange).filter((range) => typeof range !== 'string');
  return others.every(({ prefix, lower, upper }) =>
    Array.from({ length: upper - lower + 1 }, (_, index) => lower + index).every((length) =>
      fill(
        covers.filter((cover) => cover.lower <= length && length <= cover.upper).map((cover) => cover.prefix),
        prefix,
      ),
    ),
  );
}

/** Whether the prefixes together hold all the addresses of `whole`. */
function fill(prefixes: readonly IpPrefix[], whole: IpPrefix): boolean {
  if (prefixes.some((prefix) => contains(prefix, whole))) return true;
  const inside = prefixes.filter((prefix) => contains(whole, prefix));
  return inside.length > 0 && halvesOf(whole).every((half) => fill(inside, half));
}
