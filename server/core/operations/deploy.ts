// rtpol:plan, rtpol:apply and rtpol:confirm. A plan is the dry run of the very commit that apply makes.
import { applyEdits } from '../../../datastore/apply-edits.ts';
import type { Edit } from '../../../datastore/edit.ts';
import type { Revision, Version } from '../../../datastore/revision.ts';
import { OUTCOME_UNKNOWN, STORAGE_UNAVAILABLE } from '../../../datastore/storage/store.ts';
import type { CompiledPolicy } from '../../../evaluator/compiled-policy.ts';
import { diff, unattachedPolicies } from '../../../library/jobs/diff.ts';
import { acceptedAtNewPoints, effectsQuestion } from '../../../library/jobs/effects.ts';
import { reconcile, type Reconciliation, type Wanted } from '../../../library/jobs/reconcile.ts';
import type { Loaded } from '../../../library/load.ts';
import { changeEntry, diffOutput, identifierOf } from '../../../library/messages/output.ts';
import { readOpaque } from '../../../yang/codec/read.ts';
import { RtpolError, type Problem } from '../../../yang/errors.ts';
import type { Branch, BranchSchema, DataPath, NodeSchema, Opaque } from '../../../yang/model.ts';
import { printable } from '../../../yang/printable.ts';
import type { TreeChange } from '../../../yang/tree/changes.ts';
import { buildBranch, type Plain } from '../../../yang/tree/build.ts';
import { EMPTY_BRANCH, withChild } from '../../../yang/tree/data.ts';
import { sameStep } from '../../../yang/tree/path.ts';
import { runInSlices, type Work } from '../../../yang/work.ts';
import { sparingHidden } from '../auth/nacm/spare-hidden.ts';
import { errorMessage } from '../error-info.ts';
import { SERVER_BUSY } from '../memory-budget.ts';
import { writeAs } from '../write-as.ts';
import { checkChainsAccess, checkUnattachedAccess, readableChanges, readableTree } from './disclosure.ts';
import { allowsUnguarded, type Invocation } from './operation.ts';

type Running = Revision<CompiledPolicy>;

/** These say nothing about the change itself. */
const OUTAGES = new Set<string | undefined>([STORAGE_UNAVAILABLE, OUTCOME_UNKNOWN, SERVER_BUSY]);
const MOST_CAUSES = 3;

/** One try at the commit. Its members are all of one revision, even if another server's commit makes it start again. */
interface Attempt extends Reconciliation {
  readonly before: Running;
  readonly after?: Running;
  readonly refusal?: RtpolError;
}

export async function applyOperation(call: Invocation): Promise<Branch> {
  const tried = await attempt(call, {
    confirmWithin: call.input.child('confirm-timeout').number,
    comment: call.input.child('comment').text,
  });
  if (tried.refusal) throw tried.refusal;
  const { before, after = before } = tried;
  call.onRevision?.(after);
  const changes = await runInSlices(readableChanges(call, before.tree, after.tree), { mustFinish: true });
  const answer = after === before ? 'unchanged' : 'changed';
  return buildBranch(call.output, { answer, ...summaryOf(call, after, tried, changes) });
}

export async function planOperation(call: Invocation): Promise<Branch> {
  return runInSlices(describePlan(call, await attempt(call, { dryRun: true })), call.caller);
}

export async function confirmOperation({
  engine,
  caller,
  input,
  output,
  precondition,
  onRevision,
}: Invocation): Promise<Branch> {
  const request = {
    author: caller,
    guard: engine.accessControl.guardOf(caller),
    signal: caller.signal,
    precondition,
  };
  const revision = await engine.transactions.endTrial(
    input.child('cancel').value === true ? 'cancel' : 'confirm',
    request,
  );
  onRevision?.(revision);
  return buildBranch(output, { revision: BigInt(revision.number) });
}

async function attempt(
  call: Invocation,
  how: { dryRun?: boolean; confirmWithin?: number | undefined; comment?: string | undefined },
): Promise<Attempt> {
  const { engine, caller, input, precondition } = call;
  const { schema, datastore, accessControl } = engine;
  const wanted = await runInSlices(wantedBy(call), caller);
  function* against(before: Running): Work<Attempt> {
    precondition?.(before);
    const seen = yield* readableTree(accessControl.accessOf(caller), before.tree);
    return { before, ...(yield* reconcile(schema, seen, wanted)) };
  }
  await datastore.catchUp();
  let tried = await runInSlices(against(datastore.current), caller);
  // Where there is nothing to write, no lock is in the way. But what may yet be undone has not been applied for good.
  const isPremature = tried.before.fallback && !how.dryRun && how.confirmWithin === undefined;
  if (tried.edits.length === 0 && !isPremature) return tried;
  function* change(base: Version): Work<readonly Edit[]> {
    // This runs in the writer's turn, where the base is the current revision.
    if (base !== tried.before) tried = yield* against(datastore.current);
    return tried.edits;
  }
  try {
    const options = { ...how, allowUnguarded: allowsUnguarded(input), sparesHidden: true };
    const { after } = await writeAs(engine, caller, change, options);
    return { ...tried, after: after as Running };
  } catch (error) {
    if (!(error instanceof RtpolError) || OUTAGES.has(error.problems[0].appTag)) throw error;
    return { ...tried, refusal: error };
  }
}

