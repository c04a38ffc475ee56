// The findings of a page: a section for each check, and in it each cause with its example.
import type { Cause, Member } from '../../../library/audit/causes.ts';
import type { Places } from '../../../library/audit/places.ts';
import { attributeTexts, traceWay, type TracedStage } from '../../../library/audit/trace-way.ts';
import { andMore, type Section } from '../../../library/audit/words.ts';
import { formatPrefix, formatPrefixRange } from '../../../library/routes.ts';
import { counted } from '../../../yang/errors.ts';
import { shortened } from '../../../yang/printable.ts';
import { drawing } from './drawing.ts';
import { about, markup, place, sessionName, shortPlace, table, type Markup, type Part } from './markup.ts';

/** These bound the page's size, whatever the network's. */
const MOST = {
  unfolded: 3,
  traced: 20,
  listed: 300,
  sessions: 100,
  spots: 4,
  ranges: 6,
  ways: 4,
  exits: 4,
  misses: 8,
  steps: 60,
};

/** Of a section's cause at that index. One without a card of its own has the section's. */
export function anchorOf({ severity, rule }: Section, index = Infinity): string {
  const id = `${severity}-${rule.name.replace(/[^a-z\d-]/gi, (one) => `_${one.charCodeAt(0)}_`)}`;
  return index < MOST.traced ? `${id}.${index + 1}` : id;
}

export function sectionMarkup(section: Section, places: Places, opensFirst: boolean): Markup {
  const { rule, severity, causes } = section;
  const others = causes.slice(MOST.traced);
  const cards = causes
    .slice(0, MOST.traced)
    .map((cause, index) => card(cause, anchorOf(section, index), places, opensFirst && index === 0));
  return markup`<section id="${anchorOf(section)}" class="check ${severity}">
    <h3><span class="badge">${severity}</span> ${rule.finds} <code class="soft">${rule.name}</code></h3>
    <p class="soft">${rule.why} ${severity !== rule.severity && SOFTENED}</p>${cards.slice(0, MOST.unfolded)}
    ${
      cards.length > MOST.unfolded &&
      markup`<details class="more"><summary>${counted(causes.length - MOST.unfolded, 'more cause')}</summary>${cards.slice(MOST.unfolded)}${others.length > 0 && untraced(others)}</details>`
    }</section>`;
}

const SOFTENED = 'It is only advice here, since a session on the way has a private AS or is shut down.';

function untraced(others: readonly Cause[]): Markup {
  return markup`<details class="card"><summary>${counted(others.length, 'more cause')}, without traces</summary><div>${table(
    ['Cause', 'Line', 'Sessions', 'Example'],
    others,
    MOST.listed,
    ({ title, spots, members }) => [
      title,
      place(spots[0]!),
      [sessionName(members[0]!.finding.neighbor), andMore(members)],
      prefixOf(members[0]!),
    ],
  )}</div></details>`;
}

function prefixOf({ example }: Member): Part {
  return example && markup`<code>${formatPrefix(example.route.prefix)}</code>`;
}

function card(cause: Cause, id: string, places: Places, isOpen: boolean): Markup {
  const { title, remedy, spots, members, kind, direction } = cause;
  const lines = spots.slice(0, MOST.spots).map((spot) => [place(spot), ' ']);
  // A link to something inside closed details opens them.
  return markup`<details class="card cause"${isOpen && markup` open`}>
    <summary><span>${kind === 'setting' ? 'A missing setting' : title.replace(/^./, (first) => first.toUpperCase())} <span class="soft">${kind !== 'setting' && kind !== 'stripping' && `on ${direction}`}</span></span>
    <span class="soft">${shortPlace(spots[0]!)}${andMore(spots)} · ${counted(members.length, 'session')}</span></summary>
    <div id="${id}"><dl><dt>Remedy<dd>${remedy} ${lines}${andMore(spots, MOST.spots)}${exampleTerms(members[0]!)}</dl>
    ${drawings(cause)}${sessions(cause)}${trace(members[0]!, places)}</div></details>`;
}

function exampleTerms({ example, finding }: Member): Part {
  if (!example) return false;
  const { ranges = [], hasMoreRanges } = finding.example ?? {};
  const attributes = Array.from(
    attributeTexts(example.route),
    ([name, text]) => markup` <span class="soft">${name}</span> <code>${text || '(empty)'}</code>`,
  );
  const shown = ranges
    .slice(0, MOST.ranges)
    .map((range) => markup`<code>${formatPrefixRange(range)}</code> `);
  return markup`<dt>Example<dd><code><b>${formatPrefix(example.route.prefix)}</b></code>${attributes}
    <span class="soft">at</span> ${sessionName(finding.neighbor)}
    ${shown.length > 0 && markup`<dt>Prefixes<dd class="ranges">${shown}${(hasMoreRanges === true || ranges.length > MOST.ranges) && 'and more'}`}`;
}

