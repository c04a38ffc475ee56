// A router as an RFC 9067 configuration in JSON, with the line from which each part came.
import { isDeepStrictEqual } from 'node:util';
import { resultName } from '../../../evaluator/evaluate.ts';
import { DIRECTIONS } from '../../../evaluator/model/policy.ts';
import { quote } from '../../../yang/errors.ts';
import { heedHeap } from '../../../yang/heap.ts';
import { entryIn } from '../../../yang/memoize.ts';
import type { DataPath, Value } from '../../../yang/model.ts';
import { valueText } from '../../../yang/types/value.ts';
import { markerOf, pruned, type JsonObject } from '../../documents/conversion.ts';
import type { ConvertedDocument, Place, Written } from '../../documents/document.ts';
import { digest } from '../digests.ts';
import {
  decidesEveryRoute,
  type Router,
  type RouterList,
  type RouterPoint,
  type RouterPolicy,
  type RouterTest,
  type Unknown,
} from '../model.ts';
import { containerOf, definedSets, entryKey, setsOf } from './nodes.ts';
import { statementsOf, type Statement } from './statements.ts';
import { clausesOf, originalOf, writtenNameOf } from './written-names.ts';

/** `placeOf` is for a text that is made of several files. */
export function lower(router: Router, placeOf?: (line: number) => Place): ConvertedDocument {
  return new Configuration(router, placeOf).document();
}

/** The names of its lists, if it has nothing else, as with bgpq4's output. */
export function listsAloneIn({ hostname, lists, policies, points }: Router): string[] | undefined {
  const hasMore = hostname !== undefined || policies.size > 0 || points.length > 0;
  return hasMore || lists.length === 0 ? undefined : lists.map(({ name }) => name);
}

class Configuration {
  readonly #router: Router;
  readonly #placeOf: ConvertedDocument['placeOf'];
  readonly #notes: string[];
  readonly #sets = new Map<RouterList['kind'], JsonObject[]>();
  readonly #setNames = new Map<RouterList, string>();
  /** By kind and name. */
  readonly #namedSets = new Map<string, JsonObject[]>();
  /** The file's own come first. Lowering a policy may add more. */
  readonly #policies = new Map<RouterPolicy, { name: string; owner: string }>();
  readonly #policyNames: Set<string>;
  readonly #helpers = new Map<RouterTest, RouterPolicy>();
  /** The file's policy that is being lowered, or for whose sake another is. */
  #owner: string | undefined;
  readonly #interfaces = new Set<string>();
  /** With the names of the list entries on the way to a part, as `lineKey` spells them. */
  readonly #lines: [key: string, line: number][] = [];
  readonly #implied = new Set<string>();
  readonly #written = new Map<string, Written>();

  constructor(router: Router, placeOf: ConvertedDocument['placeOf']) {
    this.#placeOf = placeOf;
    this.#router = router;
    this.#notes = [...router.notes];
    this.#policyNames = new Set(router.policies.keys());
    for (const [name, policy] of router.policies) this.#policies.set(policy, { name, owner: name });
  }

