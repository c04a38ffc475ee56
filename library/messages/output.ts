// From what a job gives to the output of its operation in rtpol.yang.
import { resultName, type Verdict } from '../../evaluator/evaluate.ts';
import type { Statement } from '../../evaluator/model/policy.ts';
import { formatPrefixRange } from '../../evaluator/model/prefix-range.ts';
import type { Outcome } from '../../evaluator/proof/proof.ts';
import type { SearchResult } from '../../evaluator/proof/search.ts';
import { routeCodec } from '../../evaluator/route/route-codec.ts';
import type { Route } from '../../evaluator/route/route.ts';
import type { Step } from '../../evaluator/trace.ts';
import { RtpolError } from '../../yang/errors.ts';
import { memoize } from '../../yang/memoize.ts';
import {
  InstanceIdentifier,
  type Branch,
  type BranchSchema,
  type Data,
  type DataPath,
  type ListSchema,
  type NodeSchema,
  type Value,
} from '../../yang/model.ts';
import { printable } from '../../yang/printable.ts';
import { buildBranch, type Plain } from '../../yang/tree/build.ts';
import type { TreeChange } from '../../yang/tree/changes.ts';
import { newBranch, newEntries, withChild } from '../../yang/tree/data.ts';
import { formatPath, withBareKeys } from '../../yang/tree/path.ts';
import { valueText } from '../../yang/types/value.ts';
import { shouldPause, type Work } from '../../yang/work.ts';
import type { DiffResult } from '../jobs/diff.ts';
import type { TracedVerdict } from '../jobs/evaluate.ts';
import type { LintResult } from '../jobs/lint.ts';
import type { Origins } from '../origins.ts';
import type { StepJson } from './json-shapes.ts';

export function evaluateOutput(output: BranchSchema, verdict: TracedVerdict, revision?: bigint): Branch {
  const step = verdict.trace?.map(stepJson) as Plain[] | undefined;
  return buildBranch(output, { revision, step }, verdictWriter(output)(verdict));
}

export function stepJson({ depth, statement, matched, conditions, changes }: Step): StepJson {
  const { policy, name } = statement;
  return { depth, policy, statement: name, matched, condition: conditions, change: changes };
}

export function searchOutput(output: BranchSchema, result: SearchResult, revision?: bigint): Branch {
  const { answer, reason, examples } = result;
  const list = listIn(output, 'example');
  const entries = examples.map(({ route, outcome }) => routeEntry(list, {}, route, { verdict: outcome }));
  return withEntries(list, entries, { answer, reason, revision });
}

export function diffOutput(output: BranchSchema, result: DiffResult, revision?: bigint): Branch {
  const { answer, reason, differences, changedLines, uncomparedLines } = result;
  const list = listIn(output, 'difference');
  const entries = differences.map((difference) => {
    const { attachmentPoint, direction, policy, change } = difference;
    const head = { 'attachment-point': attachmentPoint, direction, policy, change };
    if (!('route' in difference))
      return buildBranch(list, {
        ...head,
        attribute: 'attributes' in difference ? difference.attributes : undefined,
      });
    const { attributes, ranges, hasMoreRanges, route, before, after } = difference;
    const details = {
      attribute: attributes,
      'prefix-range': ranges.map(formatPrefixRange),
      'more-prefix-ranges': hasMoreRanges || undefined,
    };
    return routeEntry(list, { ...head, ...details }, route, { before, after });
  });
  return withEntries(list, entries, {
    answer,
    reason,
    revision,
    undecided: result.undecided.map(({ attachmentPoint, ...rest }) => ({
      ...rest,
      'attachment-point': attachmentPoint,
    })),
    'other-line': changedLines.map((one) => ({
      ...one,
      file: printable(one.file),
      text: printable(one.text),
    })),
    'uncompared-lines': uncomparedLines,
  });
}

export function identifierOf(path: DataPath): InstanceIdentifier {
  return new InstanceIdentifier(withBareKeys(path), formatPath(path));
}

