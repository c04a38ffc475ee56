// What the readers of routers' text have in common. A reader says what its lists and policies mean, and this writes
// them as RFC 9067 in JSON, and remembers the line from which each part came.
import { resultName } from '../../evaluator/evaluate.ts';
import type { PrefixRange } from '../../evaluator/model/prefix-range.ts';
import { quote } from '../../yang/errors.ts';
import { heedHeap } from '../../yang/heap.ts';
import { entryIn } from '../../yang/memoize.ts';
import type { DataPath, Value } from '../../yang/model.ts';
import { formatPrefix } from '../../yang/types/ip.ts';
import { valueText } from '../../yang/types/value.ts';
import { markerOf, pruned, type JsonObject, type NotUnderstood } from '../documents/conversion.ts';
import type { ConvertedDocument } from '../documents/document.ts';

/** What a router tests. `conditions` is a statement's container of that name, with one condition in it. */
export type Match =
  | boolean
  | { readonly conditions: JsonObject }
  | { readonly all: readonly Match[] }
  /** The first entry that matches says whether the list does. If none matches, the list does not. */
  | { readonly list: string; readonly line: number; readonly entries: readonly ListEntry[] };

export interface ListEntry {
  readonly name: string;
  readonly line: number;
  readonly match: Match;
  readonly permits: boolean;
}

export interface StatementText {
  readonly name: string;
  readonly line: number;
  /** Every route matches when this is absent. */
  readonly match?: Match | undefined;
  /** A statement's container of that name, without the two below. */
  readonly actions?: JsonObject | undefined;
  readonly accepts?: boolean | undefined;
  readonly continuesAt?: string | undefined;
  /** The file does not spell it out, as with a route-map's final deny. */
  readonly isImplied?: boolean | undefined;
  /** The lines that rtpol cannot model. Give only policy's own text, never another line of the file. */
  readonly notUnderstood?: readonly NotUnderstood[] | undefined;
}

export type SetList =
  | 'neighbor-set'
  | 'tag-set'
  | 'as-path-text-set'
  | 'as-path-set'
  | 'community-set'
  | 'ext-community-set'
  | 'large-community-set'
  | 'next-hop-set';

const BGP_CONDITIONS = 'ietf-bgp-policy:bgp-conditions';

export class PolicyBuilder {
  /** For standard error. */
  readonly notes: string[] = [];
  readonly #sets = new Map<SetList | 'prefix-set', JsonObject[]>();
  readonly #policies: JsonObject[] = [];
  readonly #points: JsonObject[] = [];
  readonly #interfaces = new Set<string>();
  /** With the names of the list entries on the way to a part, as `lineKey` spells them. */
  readonly #lines: [key: string, line: number][] = [];
  readonly #implied = new Set<string>();
  readonly #policyNames: Set<string>;
  readonly #helpers = new Map<Match, string>();

  /** No policy that this makes up gets one of the file's own names. */
  constructor(policyNames: Iterable<string>) {
    this.#policyNames = new Set(policyNames);
  }

