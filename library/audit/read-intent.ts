// Reads an intent file. Its selectors are only text here, and `bindIntent` finds their sessions.
import { DIRECTIONS, PEER_ROLES, type Direction } from '../../evaluator/model/policy.ts';
import { LONGEST_PREFIX, parsePrefixRange, type PrefixRange } from '../../evaluator/model/prefix-range.ts';
import { readRouteSet, type RouteSetText } from '../../evaluator/model/route-set.ts';
import { checkExpressionsCanMatch } from '../../evaluator/proof/impossible-members.ts';
import type { Document } from '../../formats/documents/document.ts';
import { branchNode, readJsonRoots, refuseAt, type LooseNode } from '../../formats/documents/loose-tree.ts';
import { typedJson } from '../../formats/documents/typed-json.ts';
import { readYaml } from '../../formats/documents/yaml.ts';
import { readMembers } from '../../yang/codec/read.ts';
import { ProblemList, quote, RtpolError } from '../../yang/errors.ts';
import { groupBy } from '../../yang/memoize.ts';
import { didYouMean } from '../../yang/suggest.ts';
import { View } from '../../yang/tree/view.ts';
import { listChoices } from '../../yang/types/readers/reader.ts';
import { runToEnd } from '../../yang/work.ts';
import type { Engine } from '../engine.ts';
import { inputOptions } from '../messages/input.ts';
import { bytesOf } from '../origins.ts';
import { SEVERITIES, type NetworkInvariant, type Severity } from './intent.ts';
import type { PeerRole } from './network.ts';
import type { Selector, SelectorLeaf } from './session-index.ts';

export interface WrittenSelector {
  readonly leaves: Selector;
  readonly mayBeEmpty: boolean;
  readonly line: number;
}

export interface WrittenInvariant
  extends Omit<NetworkInvariant, Direction>, Readonly<Record<Direction, WrittenSelector | undefined>> {
  readonly line: number;
}

export interface WrittenWaiver extends WrittenSelector {
  readonly checks: readonly string[];
  readonly direction: Direction | undefined;
  readonly reason: string;
  readonly until: string | undefined;
}

export interface WrittenIntent {
  readonly file: string;
  readonly ownPrefixes: readonly PrefixRange[];
  /** Those under `unknown` have no role. */
  readonly roles: readonly (WrittenSelector & { readonly role: PeerRole | undefined })[];
  readonly severities: readonly {
    readonly name: string;
    readonly severity: Severity;
    readonly line: number;
  }[];
  readonly invariants: readonly WrittenInvariant[];
  readonly waivers: readonly WrittenWaiver[];
}

const NAMING = ['router', 'attachment-point', 'group', 'peer-as'] as const;
const SELECTING = [...NAMING, 'session-type', 'peer-role'] as const;

/** Reads YAML or JSON. Errors name the file and the line. */
export function readIntent(engine: Engine, { name: file, content }: Document): WrittenIntent {
  return inFile(file, () => {
    const bytes = bytesOf(content);
    const text = bytes.toString();
    // A copy that failed must not pass for a network with no invariants.
    if (text.trim() === '')
      throw new RtpolError({ tag: 'malformed-message', message: 'The intent is empty.' });
    const [root = branchNode({ name: '', origin: '', line: 1 }, []), second] = isJson(text)
      ? readJsonRoots(bytes)
      : readYaml(text);
    if (second) refuseAt(second, 'An intent is one mapping, and here a second begins.');
    const top = new Mapping(root, ['own-prefixes', 'roles', 'severity', 'invariants', 'waivers']);
    const [roles, severities] = [top.one('roles'), top.one('severity')];
    return {
      file,
      ownPrefixes: top.all('own-prefixes').map(ownPrefix),
      roles: roles ? readRoles(roles) : [],
      severities: (severities ? membersOf(severities) : []).map((node) => ({
        name: node.origin ? `${node.origin}:${node.name}` : node.name,
        severity: choice(node, SEVERITIES),
        line: node.line,
      })),
      invariants: top.all('invariants').map((node) => readInvariant(engine, node)),
      waivers: top.all('waivers').map(readWaiver),
    };
  });
}