  document(): ConvertedDocument {
    const { lists, seesChanges, hostname, addresses, joinsInstances, otherUses, otherLines } = this.#router;
    for (const list of lists) this.#setName(list);
    const points = this.#router.points.map((point) => this.#pointOf(point));
    const policies: JsonObject[] = [];
    for (const [policy, { name, owner }] of this.#policies) {
      this.#owner = owner;
      policies.push(this.#definitionOf(policy, name));
    }
    const json = {
      // RFC 9067 matches only an interface that exists.
      'ietf-interfaces:interfaces': {
        interface: [...this.#interfaces].map((name) => ({ name, type: 'iana-if-type:other' })),
      },
      'ietf-routing-policy:routing-policy': {
        'defined-sets': definedSets(this.#sets),
        'policy-definitions': { 'policy-definition': policies },
      },
      'rtpol:attachment-points': { 'attachment-point': points },
      // A file of sets alone leaves this to the other files.
      'rtpol:evaluation': {
        'match-modified-attributes': (seesChanges && policies.length > 0) || undefined,
        'inline-default': [...this.#router.policies.values()].every(decidesEveryRoute) ? undefined : 'none',
      },
    };
    // Most commands never ask for a line, and indexing them all is slow.
    let lines: Map<string, number> | undefined;
    return {
      text: JSON.stringify(pruned(json) ?? {}),
      notes: [...new Set(this.#notes)],
      placeOf: this.#placeOf,
      listsAlone: listsAloneIn(this.#router),
      lineOf: (path) =>
        keysAlong(path)
          .map((key) => (lines ??= this.#linesByKey()).get(key))
          .findLast(Boolean),
      router: {
        isImplied: (path) => keysAlong(path).some((key) => this.#implied.has(key)),
        writtenAs: (path) => {
          lines ??= this.#linesByKey();
          return this.#written.get(keysAlong(path).at(-1) ?? '');
        },
        hostname,
        addresses,
        joinsInstances,
        damage: this.#router.damage,
        otherUses,
        otherLines,
        findings: this.#router.findings,
      },
    };
  }

  #pointOf(point: RouterPoint): JsonObject {
    const { name, line, description, groups, localAs, localAddress, session } = point;
    this.#noteLine(line, '', 'attachment-point', name);
    const applies = DIRECTIONS.flatMap((direction) => [
      [`${direction}-policy`, point[direction].policies.map((policy) => this.#policyName(policy))],
      [`default-${direction}-policy`, resultName(point[direction].acceptsByDefault)],
    ]);
    return {
      name,
      description,
      group: groups,
      'local-as': localAs,
      'local-address': localAddress,
      session: session && Object.fromEntries(Object.entries(session).filter(([, value]) => value !== false)),
      'apply-policy': Object.fromEntries(applies) as JsonObject,
    };
  }

  #definitionOf(policy: RouterPolicy, name: string): JsonObject {
    const key = this.#noteLine(policy.line, '', 'policy-definition', name);
    const statements = statementsOf(policy, policy.line ?? 1, {
      set: (list) => this.#setName(list),
      policy: (callee) => this.#policyName(callee),
      helpers: this.#helpers,
    });
    const original = originalOf(policy, this.#router.policies);
    this.#written.set(key, { name: original?.name, isPartOfCaller: policy.isPartOfCaller });
    const clauses = original && clausesOf(original);
    for (const one of statements) {
      const clause = one.clause === undefined ? undefined : clauses?.get(one.clause);
      if (clause !== undefined) this.#written.set(lineKey(key, 'statement', one.name), { name: clause });
    }
    return { name, statements: { statement: statements.map((one) => this.#statementOf(one, key)) } };
  }

  #statementOf(statement: Statement, policyKey: string): JsonObject {
    const { name, line, conditions, actions, accepts, continuesAt, unknown } = statement;
    const key = this.#noteLine(line, policyKey, 'statement', name);
    if (statement.isImplied) this.#implied.add(key);
    for (const node of conditions)
      if (node.name === 'match-interface')
        this.#interfaces.add((node.value as { interface: string }).interface);
    const [basis, notes] = [digestOf(unknown), [] as string[]];
    const markers = unknown
      .toSorted((a, b) => a.line - b.line)
      .map((part) => {
        const marker = markerOf(part, `policy ${quote(this.#owner!)}`, notes, this.#placeOf?.(part.line));
        this.#noteLine(part.line, key, 'not-understood', marker);
        return marker;
      });
    this.#notes.push(...notes.map((note) => (basis ? `${note} on the routes that come to it` : note)));
    return {
      name,
      conditions: containerOf(conditions, 'bgp-conditions'),
      actions: {
        ...containerOf(actions, 'bgp-actions'),
        'policy-result': accepts === undefined ? undefined : resultName(accepts),
        'rtpol:continue-at': continuesAt,
      },
      'rtpol:not-understood': [...new Set(markers)],
      'rtpol:not-understood-digest': basis,
    };
  }

  /** No policy that is made up gets one of the file's own names. */
  #policyName(policy: RouterPolicy): string {
    return entryIn(this.#policies, policy, () => {
      let { name } = policy;
      for (let number = 2; this.#policyNames.has(name); number++) name = `${policy.name} (${number})`;
      this.#policyNames.add(name);
      return { name, owner: this.#owner ?? name };
    }).name;
  }

  /** Lists of one kind and name share a set if they have the same members. */
  #setName(list: RouterList): string {
    return entryIn(this.#setNames, list, () => {
      for (let number = 1; ; number++) {
        const name = number > 1 ? `${list.name}-${number}` : list.name;
        const [sets, earlier] = [setsOf(list, name), this.#namedSets.get(`${list.kind} ${name}`)];
        if (earlier && !isDeepStrictEqual(earlier, sets)) continue;
        if (!earlier) entryIn(this.#sets, list.kind, () => []).push(...sets);
        this.#namedSets.set(`${list.kind} ${name}`, sets);
        return name;
      }
    });
  }

  #noteLine(line: number | undefined, parentKey: string, list: string, name: string): string {
    const key = lineKey(parentKey, list, name);
    heedHeap();
    if (line !== undefined) this.#lines.push([key, line]);
    return key;
  }

  /** Where several lines make one part, it has the first. */
  #linesByKey(): Map<string, number> {
    for (const [list, name] of this.#setNames) {
      const key = this.#noteLine(list.line, '', `${list.kind}-set`, name);
      this.#written.set(key, { name: writtenNameOf(list) });
      for (const range of list.kind === 'prefix' ? list.ranges : [])
        this.#noteLine(range.line, key, 'prefix-list', entryKey(range));
    }
    return new Map(this.#lines.reverse());
  }
}

function digestOf(unknown: readonly Unknown[]): string | undefined {
  if (unknown.length === 0 || unknown.some(({ basis }) => basis === undefined)) return undefined;
  return digest(unknown.map(({ text, basis }) => [text, basis])).slice(0, 32);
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
