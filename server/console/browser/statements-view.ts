import type { Visit } from './call-tree.ts';
import { counted, element, type Child } from './dom.ts';
import type { ChainTrace } from './explain.ts';
import { folded } from './folded.ts';
import type { Result } from './model.ts';
import type { Sources } from './sources.ts';

const MAX_UNREACHED = 8;

export interface Drawing {
  readonly outlines: ChainTrace['outlines'];
  readonly sources: Sources;
  /** How many more statements to draw before the rest wait to be opened. Calls multiply them. */
  budget: number;
}

/** One item of the trace. Its state is in words as well as in colour. */
export function stop(state: string, name: readonly Child[], label: string, ...details: Child[]): HTMLElement {
  const title = element('div', 'title', ...name, element('span', 'state', label));
  return element('li', `stop ${state}`, title, ...details);
}

export function decidingStop(result: Result, name: readonly Child[], ...details: Child[]): HTMLElement {
  return stop(`decides ${result}`, name, `decides: ${result}`, ...details);
}

/** With a result, the last of the visits is the one that decided. */
export function statementsView(
  policy: string,
  visits: readonly Visit[],
  drawing: Drawing,
  result?: Result,
): HTMLElement {
  const last = visits.at(-1);
  const jumps = jumpsOf(policy, visits, drawing);
  const resultOf = (parts: Clause) => (parts.at(-1) === last ? result : undefined);
  // Converting a router's text adds statements that only lead from one of its own to the next.
  const tells = (parts: Clause): boolean =>
    !drawing.sources.isImplied(policy, parts[0].step.statement) ||
    (parts.at(-1) === last && (result !== undefined || parts[0].step.depth > 0)) ||
    parts.some(({ step }) => (step.condition ?? step.change) !== undefined);
  const tried = folded(
    clausesOf(visits, drawing.sources).filter(tells),
    (parts) => clauseView(parts, drawing, resultOf(parts), jumps.get(parts.at(-1)!)),
    (hidden) =>
      `${counted(hidden.length, 'statement')} (${hidden.filter(([{ step }]) => step.matched).length} matched)`,
  );
  const mayHaveMore = result !== undefined || last?.step.depth !== 0;
  const unreached = mayHaveMore ? unreachedViews(policy, drawing, last?.step.statement) : [];
  return element('ol', 'statements', ...tried, ...unreached);
}

/** The statements that one term or clause of a router's text became. Any other statement stands alone. */
type Clause = [Visit, ...Visit[]];

function clausesOf(visits: readonly Visit[], sources: Sources): Clause[] {
  const clauses: Clause[] = [];
  for (const visit of visits) {
    const { policy, statement } = visit.step;
    const open = clauses.at(-1);
    if (open && sources.continues(policy, open[0].step.statement, statement)) open.push(visit);
    else clauses.push([visit]);
  }
  return clauses;
}

/** A trace has no step for a statement that a continue-at passes over, so this tells of each gap. */
function jumpsOf(
  policy: string,
  visits: readonly Visit[],
  { outlines, sources }: Drawing,
): Map<Visit, string> {
  const names = outlines.get(policy) ?? [];
  const positions = new Map(names.map((name, position) => [name, position]));
  const jumps = new Map<Visit, string>();
  for (const [index, { step }] of visits.slice(1).entries()) {
    const from = visits[index]!;
    const [start, end] = [positions.get(from.step.statement), positions.get(step.statement)];
    if (!from.step.matched || start === undefined || end === undefined) continue;
    const passed = names.slice(start + 1, end).filter((name) => !sources.isImplied(policy, name)).length;
    const target = sources.isImplied(policy, step.statement)
      ? ''
      : `${sources.statementText(policy, step.statement)}, `;
    if (passed > 0) jumps.set(from, `${target}past ${counted(passed, 'statement')}`);
  }
  return jumps;
}

function unreachedViews(
  policy: string,
  { outlines, sources }: Drawing,
  lastTried: string | undefined,
): HTMLElement[] {
  const names = outlines.get(policy);
  const remark = (text: string) => element('li', 'fold note', text);
  if (!names || (lastTried !== undefined && !names.includes(lastTried))) {
    return [remark('Any statements that were not reached are not listed.')];
  }
  const rest = names
    .slice(lastTried === undefined ? 0 : names.indexOf(lastTried) + 1)
    .filter((name) => !sources.isImplied(policy, name));
  const views = rest
    .slice(0, MAX_UNREACHED)
    .map((name) => stop('unreached', sources.statementView(policy, name), 'not reached'));
  if (rest.length > views.length)
    views.push(remark(`${counted(rest.length - views.length, 'more statement')} not reached`));
  return views;
}

function clauseView(
  parts: Clause,
  drawing: Drawing,
  result: Result | undefined,
  jump: string | undefined,
): HTMLElement {
  drawing.budget--;
  const { policy, statement, matched } = parts[0].step;
  const name = drawing.sources.statementView(policy, statement);
  const details = [
    ...parts.flatMap((part) => detailsOf(part, drawing)),
    jump !== undefined && line('change', 'jumps', 'continue-at', jump),
  ];
  if (result) return decidingStop(result, name, ...details);
  if (matched) return stop('matched', name, 'matched', ...details);
  return stop('unmatched', name, 'not matched', ...details);
}

function line(kind: string, sign: string, name: string, text: string): HTMLElement {
  return element(
    'p',
    `detail ${kind}`,
    element('span', 'sign', sign),
    element('span', '', element('code', '', name), ' ', text),
  );
}

/** What a statement had no room for is in a policy that it calls, and is told as the statement's own. */
function detailsOf(
  { step: { condition = [], change = [] }, called }: Visit,
  drawing: Drawing,
): HTMLElement[] {
  const { sources } = drawing;
  const callee = called[0]?.step.policy;
  const isOwn = callee !== undefined && sources.isPartOfCaller(callee);
  const tests = condition.flatMap(({ name, matched, reason }) => {
    const tell = (what: string, text: string) =>
      line(matched ? 'held' : 'failed', String(matched), what, text);
    if (name !== 'call-policy' || !isOwn) return tell(name, sources.reworded(reason, callee));
    const hasTests = called.some(({ step }) => step.condition);
    return hasTests ? tell(sources.policyPlace(callee), 'these tests, taken together') : [];
  });
  const changes = change.map(({ attribute, from = 'none', to = 'none' }) =>
    line('change', 'sets', attribute, `${from} → ${to}`),
  );
  if (isOwn) return [...called.flatMap((one) => detailsOf(one, drawing)), ...tests, ...changes];
  return [...(callee === undefined ? [] : [subroutineView(callee, called, drawing)]), ...tests, ...changes];
}

function subroutineView(policy: string, called: readonly Visit[], drawing: Drawing): HTMLElement {
  const summary = element('summary', '', 'Calls ', ...drawing.sources.policyView(policy));
  return openable('subroutine', summary, drawing, () => statementsView(policy, called, drawing));
}

/** Drawn open until enough statements are shown. Later ones are drawn when they are first opened. */
export function openable(
  className: string,
  summary: HTMLElement,
  drawing: Drawing,
  content: () => Node,
): HTMLElement {
  const details = element('details', className, summary);
  const draw = () => {
    details.append(content());
  };
  details.open = drawing.budget > 0;
  if (details.open) draw();
  else details.addEventListener('toggle', draw, { once: true });
  return details;
}
