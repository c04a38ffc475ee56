// The operations that change nothing. Each reads its input, checks access, and has a job of the library answer.
import { comparer } from '../../../library/jobs/compare.ts';
import { diff, unattachedPolicies } from '../../../library/jobs/diff.ts';
import { evaluate, evaluator } from '../../../library/jobs/evaluate.ts';
import { lint } from '../../../library/jobs/lint.ts';
import { search } from '../../../library/jobs/search.ts';
import {
  chainSelector,
  diffQuestion,
  evaluateQuestion,
  searchQuestion,
} from '../../../library/messages/input.ts';
import {
  changeEntry,
  diffOutput,
  evaluateOutput,
  lintOutput,
  listIn,
  routeEntry,
  searchOutput,
  verdictWriter,
  withEntries,
} from '../../../library/messages/output.ts';
import type { Branch } from '../../../yang/model.ts';
import { buildBranch } from '../../../yang/tree/build.ts';
import type { Work } from '../../../yang/work.ts';
import { compareDatastoresOperation } from './compare-datastores.ts';
import { draftOf, intended, otherConfiguration, sourceOf } from './configurations.ts';
import { planOperation } from './deploy.ts';
import {
  checkChainsAccess,
  checkTraceAccess,
  checkUnattachedAccess,
  disclosable,
  readableChanges,
} from './disclosure.ts';
import type { Invocation, OperationHandler } from './operation.ts';
import { originsOperation } from './origins.ts';
import { renderOperation } from './render.ts';
import { revisionsOperation } from './revisions.ts';
import { inBatches } from './route-list.ts';

export const QUESTIONS = new Map<string, OperationHandler>([
  ['rtpol:evaluate', evaluateOperation],
  ['rtpol:evaluate-batch', evaluateBatchOperation],
  ['rtpol:compare', compareOperation],
  ['rtpol:search', searchOperation],
  ['rtpol:diff', diffOperation],
  ['rtpol:lint', lintOperation],
  ['rtpol:origins', originsOperation],
  ['ietf-nmda-compare:compare', compareDatastoresOperation],
  ['rtpol:revisions', revisionsOperation],
  ['rtpol:plan', planOperation],
  ['rtpol:render', renderOperation],
]);

function* evaluateOperation({ engine, input, output, access }: Invocation): Work<Branch> {
  const source = yield* sourceOf(engine, input.child('datastore'));
  const question = evaluateQuestion(input);
  const verdict = yield* evaluate(source, question);
  if (verdict.trace) checkTraceAccess(verdict.trace, question.selector, source.compiled, access);
  engine.metrics.countVerdicts(Number(verdict.accepted), Number(!verdict.accepted));
  return evaluateOutput(output, disclosable(verdict, access), source.revision);
}

/** Every route meets the same revision, whatever is committed meanwhile. */
function* evaluateBatchOperation({ engine, input, output, access }: Invocation): Work<Branch> {
  const source = yield* sourceOf(engine, input.child('datastore'));
  const evaluateAll = evaluator(source, chainSelector(input));
  const list = listIn(output, 'verdict');
  const write = verdictWriter(list);
  const includesRoutes = input.child('include-routes').value === true;
  const entries: Branch[] = [];
  let accepted = 0;
  const total = yield* inBatches(input.child('route'), access, function* (routes) {
    const { verdicts, fault } = yield* evaluateAll(routes);
    for (const verdict of verdicts) {
      if (verdict.accepted) accepted++;
      entries.push(write(disclosable(verdict, access), includesRoutes));
    }
    return { count: verdicts.length, fault };
  });
  engine.metrics.countVerdicts(accepted, total - accepted);
  return withEntries(list, entries, { revision: source.revision, accepted, rejected: total - accepted });
}

function* compareOperation({ engine, input, output, access }: Invocation): Work<Branch> {
  const current = intended(engine);
  const compare = comparer(current, yield* otherConfiguration(engine, input), chainSelector(input));
  const list = listIn(output, 'difference');
  const entries: Branch[] = [];
  const compared = yield* inBatches(input.child('route'), access, function* (routes) {
    const comparison = yield* compare(routes);
    for (const { route, before, after } of comparison.differences)
      entries.push(
        routeEntry(list, {}, route, {
          before: disclosable(before, access),
          after: disclosable(after, access),
        }),
      );
    return comparison;
  });
  return withEntries(list, entries, { revision: current.revision, compared });
}

function* searchOperation({ engine, input, output, access }: Invocation): Work<Branch> {
  const source = yield* draftOf(engine, input.child('datastore'));
  const question = yield* searchQuestion(input, source);
  const { selector, where, after } = question;
  checkChainsAccess(source.compiled.model, selector, after ? [where, after] : [where], access);
  return searchOutput(output, yield* search(source, question), source.revision);
}

function* diffOperation(call: Invocation): Work<Branch> {
  const { engine, input, output, access } = call;
  const [before, after] = [intended(engine), yield* otherConfiguration(engine, input)];
  const question = yield* diffQuestion(input, before);
  const unattached = unattachedPolicies([before, after], question);
  for (const { compiled } of [before, after]) {
    checkChainsAccess(compiled.model, question.selector, [question.where], access);
    if (unattached) checkUnattachedAccess(compiled.model, unattached, access);
  }
  const result = diffOutput(output, yield* diff(before, after, question), before.revision);
  if (input.child('list-changes').value !== true) return result;
  const changes = yield* readableChanges(call, before.tree, after.tree);
  return buildBranch(output, { change: changes.map(changeEntry) }, [...result]);
}

function* lintOperation({ engine, input, output, access }: Invocation): Work<Branch> {
  const source = yield* draftOf(engine, input.child('datastore'));
  return yield* lintOutput(
    output,
    yield* lint(source),
    source.origins,
    (path, basis) => access.canRead(path) && basis.every((read) => access.canReadAll(read)),
  );
}