/** An entry of the grouping `changed-nodes`. */
export function changeEntry({ kind, path, before, after }: TreeChange): Plain {
  const [from, to] = [before, after].map((data) =>
    data !== undefined && path.at(-1)!.node.kind === 'leaf' ? valueText(data as Value) : undefined,
  );
  return { operation: kind, path: identifierOf(path), from, to };
}

/** A finding, or a part that lint skipped. */
type Remark = LintResult['findings' | 'skipped'][number];

export function* lintOutput(
  output: BranchSchema,
  { findings, skipped }: LintResult,
  origins: Origins | undefined,
  isShown: (path: DataPath, basis: readonly DataPath[]) => boolean = () => true,
): Work<Branch> {
  function* entriesOf(remarks: readonly Remark[]): Work<Plain[]> {
    const entries = [];
    const paths: DataPath[] = [];
    for (const { path, basis, ...leaves } of remarks) {
      if (shouldPause()) yield;
      if (!isShown(path, basis)) continue;
      paths.push(path);
      entries.push({ ...leaves, path: new InstanceIdentifier(withBareKeys(path), formatPath(path)) });
    }
    const places = origins?.of(paths) ?? [];
    return entries.map((entry, index) => ({
      file: places[index]?.file,
      line: places[index]?.line,
      ...entry,
    }));
  }
  return buildBranch(output, { finding: yield* entriesOf(findings), skipped: yield* entriesOf(skipped) });
}

export function listIn(output: BranchSchema, name: string): ListSchema {
  return output.childrenByName.get(name) as ListSchema;
}

/** The branch above a list, with the list's entries and these leaves. */
export function withEntries(list: ListSchema, entries: readonly Branch[], leaves: Plain): Branch {
  return withChild(buildBranch(list.parent!, leaves), list, newEntries(list, entries));
}

/** A list entry that holds a route, and a container for each of the named outcomes. */
export function routeEntry(
  list: ListSchema,
  leaves: Plain,
  route: Route,
  outcomes: Record<string, Outcome>,
): Branch {
  const entry = newBranch(list);
  const child = (name: string): BranchSchema => list.childrenByName.get(name) as BranchSchema;
  entry[child('route').slot] = routeCodec(child('route')).write(route);
  for (const [name, outcome] of Object.entries(outcomes)) {
    const node = child(name);
    entry[node.slot] =
      outcome instanceof RtpolError
        ? buildBranch(node, { error: outcome.problems[0].message })
        : verdictWriter(node)(outcome);
  }
  return buildBranch(list, leaves, entry);
}

type VerdictWriter = (verdict: Verdict, includesRoute?: boolean) => (Data | undefined)[];

/** Gives a function that writes a verdict as a branch of `schema`, which must use the `verdict` grouping. */
export const verdictWriter = memoize(newWriter);

function newWriter(schema: BranchSchema): VerdictWriter {
  const child = (name: string): NodeSchema => schema.childrenByName.get(name)!;
  const [result, decider, route] = [child('result'), child('decided-by') as BranchSchema, child('route')];
  const [hidden, undecided] = [child('decider-hidden'), schema.childrenByName.get('undecided')];
  const codec = routeCodec(route);
  const deciders = new WeakMap<Statement, Branch>();
  const deciderOf = (statement: Statement): Branch => {
    let branch = deciders.get(statement);
    if (!branch)
      deciders.set(
        statement,
        (branch = buildBranch(decider, { policy: statement.policy, statement: statement.name })),
      );
    return branch;
  };
  return ({ accepted, decidedBy, isDeciderHidden, isUndecided, route: after }, includesRoute = true) => {
    const data = newBranch(schema);
    if (isUndecided) data[undecided!.slot] = true;
    else data[result.slot] = resultName(accepted);
    data[decider.slot] = decidedBy && deciderOf(decidedBy);
    if (isDeciderHidden) data[hidden.slot] = true;
    data[route.slot] = accepted && includesRoute ? codec.write(after) : undefined;
    return data;
  };
}