export function inFile<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof RtpolError ? error.map((problem) => ({ ...problem, file })) : error;
  }
}

/** YAML's reader takes most JSON, but not its tabs. */
function isJson(text: string): boolean {
  return /^\s*\{\s*"/.test(text);
}

/** Refuses a member that it does not know. One with a list has a node for each item. */
class Mapping<Name extends string> {
  readonly #node: LooseNode;
  readonly #members: ReadonlyMap<string, readonly LooseNode[]>;

  constructor(node: LooseNode, names: readonly Name[]) {
    for (const member of membersOf(node)) {
      if (names.some((name) => name === member.name)) continue;
      const hint = didYouMean(member.name, names) || ` It may have ${listChoices([...names])}.`;
      refuseAt(member, `${titleOf(node)} has no member ${quote(member.name)}.${hint}`, 'unknown-element');
    }
    this.#node = node;
    this.#members = groupBy(
      node.children.filter(({ isNull }) => !isNull),
      ({ name }) => name,
    );
  }

  all(name: Name): readonly LooseNode[] {
    return this.#members.get(name) ?? [];
  }

  one(name: Name): LooseNode | undefined {
    const [first, second] = this.all(name);
    return second ? refuseAt(second, `${quote(name)} takes no list.`) : first;
  }

  /** Left blank, such a member would widen what its mapping selects. */
  filled(name: Name): readonly LooseNode[] {
    const blank = this.#node.children.find((child) => child.name === name && child.isNull);
    return blank ? refuseAt(blank, `${quote(name)} has no value.`) : this.all(name);
  }

  text(name: Name): string {
    const node = this.one(name);
    return (
      (node && textOf(node).trim()) || refuseAt(this.#node, `${titleOf(this.#node)} needs a ${quote(name)}.`)
    );
  }
}

function titleOf({ name }: LooseNode): string {
  return name === '' ? 'An intent' : `This entry of ${quote(name)}`;
}

function membersOf(node: LooseNode): readonly LooseNode[] {
  return node.text === undefined
    ? node.children
    : refuseAt(node, `${titleOf(node)} must be a mapping, such as { name: value }.`);
}

function textOf(node: LooseNode): string {
  return node.text ?? refuseAt(node, `${quote(node.name)} takes text, and no mapping.`);
}

function choice<Choice extends string>(node: LooseNode, choices: readonly Choice[]): Choice {
  const text = textOf(node);
  return (
    choices.find((one) => one === text) ??
    refuseAt(node, `${quote(node.name)} is ${listChoices([...choices])}, and not ${quote(text)}.`)
  );
}

function ownPrefix(node: LooseNode): PrefixRange {
  const text = textOf(node);
  const range = parsePrefixRange(text);
  if (typeof range === 'string' || text.includes('^')) {
    const hint =
      typeof range === 'string' && range.includes('host bits') ? range : 'Write one such as 192.0.2.0/24.';
    refuseAt(node, `${quote(text)} is not a prefix. ${hint}`);
  }
  return { ...range, upper: LONGEST_PREFIX[range.prefix.family] };
}

function selectorValue(leaf: SelectorLeaf, node: LooseNode): string {
  if (leaf === 'session-type') return choice(node, ['internal', 'external']);
  if (leaf === 'peer-role') return choice(node, PEER_ROLES);
  const text = textOf(node);
  if (leaf !== 'peer-as') return text;
  return /^\d+$/.test(text) && Number(text) <= 0xffffffff
    ? String(Number(text))
    : refuseAt(node, `${quote(text)} is not an AS number, which is a whole number up to 4294967295.`);
}

function selectorIn<Name extends string>(
  node: LooseNode,
  others: readonly Name[],
  leaves: readonly SelectorLeaf[],
) {
  const mapping = new Mapping(node, [...others, ...leaves, 'may-be-empty']);
  const given = leaves.map(
    (leaf) => [leaf, mapping.filled(leaf).map((one) => selectorValue(leaf, one))] as const,
  );
  const flag = mapping.one('may-be-empty');
  const selector: WrittenSelector = {
    leaves: new Map(given.filter(([, values]) => values.length > 0)),
    mayBeEmpty: flag !== undefined && choice(flag, ['true', 'false']) === 'true',
    line: node.line,
  };
  return { mapping, selector };
}

function readSelector(node: LooseNode, leaves: readonly SelectorLeaf[]): WrittenSelector {
  const { selector } = selectorIn(node, [], leaves);
  if (selector.leaves.size > 0) return selector;
  return refuseAt(node, `${titleOf(node)} selects no session. Give it ${listChoices([...leaves])}.`);
}

function readRoles(node: LooseNode): WrittenIntent['roles'] {
  const names = [...PEER_ROLES, 'unknown'] as const;
  const mapping = new Mapping(node, names);
  return names.flatMap((name) =>
    mapping
      .all(name)
      .map((entry) => ({ ...readSelector(entry, NAMING), role: name === 'unknown' ? undefined : name })),
  );
}

function readWaiver(node: LooseNode): WrittenWaiver {
  const { mapping, selector } = selectorIn(node, ['check', 'direction', 'reason', 'until'], SELECTING);
  const [checks, direction, until] = [
    mapping.filled('check'),
    mapping.one('direction'),
    mapping.one('until'),
  ];
  if (checks.length + selector.leaves.size === 0)
    refuseAt(node, 'This would waive everything. Give it a check, a router or a session.');
  return {
    ...selector,
    checks: checks.map(textOf),
    direction: direction && choice(direction, DIRECTIONS),
    reason: mapping.text('reason'),
    until: until && dayOf(until),
  };
}

function dayOf(node: LooseNode): string {
  const text = textOf(node);
  const day = new Date(text);
  const isDay =
    /^\d{4}-\d\d-\d\d$/.test(text) && !Number.isNaN(day.getTime()) && day.toISOString().startsWith(text);
  return isDay ? text : refuseAt(node, `${quote(text)} is not a date such as 2027-06-30.`);
}

function readInvariant(engine: Engine, node: LooseNode): WrittenInvariant {
  const mapping = new Mapping(node, ['name', 'description', ...DIRECTIONS, 'where', 'result', 'after']);
  const [description, result, after] = [
    mapping.one('description'),
    mapping.one('result'),
    mapping.one('after'),
  ];
  const accepts = result && choice(result, ['accept-route', 'reject-route']) === 'accept-route';
  if (after && accepts === false) refuseAt(after, 'Only an accepted route can be in "after".');
  const [importing, exporting] = DIRECTIONS.map((direction) => {
    const selection = mapping.filled(direction).length > 0 ? mapping.one(direction) : undefined;
    return selection && readSelector(selection, SELECTING);
  });
  return {
    name: mapping.text('name'),
    description: description && textOf(description),
    import: importing,
    export: exporting,
    where: routeSetIn(engine, mapping.one('where') ?? branchNode({ ...node, name: 'where' }, [])),
    accepts,
    after: after && routeSetIn(engine, after),
    line: node.line,
  };
}

/** The schema checks it, as the `where` or `after` of rtpol:search. */
function routeSetIn(engine: Engine, node: LooseNode): RouteSetText {
  const operation = engine.schema.root.operations.get('rtpol:search')!;
  const { text, lineOf } = typedJson([node], engine.schema, operation.input);
  try {
    const bytes = Buffer.from(`{"rtpol:input":${text}}`);
    const [member] = runToEnd(readMembers(bytes, 'json', inputOptions(engine, operation)));
    const input = engine.datastore.current.compiled.root.instance!.below(operation.input, member!.data);
    const set = runToEnd(readRouteSet(View.of(input).child(node.name)));
    const problems = new ProblemList(engine.limits.maxErrors);
    runToEnd(checkExpressionsCanMatch(set.expressions, engine.datastore.current.compiled.model, problems));
    problems.throwIfAny();
    return set;
  } catch (error) {
    if (!(error instanceof RtpolError)) throw error;
    throw error.map(({ tag, message, line }) => ({ tag, message, line: lineOf?.([], line) ?? node.line }));
  }
}
