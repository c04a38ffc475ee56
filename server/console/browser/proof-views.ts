// The answers of rtpol:search and rtpol:diff. Each example has buttons that open its trace.
import { chainNote } from './answer-view.ts';
import { diffCandidate, readSources, search } from './api.ts';
import { valuesOf } from './attributes-view.ts';
import { button, counted, element, note, type Child } from './dom.ts';
import { folded } from './folded.ts';
import {
  CANDIDATE,
  INTENDED,
  type ChainChoice,
  type ChainName,
  type Difference,
  type Outcome,
  type Question,
  type RouteJson,
} from './model.ts';
import { pointView } from './point-picker.ts';
import type { SearchFields } from './search-fields.ts';
import { nameView, withBareMarkers, type Sources } from './sources.ts';

type Trace = (question: Question) => void;

const RANGES_AT_FIRST = 6;

export async function diffView(trace: Trace): Promise<HTMLElement> {
  const { answer, reason, revision, difference = [], undecided = [] } = await diffCandidate();
  const ofRoutes = difference.filter((one) => one.route !== undefined);
  const sides = await Promise.all([
    sourcesOf(
      INTENDED,
      ofRoutes.map(({ before }) => before),
    ),
    sourcesOf(
      CANDIDATE,
      ofRoutes.map(({ after }) => after),
    ),
  ]);
  const summary = {
    same: ['Same', 'The candidate treats every route as intended does, at every attachment point.'],
    different: [
      'Different',
      `${counted(difference.length, 'kind')} of change, from intended to the candidate.`,
    ],
    undecided: ['Undecided', 'There may be a difference.'],
  } as const;
  return element(
    'div',
    'proof',
    headline(answer, summary[answer]),
    note(`Intended at revision ${revision!}, against the candidate as it was at ${now()}`),
    reason !== undefined && caveat(answer === 'different' ? `There may be more. ${reason}` : reason),
    rows(difference, (one) => differenceView(one, sides, trace), 'difference'),
    rows(
      undecided,
      (one) => element('li', '', titleView('not decided', one), note(withBareMarkers(one.reason))),
      'undecided chain',
    ),
  );
}

export async function searchView(
  { chain, where, result, tests }: SearchFields & { readonly chain: ChainChoice },
  trace: Trace,
): Promise<HTMLElement> {
  const { answer, reason, revision, example = [] } = await search(chain, where, result);
  const sources = await sourcesOf(
    chain.datastore,
    example.map(({ verdict }) => verdict),
  );
  const summary = {
    found: ['Found', 'An example for each statement that decides such a route, up to ten.'],
    none: ['None', 'No route that fits gets this result.'],
    undecided: ['Undecided', 'There may be such a route.'],
  } as const;
  const draw = ({ route, verdict }: (typeof example)[number]) =>
    element(
      'li',
      '',
      routeView(route),
      outcomeView(
        verdict,
        sources,
        button('Trace', () => {
          trace({ ...chain, route });
        }),
      ),
    );
  return element(
    'div',
    'proof',
    headline(answer, summary[answer]),
    pairsView('example asked', [
      ...(tests.length > 0 ? tests : [['Routes', 'all'] as const]),
      ['Result', result ?? 'any'],
    ]),
    chainNote(chain, revision),
    reason !== undefined && caveat(reason),
    rows(example, draw, 'example'),
  );
}

function headline(answer: string, [word, meaning]: readonly [string, string]): HTMLElement {
  return element('p', `headline ${answer}`, element('strong', '', word), ' ', meaning);
}

function rows<Item>(items: readonly Item[], draw: (item: Item) => HTMLElement, noun: string): Child {
  return (
    items.length > 0 && element('ul', 'rows', ...folded(items, draw, ({ length }) => counted(length, noun)))
  );
}

function differenceView(
  difference: Difference,
  sides: readonly [Sources, Sources],
  trace: Trace,
): HTMLElement {
  const { 'attachment-point': point, change, attribute } = difference;
  const words = change.replaceAll('-', ' ') + (attribute ? `: ${attribute.join(', ')}` : '');
  const title = titleView(words, difference);
  if (!difference.route) return element('li', '', title);
  const { direction, route, before, after } = difference;
  const side = (outcome: Outcome, datastore: string) =>
    outcomeView(
      outcome,
      sides[datastore === INTENDED ? 0 : 1],
      // The page traces only at attachment points.
      point === undefined || direction === undefined
        ? element('span', 'note', `In ${sideOf(datastore)}`)
        : button(`Trace in ${sideOf(datastore)}`, () => {
            trace({ 'attachment-point': point, direction, datastore, route });
          }),
    );
  return element(
    'li',
    '',
    title,
    rangesView(difference),
    routeView(route),
    side(before, INTENDED),
    side(after, CANDIDATE),
  );
}

function titleView(words: string, { 'attachment-point': point, direction, policy }: ChainName): HTMLElement {
  const chain = point === undefined ? [nameView(policy!), ' · unattached policy'] : pointView(point);
  return element('p', '', element('span', 'rule', words), ' · ', ...chain, direction && ` · ${direction}`);
}

function rangesView({ 'prefix-range': ranges = [], 'more-prefix-ranges': hasMore }: Difference): HTMLElement {
  const text = ranges.join(', ') + (hasMore ? ', and more' : '');
  if (ranges.length <= RANGES_AT_FIRST) return note(`In ${text}`);
  const summary = `In ${hasMore ? 'over ' : ''}${counted(ranges.length, 'prefix range')}`;
  return element('details', 'note', element('summary', '', summary), text);
}

function routeView(route: RouteJson): HTMLElement {
  return pairsView(
    'example',
    valuesOf(route).map(([name, values]) => [name, values.join(' ')]),
  );
}

function pairsView(className: string, pairs: SearchFields['tests']): HTMLElement {
  const views = pairs.map(([attribute, value]) =>
    element('span', '', element('span', 'note', attribute), ' ', element('code', '', value || '(empty)')),
  );
  return element('p', className, ...views);
}

function outcomeView(outcome: Outcome, sources: Sources, control: HTMLElement): HTMLElement {
  const { result, error, undecided } = outcome;
  if (undecided) {
    const text = element('p', '', element('strong', '', 'Left undecided'), ' at the end of the policy');
    return element('div', 'outcome passed', control, text);
  }
  const word = result === undefined ? 'Error' : result === 'accept-route' ? 'Accepted' : 'Rejected';
  const cause = error === undefined ? ['by ', ...sources.deciderView(outcome)] : [withBareMarkers(error)];
  return element(
    'div',
    `outcome ${result ?? 'undecided'}`,
    control,
    element('p', '', element('strong', '', word), ' ', ...cause),
  );
}

function sourcesOf(datastore: string, outcomes: readonly Outcome[]): Promise<Sources> {
  return readSources(
    datastore,
    outcomes.flatMap((outcome) => outcome['decided-by']?.policy ?? []),
  );
}

function caveat(text: string): HTMLElement {
  return element('p', 'caveat', withBareMarkers(text));
}

/** The candidate has no revision, so the time stands for one. */
function now(): string {
  return new Date().toLocaleTimeString();
}

function sideOf(datastore: string): string {
  return datastore === CANDIDATE ? 'candidate' : 'intended';
}
