// The answers of rtpol:search and rtpol:diff. Each example has buttons that open its trace.
import { valuesOf } from './attributes-view.ts';
import { counted, element, note, type Child } from './dom.ts';
import { folded } from './folded.ts';
import {
  CANDIDATE,
  INTENDED,
  type ChainChoice,
  type Difference,
  type DiffAnswer,
  type Outcome,
  type Question,
  type RouteJson,
  type SearchAnswer,
} from './model.ts';

type Trace = (question: Question) => void;

const RANGES_AT_FIRST = 6;

export function diffView({ answer, reason, difference = [] }: DiffAnswer, trace: Trace): HTMLElement {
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
    reason !== undefined && element('p', 'caveat', answer === 'different' && 'There may be more. ', reason),
    rows(difference, (one) => differenceView(one, trace), 'difference'),
  );
}

export function searchView(
  { answer, reason, example = [] }: SearchAnswer,
  chain: ChainChoice,
  trace: Trace,
): HTMLElement {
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
        button('Trace', () => {
          trace({ ...chain, route });
        }),
      ),
    );
  return element(
    'div',
    'proof',
    headline(answer, summary[answer]),
    element(
      'p',
      'note',
      name(chain['attachment-point']),
      ` · ${chain.direction} · ${sideOf(chain.datastore)}`,
    ),
    reason !== undefined && element('p', 'caveat', reason),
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

function differenceView(difference: Difference, trace: Trace): HTMLElement {
  const { 'attachment-point': point, policy, change, attribute } = difference;
  const words = change.replaceAll('-', ' ') + (attribute ? `: ${attribute.join(', ')}` : '');
  const title = element('p', '', element('span', 'rule', words), ' · ', name(point ?? policy!));
  if (!difference.route) return element('li', '', title);
  const { direction, route, before, after } = difference;
  const side = (outcome: Outcome, datastore: string) =>
    outcomeView(
      outcome,
      // The page traces only at attachment points.
      point === undefined || direction === undefined
        ? element('span', 'note', `In ${sideOf(datastore)}`)
        : button(`Trace in ${sideOf(datastore)}`, () => {
            trace({ 'attachment-point': point, direction, datastore, route });
          }),
    );
  title.append(` · ${direction ?? 'unattached policy'}`);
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

function rangesView({ 'prefix-range': ranges = [], 'more-prefix-ranges': hasMore }: Difference): HTMLElement {
  const text = ranges.join(', ') + (hasMore ? ', and more' : '');
  if (ranges.length <= RANGES_AT_FIRST) return note(`In ${text}`);
  const summary = `In ${hasMore ? 'over ' : ''}${counted(ranges.length, 'prefix range')}`;
  return element('details', 'note', element('summary', '', summary), text);
}

function routeView(route: RouteJson): HTMLElement {
  const attributes = valuesOf(route).map(([attribute, values]) =>
    element(
      'span',
      '',
      element('span', 'note', attribute),
      ' ',
      element('code', '', values.join(' ') || '(empty)'),
    ),
  );
  return element('p', 'example', ...attributes);
}

function button(label: string, onClick: () => void): HTMLElement {
  const made = element('button', '', label);
  made.addEventListener('click', onClick);
  return made;
}

function outcomeView({ result, 'decided-by': decider, error }: Outcome, control: HTMLElement): HTMLElement {
  const word = result === undefined ? 'Error' : result === 'accept-route' ? 'Accepted' : 'Rejected';
  const cause = decider
    ? ['by ', name(decider.policy), ' / ', name(decider.statement)]
    : [error ?? "by the chain's default"];
  return element(
    'div',
    `outcome ${result ?? 'undecided'}`,
    control,
    element('p', '', element('strong', '', word), ' ', ...cause),
  );
}

function name(text: string): HTMLElement {
  return element('bdi', 'name', text);
}

function sideOf(datastore: string): string {
  return datastore === CANDIDATE ? 'candidate' : 'intended';
}