  /** Gives the condition that tests the set. Add each name once. */
  addPrefixSet(
    name: string,
    line: number,
    ranges: readonly (PrefixRange & { readonly line?: number })[],
  ): Match {
    const setKey = this.#noteLine(line, '', 'prefix-set', name);
    const families = new Set(ranges.map(({ prefix }) => prefix.family));
    for (const family of families.size > 0 ? families : [4]) {
      const entries = new Map<string, JsonObject>();
      let hasDefault = false;
      for (const { prefix, lower, upper, line: own = line } of ranges.filter(
        (range) => range.prefix.family === family,
      )) {
        const text = formatPrefix(prefix);
        const key = `${text} ${lower} ${upper}`;
        // RFC 9067's upper bound starts at 1.
        if (upper === 0) hasDefault = true;
        else if (!entries.has(key)) {
          entries.set(key, {
            'ip-prefix': text,
            'mask-length-lower': lower,
            'mask-length-upper': upper,
          });
          this.#noteLine(own, setKey, 'prefix-list', key);
        }
      }
      const set = {
        name,
        mode: `ipv${family}`,
        'rtpol:include-default-route': hasDefault || undefined,
        prefixes: { 'prefix-list': [...entries.values()] },
      };
      entryIn(this.#sets, 'prefix-set', () => []).push(set);
    }
    return { conditions: { 'match-prefix-set': { 'prefix-set': name } } };
  }

  /** `content` is all of the set but its name, such as `{ member: [...] }`. Add each name of a kind once. */
  addSet(list: SetList, name: string, line: number, content: JsonObject): void {
    this.#noteLine(line, '', list, name);
    entryIn(this.#sets, list, () => []).push({ name, ...content });
  }

  /** Gives the condition that tests for it. RFC 9067 matches only an interface that exists. */
  addInterface(name: string): Match {
    this.#interfaces.add(name);
    return { conditions: { 'match-interface': { interface: name } } };
  }

  /** The statements' names must differ. */
  addPolicy(name: string, line: number, statements: readonly StatementText[]): void {
    const policyKey = this.#noteLine(line, '', 'policy-definition', name);
    const statement = statements.map(
      ({
        name: own,
        line: ownLine,
        match = true,
        actions,
        accepts,
        continuesAt,
        isImplied,
        notUnderstood = [],
      }) => {
        const key = this.#noteLine(ownLine, policyKey, 'statement', own);
        if (isImplied) this.#implied.add(key);
        const markers = new Set(notUnderstood.map((marker) => this.#marker(key, name, marker)));
        const result = accepts === undefined ? undefined : resultName(accepts);
        return {
          name: own,
          conditions: this.#conditionsOf(match, `${name} ${own}`, ownLine),
          actions: { ...actions, 'policy-result': result, 'rtpol:continue-at': continuesAt },
          'rtpol:not-understood': [...markers],
        };
      },
    );
    this.#policies.push({ name, statements: { statement } });
  }

  /** `content` is all of the attachment point but its name. */
  addAttachmentPoint(name: string, line: number, content: JsonObject): void {
    this.#noteLine(line, '', 'attachment-point', name);
    this.#points.push({ name, ...content });
  }

  /** For a policy that the file does not have. */
  freePolicyName(wanted: string): string {
    let name = wanted;
    for (let number = 2; this.#policyNames.has(name); number++) name = `${wanted} (${number})`;
    this.#policyNames.add(name);
    return name;
  }

  /** `evaluation` is the dialect's /rtpol:evaluation. A file of sets alone leaves that to the other files. */
  finish(evaluation: JsonObject): ConvertedDocument {
    const sets = (list: SetList | 'prefix-set', module = ''): JsonObject => ({
      [`${module}${list}s`]: { [list]: this.#sets.get(list) },
    });
    const bgpLists = [
      'as-path-set',
      'community-set',
      'ext-community-set',
      'large-community-set',
      'next-hop-set',
    ] as const;
    const json = {
      'ietf-interfaces:interfaces': {
        interface: [...this.#interfaces].map((name) => ({ name, type: 'iana-if-type:other' })),
      },
      'ietf-routing-policy:routing-policy': {
        'defined-sets': {
          ...sets('prefix-set'),
          ...sets('neighbor-set'),
          ...sets('tag-set'),
          ...sets('as-path-text-set', 'rtpol:'),
          'ietf-bgp-policy:bgp-defined-sets': Object.assign(
            {},
            ...bgpLists.map((list) => sets(list)),
          ) as JsonObject,
        },
        'policy-definitions': { 'policy-definition': this.#policies },
      },
      'rtpol:attachment-points': { 'attachment-point': this.#points },
      'rtpol:evaluation': this.#policies.length > 0 ? evaluation : undefined,
    };
    // Most commands never ask for a line, and indexing them all is slow.
    let lines: Map<string, number> | undefined;
    return {
      text: JSON.stringify(pruned(json) ?? {}),
      notes: this.notes,
      lineOf: (path) =>
        keysAlong(path)
          .map((key) => (lines ??= new Map(this.#lines)).get(key))
          .findLast(Boolean),
      isImplied: (path) => keysAlong(path).some((key) => this.#implied.has(key)),
    };
  }

  #marker(statementKey: string, policy: string, part: NotUnderstood): string {
    const marker = markerOf(part, `policy ${quote(policy)}`, this.notes);
    this.#noteLine(part.line, statementKey, 'not-understood', marker);
    return marker;
  }

  /** A statement has room for one condition of each kind, and for one call. What does not fit goes into a policy that it calls. */
  #conditionsOf(match: Match, name: string, line: number): JsonObject {
    if (typeof match === 'object' && 'conditions' in match) return match.conditions;
    if (match === true) return {};
    if (match === false) return this.#calling(match, 'no route', line, () => []);
    if ('list' in match) {
      const [only, ...others] = match.entries;
      if (only?.permits && others.length === 0) return this.#conditionsOf(only.match, match.list, only.line);
      return this.#calling(match, match.list, match.line, () =>
        match.entries.map(({ permits, ...entry }) => ({ ...entry, accepts: permits })),
      );
    }
    const parts = match.all.map((part) => this.#conditionsOf(part, name, line));
    const merged = mergedConditions(parts);
    if (merged) return merged;
    return this.#calling(match, name, line, () =>
      parts.flatMap((conditions, index): StatementText[] => {
        const own = { name: `test ${index + 1}`, line, match: { conditions } };
        if (index === parts.length - 1) return [{ ...own, accepts: true }];
        return [
          { ...own, continuesAt: `test ${index + 2}` },
          { name: `test ${index + 1} fails`, line, accepts: false },
        ];
      }),
    );
  }

  /** The policy is made once for each `match`, and ends by rejecting, so that no setting bears on it. */
  #calling(match: Match, wanted: string, line: number, statements: () => StatementText[]): JsonObject {
    const name = entryIn(this.#helpers, match, () => {
      const free = this.freePolicyName(wanted);
      this.addPolicy(free, line, [
        ...statements(),
        { name: 'otherwise', line, accepts: false, isImplied: true },
      ]);
      return free;
    });
    return { 'call-policy': name };
  }

  #noteLine(line: number, parentKey: string, list: string, name: string): string {
    const key = lineKey(parentKey, list, name);
    this.#lines.push([key, line]);
    heedHeap();
    return key;
  }
}

/** The `lineKey` of each list entry on the way to a node. */
function keysAlong(path: DataPath): string[] {
  const keys: string[] = [];
  for (const { node, key } of path) {
    if (key === undefined) continue;
    const values = (
      Array.isArray(key) ? key.slice(0, node.name === 'prefix-list' ? 3 : 1) : [key]
    ) as Value[];
    keys.push(lineKey(keys.at(-1) ?? '', node.name, values.map(valueText).join(' ')));
  }
  return keys;
}

function lineKey(parentKey: string, list: string, name: string): string {
  return `${parentKey}\n${list} ${name}`;
}

/** Undefined if two of the parts need the same node. */
function mergedConditions(parts: readonly JsonObject[]): JsonObject | undefined {
  const own = parts.flatMap((part) => Object.entries(part).filter(([name]) => name !== BGP_CONDITIONS));
  const bgp = parts.flatMap((part) => Object.entries((part[BGP_CONDITIONS] ?? {}) as JsonObject));
  if ([own, bgp].some((entries) => new Map(entries).size < entries.length)) return undefined;
  return { ...Object.fromEntries(own), [BGP_CONDITIONS]: Object.fromEntries(bgp) };
}