/** One for each run of routers that the leak takes. */
function drawings(cause: Cause): Part {
  const ways = new Map<string, () => Markup>();
  for (const { to, spot } of cause.members)
    for (const { stages } of to) {
      const key = stages.map(({ neighbor }) => neighbor.router.name).join('\n');
      if (!ways.has(key)) ways.set(key, () => drawing(traceWay(stages), cause, spot.neighbor));
    }
  return [
    [...ways.values()].slice(0, MOST.ways).map((draw) => draw()),
    ways.size > MOST.ways &&
      markup`<p class="soft">And ${counted(ways.size - MOST.ways, 'more way')} over other routers.</p>`,
  ];
}

function sessions({ members }: Cause): Markup {
  const isLeak = members[0]!.to.length > 0;
  const exits = ({ to, finding }: Member): Part => [
    to
      .slice(0, MOST.exits)
      .map(
        ({ neighbor }) =>
          markup`<div>${sessionName(neighbor)} <span class="soft">${about(neighbor)}</span></div>`,
      ),
    (to.length > MOST.exits || finding.hasMoreTo === true) && markup`<span class="soft">and more</span>`,
  ];
  const list = table(
    isLeak ? ['Comes in at', 'Goes out at'] : ['Session', 'Line'],
    members,
    isLeak ? MOST.sessions / 4 : MOST.sessions,
    (member) => [
      markup`${sessionName(member.finding.neighbor)} <span class="soft">${about(member.finding.neighbor)}</span>`,
      isLeak ? exits(member) : shortPlace(member.spot),
    ],
  );
  return markup`<details${members.length <= 3 && markup` open`}><summary>Sessions</summary>${list}</details>`;
}

function trace({ example }: Member, places: Places): Part {
  if (!example) return false;
  const stages = traceWay(example.stages).map((traced) => {
    const { stage, lost, result, attributes } = traced;
    const texts = Array.from(attributes, ([name, text]) => `${name} ${text}`).join(', ');
    const losses = lost.map(({ attribute, from = '' }) => `${attribute} ${from}`).join(', ');
    return markup`<li>${losses && markup`<p class="lost">Lost on the way: ${losses}</p>`}
      <p>${sessionName(stage.neighbor)} ${stage.direction} <span class="soft">${about(stage.neighbor)}</span> ${shortPlace(places.ofSession(stage.neighbor))}</p>
      <ol class="steps">${steps(traced)}</ol>${ignored(traced)}
      <p><b>${RESULTS[result]}</b>${result === 'accepted' && texts && markup` <span class="soft">with ${texts}</span>`}</p>`;
  });
  return markup`<details class="trace"><summary>Trace of the example</summary><ol class="stages">${stages}</ol></details>`;
}

function ignored({ stage: { hop }, steps }: TracedStage): Part {
  const isIgnored = steps.some(({ changes }) =>
    changes.some(({ attribute }) => hop.keeps && attribute !== hop.keeps),
  );
  return (
    isIgnored &&
    markup`<p class="lost">The reflector ignores these changes to a reflected route${hop.keeps === 'next-hop' && ', other than to its next hop'}.</p>`
  );
}

const RESULTS = {
  accepted: 'Accepted',
  rejected: 'Rejected',
  withheld: 'Held back by a well-known community',
  failed: 'No verdict',
};

/** Of a long chain, the statements that match and the last few that do not. */
function steps({ steps: all }: TracedStage): Part {
  const misses = all.filter(({ matched }) => !matched);
  const hidden = new Set(misses.slice(0, -MOST.misses));
  const shown = all.filter((step) => !hidden.has(step)).slice(-MOST.steps);
  const items = shown.map((step) => {
    const { statement, matched, conditions, changes, depth } = step;
    const reasons = conditions
      .filter((one) => one.matched === matched && one.name !== 'call-policy')
      .map(({ reason }) => shortened(reason, 240));
    const sets = changes.map(
      ({ attribute, to }) =>
        markup`<div class="set">${to === undefined ? `removes ${attribute}` : `sets ${attribute} to ${to}`}</div>`,
    );
    return markup`<li class="${matched ? 'hit' : 'miss'}${depth > 0 && ' called'}"><span>${matched ? 'matches' : 'no match'}</span><div><code>${statement.policy} / ${statement.name}</code> ${shortPlace(step)}${reasons.map((reason) => markup`<div class="soft">${reason}</div>`)}${sets}</div>`;
  });
  return [
    all.length > shown.length &&
      markup`<li class="soft">${counted(all.length - shown.length, 'statement')} left out`,
    items,
  ];
}
