import { quote, type ProblemList } from '../../yang/errors.ts';
import { memoize } from '../../yang/memoize.ts';
import type { Branch, DataPath, NodeSchema } from '../../yang/model.ts';
import { findNode, subtree } from '../../yang/schema/lineage.ts';
import type { Instance } from '../../yang/tree/instance.ts';
import { withBareKeys } from '../../yang/tree/path.ts';
import { View } from '../../yang/tree/view.ts';
import { shouldPause, type Work } from '../../yang/work.ts';
import { NONE } from '../route/route.ts';
import { setId, type DefinedSets } from './defined-sets.ts';
import { pathOf, type DefinedSet, type Policy, type Statement } from './policy.ts';
import type { FindSet } from './reader.ts';
import type { NodeReader, Vocabulary } from './vocabulary.ts';

export interface ReadContext {
  readonly root: View;
  readonly vocabulary: Vocabulary;
  readonly definedSets: DefinedSets;
  /** The `setId` of each set that differs from the last reading. */
  readonly changedSets: ReadonlySet<string>;
  readonly problems: ProblemList;
}

/** A policy before its calls are followed, so `unknown` and `blocking` leave out what it calls. */
export type UnlinkedPolicy = Pick<Policy, 'name' | 'path' | 'statements' | 'unknown' | 'blocking'>;

const RESULTS: Record<string, boolean | undefined> = {
  none: undefined,
  'accept-route': true,
  'reject-route': false,
};

/** Keeps each statement of `earlier` of which neither the node nor a set has changed. */
export function* readPolicy(
  view: View,
  earlier: Policy | undefined,
  context: ReadContext,
): Work<UnlinkedPolicy> {
  const { changedSets, problems, vocabulary } = context;
  const policy = { name: view.child('name').text!, path: withBareKeys(view.path) };
  const container = view.child('statements');
  const list = container.child('statement');
  const pathToList = pathOf(policy, container.schema);
  const reusable = new Map(earlier?.statements.map((statement) => [statement.data, statement]));
  const statements: Statement[] = [];
  for (const instance of container.instance!.children(list.schema)) {
    const kept = reusable.get(instance.data as Branch);
    const isCurrent = kept && !kept.setIds.some((id) => changedSets.has(id));
    const statement = isCurrent
      ? kept
      : problems.attempt(() => readStatement(instance, policy.name, pathToList, context));
    if (statement) statements.push(statement);
    if (shouldPause()) yield;
  }
  checkJumps(statements, problems);
  const [own] = vocabulary.unknownBelow(view.instance!, statementNodes(container.schema));
  return {
    ...policy,
    statements,
    unknown: own ?? statements.find(({ unknown }) => unknown)?.unknown,
    blocking: own ?? statements.find(({ unknown, marker }) => unknown && !marker)?.unknown,
  };
}

const statementNodes = memoize((container: NodeSchema) => {
  return new Set([container, ...subtree(findNode(container, 'statement')!)]);
});

function readStatement(
  instance: Instance,
  policy: string,
  pathToList: DataPath,
  context: ReadContext,
): Statement {
  const { root, vocabulary, definedSets } = context;
  const data = instance.data as Branch;
  const asked = new Set<NodeSchema>();
  const statement = View.of(instance, asked);
  const [sets, setIds]: [DefinedSet[], string[]] = [[], []];
  const findSet: FindSet = (kind, name, ...otherKeys) => {
    const set = definedSets.get(root, kind, [name, ...otherKeys]);
    setIds.push(setId(kind, name));
    if (set) sets.push(set);
    return set;
  };
  function readAll<Result extends object>(readers: readonly NodeReader<Result>[], empty?: NodeSchema[]) {
    const results: (Result & { node: NodeSchema })[] = [];
    for (const { node, way, read } of readers) {
      if (!isStored(data, way)) continue;
      const result = read(
        way.reduce((view, child) => view.at(child), statement),
        findSet,
      );
      if (result) results.push(Object.assign(result, { node }));
      else empty?.push(node);
    }
    return trimmed(results);
  }

  const name = statement.child('name').text!;
  const emptyMatches: NodeSchema[] = [];
  const { calls, result, continuesAt } = vocabulary.leaves;
  const textAt = (path: string | undefined): string | undefined => path && statement.child(path).text;
  return {
    name,
    policy,
    path: pathToList.concat({ node: instance.schema, key: [name] }),
    calls: textAt(calls),
    conditions: readAll(vocabulary.conditions, emptyMatches),
    actions: readAll(vocabulary.actions),
    accepts: RESULTS[textAt(result) ?? 'none'],
    continuesAt: textAt(continuesAt),
    emptyMatches: trimmed(emptyMatches),
    sets: trimmed(sets),
    setIds: trimmed(setIds),
    // This comes last, since only now has every reader asked for its nodes.
    ...unknownIn(
      statement,
      () => vocabulary.unknownBelow(instance, asked)[0] ?? sets.find(({ unknown }) => unknown)?.unknown,
    ),
    data,
  };
}

/** A jump must lead to a later statement, so evaluation always ends. */
function checkJumps(statements: readonly Statement[], problems: ProblemList): void {
  if (!statements.some(({ continuesAt }) => continuesAt !== undefined)) return;
  const positions = new Map(statements.map(({ name }, position) => [name, position]));
  for (const [position, statement] of statements.entries()) {
    const { continuesAt } = statement;
    if (continuesAt === undefined || (positions.get(continuesAt) ?? -1) > position) continue;
    const message = positions.has(continuesAt)
      ? `Statement ${quote(continuesAt)} does not come after this one, and evaluation can only go forward.`
      : `This policy has no statement ${quote(continuesAt)}.`;
    problems.add({ tag: 'invalid-value', message, path: pathOf(statement, 'actions/rtpol:continue-at') });
  }
}

/** A marker's path has its text as the last key, for the message. */
function unknownIn(
  statement: View,
  otherNode: () => DataPath | undefined,
): Pick<Statement, 'unknown' | 'marker'> {
  const [markers, digest] = [
    statement.child('rtpol:not-understood'),
    statement.child('rtpol:not-understood-digest').text,
  ];
  const path = markers.isSet ? markers.entries[0]!.path : undefined;
  const other = otherNode();
  return {
    unknown: other ?? path,
    marker: path && digest !== undefined && !other ? { path, digest } : undefined,
  };
}

function isStored(branch: Branch, way: readonly NodeSchema[]): boolean {
  let data: Branch | undefined = branch;
  for (let index = 0; data !== undefined && index < way.length; index++)
    data = data[way[index]!.slot] as Branch | undefined;
  return data !== undefined;
}

/** An array that was pushed to has room for many more, which adds up over a long policy. */
function trimmed<Item>(items: Item[]): readonly Item[] {
  return items.length === 0 ? NONE : items.slice();
}
