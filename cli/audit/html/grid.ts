// The grid of sessions and checks, with a table for each router.
import type { Cause } from '../../../library/audit/causes.ts';
import { gridOf, type Cell, type Row, type Standing } from '../../../library/audit/grid.ts';
import type { Review } from '../../../library/audit/review.ts';
import { counted, grouped } from '../../../yang/errors.ts';
import { groupBy } from '../../../yang/memoize.ts';
import { about, markup, type Markup, type Part } from './markup.ts';

/** Each has a sign of its own, so that none rests on its colour. */
const SIGNS: Record<Standing, readonly [sign: string, words: string]> = {
  error: ['✕', 'error'],
  warning: ['!', 'warning'],
  advice: ['i', 'advice'],
  undecided: ['?', 'undecided'],
  known: ['B', 'in the baseline'],
  waived: ['W', 'waived'],
  'not-checked': ['–', 'not checked'],
  proved: ['✓', 'proved'],
  inapplicable: ['', 'does not apply'],
};

const STANDINGS = Object.keys(SIGNS) as Standing[];

/** Past these numbers of sessions, the routers' tables start closed, and sessions that stand alike share a row. */
const [MOST_OPEN, MOST_APART] = [60, 1000];

export function gridMarkup(review: Review, anchors: ReadonlyMap<Cause, string>): Part {
  const routers = [...gridOf(review)];
  const all = routers.flatMap(([, rows]) => rows);
  if (all.length === 0) return false;
  const head = markup`<thead><tr><th>Session${review.rules.map(({ name, finds }) => markup`<th scope="col" title="${finds}"><span>${name}</span>`)}</thead>`;
  const cell = ({ standing, cause }: Cell): Markup => {
    const [[sign], anchor] = [SIGNS[standing], cause ? anchors.get(cause) : undefined];
    return markup`<td class="${standing}">${anchor ? markup`<a href="#${anchor}">${sign}</a>` : sign}`;
  };
  const row = (alike: readonly Row[]): Markup => {
    const { neighbor, cells } = alike[0]!;
    const names = alike.map((one) => [one.neighbor.point.name, ' ']);
    const name =
      alike.length === 1
        ? markup`<code>${neighbor.point.name}</code> <span class="soft">${about(neighbor)}</span>`
        : markup`<details><summary>${counted(alike.length, 'session')}</summary><code>${names}</code></details>`;
    return markup`<tr><th scope="row">${name}${cells.map(cell)}`;
  };
  const table = (rows: readonly (readonly Row[])[]): Markup => markup`<tbody>${rows.map(row)}</tbody>`;
  const frame = (body: Part): Markup =>
    markup`<div class="scroll"><table class="grid">${head}${body}</table></div>`;
  const body =
    all.length <= MOST_OPEN
      ? markup`<div class="card">${frame(
          routers.map(
            ([name, rows]) =>
              markup`<tbody><tr><th class="router" colspan="${review.rules.length + 1}">${name}</tbody>${table(rows.map((one) => [one]))}`,
          ),
        )}</div>`
      : routers.map(
          ([
            name,
            rows,
          ]) => markup`<details class="card"><summary><span><b>${name}</b> <span class="soft">${counted(rows.length, 'session')}</span></span>
            <span class="key">${tally(rows, false)}</span></summary>${frame(table(all.length > MOST_APART ? alikeRows(rows) : rows.map((one) => [one])))}</details>`,
        );
  return markup`<h2 id="grid">Sessions and checks</h2>
    <p class="soft">Proved means that no route at all can break the check there. A leak counts at both its ends. Each finding links to its cause.</p>
    <p class="key">${tally(all, true)}</p>${body}`;
}

function tally(rows: readonly Row[], hasWords: boolean): Part {
  const counts = new Map<Standing, number>();
  for (const { cells } of rows)
    for (const { standing } of cells) counts.set(standing, (counts.get(standing) ?? 0) + 1);
  return STANDINGS.filter((one) => counts.has(one) && (hasWords || one !== 'inapplicable')).map((one) => {
    const [sign, words] = SIGNS[one];
    return markup`<span title="${words}"><i class="${one}">${sign}</i> ${hasWords ? words : grouped(counts.get(one)!)}</span>`;
  });
}

function alikeRows(rows: readonly Row[]): Row[][] {
  return [...groupBy(rows, ({ cells }) => cells.map(({ standing }) => standing).join()).values()];
}