function* wantedBy({ engine: { schema, limits }, input }: Invocation): Work<Wanted> {
  const containers = new Set<NodeSchema>();
  const onNode = (path: DataPath): void => {
    const node = path.at(-1)?.node;
    if (node?.kind === 'container') containers.add(node);
  };
  const members = yield* readOpaque(input.child('config').data as Opaque, { schema, limits, onNode });
  return {
    tree: members.reduce((tree, { node, data }) => withChild(tree, node, data), EMPTY_BRANCH),
    containers,
    prune: input.child('prune').value === true,
    ignore: input.child('ignore').values as readonly string[],
  };
}

function summaryOf(
  { entityTag }: Invocation,
  revision: Running,
  tried: Attempt,
  changes: readonly TreeChange[],
): Plain {
  return {
    revision: BigInt(revision.number),
    etag: entityTag?.(revision),
    unconfirmed: revision.fallback ? true : undefined,
    change: changes.map(changeEntry),
    extra: tried.extra.map(identifierOf),
    ignored: tried.ignored.map(identifierOf),
  };
}

function* describePlan(call: Invocation, tried: Attempt): Work<Branch> {
  const { engine, access, output } = call;
  const { before, refusal } = tried;
  const after = refusal ? yield* refusedResult(call, tried) : (tried.after ?? before);
  const changes = yield* readableChanges(call, before.tree, after.tree);
  let result = buildBranch(output, {
    answer: refusal ? 'refused' : after === before ? 'unchanged' : 'changed',
    ...summaryOf(call, before, tried, changes),
    refusal: refusal?.problems.map((problem) => ({
      'error-tag': problem.tag,
      'error-app-tag': problem.appTag,
      path: problem.path?.length && problem.path[0]!.node.config ? identifierOf(problem.path) : undefined,
      message: errorMessage(problem),
      layout: problem.layout && {
        heading: problem.layout.heading,
        row: problem.layout.rows.map(([label, text]) => ({ label, text: printable(text) })),
      },
      cause: causesOf(problem, changes).map(identifierOf),
    })),
  });
  if (after === before || !after.compiled) return result;

  const old: Loaded = { engine, name: '<running>', tree: before.tree, compiled: before.compiled };
  const now: Loaded = { engine, name: 'the files', tree: after.tree, compiled: after.compiled };
  const set = (name: string, build: (node: BranchSchema) => Branch): void => {
    const node = output.childrenByName.get(name) as BranchSchema;
    result = withChild(result, node, build(node));
  };
  try {
    const question = effectsQuestion([old, now]);
    const unattached = unattachedPolicies([old, now], question);
    for (const { compiled } of [old, now]) {
      checkChainsAccess(compiled.model, undefined, [], access);
      if (unattached) checkUnattachedAccess(compiled.model, unattached, access);
    }
    const [routes, accepted] = [yield* diff(old, now, question), yield* acceptedAtNewPoints(old, now)];
    set('routes', (node) => diffOutput(node, routes));
    if (accepted) set('new-points', (node) => diffOutput(node, accepted));
  } catch (error) {
    // The commit does not depend on this proof, so the plan stands without it.
    const cause = access.redact(error);
    if (!(cause instanceof RtpolError)) throw cause;
    set('routes', (node) => buildBranch(node, { answer: 'undecided', reason: cause.message }));
  }
  return result;
}

/** As much as can be made of a refused change: it is compiled only if it is valid. */
function* refusedResult(
  { engine: { schema, datastore }, access }: Invocation,
  { before, edits }: Attempt,
): Work<{ tree: Branch; compiled?: CompiledPolicy }> {
  let { tree } = before;
  try {
    const spared = yield* sparingHidden(schema, access, edits, tree);
    tree = yield* applyEdits(schema, tree, spared);
    return yield* datastore.draft(spared, before);
  } catch (error) {
    if (!(error instanceof RtpolError)) throw error;
    return { tree };
  }
}

/** The changes in what a problem is about or tells of. A broken invariant is seldom itself what changed. */
function causesOf({ path, quotes }: Problem, changes: readonly TreeChange[]): DataPath[] {
  if (!path) return [];
  const near = (about: readonly DataPath[]): TreeChange[] =>
    changes.filter((change) =>
      about.some((one) =>
        one.every((step, at) => at >= change.path.length || sameStep(step, change.path[at]!)),
      ),
    );
  const related = near([path, ...(quotes?.paths ?? [])]);
  return (related.length > 0 || changes.length > MOST_CAUSES ? related : changes)
    .slice(0, MOST_CAUSES)
    .map((one) => one.path);
}
