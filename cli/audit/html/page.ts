// An audit as one page, which runs no script and loads nothing.
import { hash } from 'node:crypto';
import { gapsOf } from '../../../library/audit/causes.ts';
import type { OpenQuestion } from '../../../library/audit/report.ts';
import { hasExternalSession, NO_EXTERNAL_SESSION, type Review } from '../../../library/audit/review.ts';
import { andMore, sectionsOf, severityCounts, type Section } from '../../../library/audit/words.ts';
import { counted, grouped } from '../../../yang/errors.ts';
import { anchorOf, sectionMarkup } from './causes.ts';
import { gridMarkup } from './grid.ts';
import { Markup, markup, place, sessionName, table, type Part } from './markup.ts';
import { STYLE } from './style.ts';

const MOST_ROWS = 200;

export function auditHtml(review: Review): string {
  const { network, neighbors, causes, places } = review;
  const sections = sectionsOf(review);
  const anchors = new Map(
    sections.flatMap((one) => one.causes.map((cause, index) => [cause, anchorOf(one, index)] as const)),
  );
  const policy = `default-src 'none'; style-src 'sha256-${hash('sha256', STYLE, 'base64')}'; base-uri 'none'; form-action 'none'`;
  const routers = counted(network.routers.length + network.unread.length, 'router');
  const external = neighbors.filter(({ type }) => type === 'external').length;
  const worst = review.answer === 'found' ? causes[0]!.severity : review.answer;
  return markup`<!doctype html>
    <html lang="en"><head><meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Routing policy audit of ${routers}</title>
    <style>${new Markup(STYLE)}</style></head><body>
    <header class="${worst}"><p class="soft">Routing policy audit · ${routers} · ${counted(external, 'external session')}</p>
    <h1>${headline(review)}</h1>${caveats(review)}</header><main>
    ${sections.length > 1 && overview(sections)}
    ${sections.length > 0 && markup`<h2 id="causes">Causes, worst first</h2>`}
    ${sections.map((section, index) => sectionMarkup(section, places, index === 0 || (causes.length <= 8 && section.severity === 'error')))}
    ${gridMarkup(review, anchors)}${leftOpen(review)}</main>
    <footer class="soft">Made by <code>rtpol audit</code>. Each check covers every possible route, and each example was replayed
    through the policies. Best-path selection is left out, so any accepted route may be the best.</footer></body></html>
  `.text;
}

function headline({ answer, findings, waived, known }: Review): string {
  if (answer === 'undecided') return 'No fault was found, but not all is decided';
  if (answer === 'proved' && findings.length > 0) return 'Only advice was found';
  if (answer === 'proved')
    return waived.length + known.length > 0 ? 'Nothing new was found' : 'Every check that ran is proved';
  return new Intl.ListFormat('en-GB').format(severityCounts(findings));
}

/** What a reader must know before trusting the rest. */
function caveats(review: Review): Markup {
  const { unread, undecided, notChecked, waived, expired, known, causes } = review;
  const sessions = (questions: readonly OpenQuestion[]): number =>
    new Set(questions.map(({ neighbor }) => neighbor)).size;
  const links = (
    [
      ['unread', unread.length, `${counted(unread.length, 'router')} not read`],
      ['undecided', undecided.length, `${counted(sessions(undecided), 'session')} with something undecided`],
      [
        'not-checked',
        notChecked.length,
        `${counted(new Set(notChecked.map(({ rule }) => rule)).size, 'check')} not run everywhere`,
      ],
      ['waived', waived.length, `${grouped(waived.length)} waived`],
      ['expired', expired.length, counted(expired.length, 'expired waiver')],
    ] as const
  ).map(([id, count, text]) => count > 0 && markup`<a href="#${id}">${text}</a>`);
  return markup`<nav>${causes.length > 0 && markup`<span>From ${counted(causes.length, 'cause')}</span>`}${
    hasExternalSession(review)
      ? markup`<a href="#grid">Sessions and checks</a>`
      : markup`<span>${NO_EXTERNAL_SESSION}</span>`
  }${links}${known.length > 0 && markup`<span>${grouped(known.length)} in the baseline</span>`}</nav>`;
}

function overview(sections: readonly Section[]): Markup {
  const rows = sections.map((section) => {
    const { rule, severity, causes, sessions } = section;
    return markup`<tr class="${severity}"><td><span class="badge">${severity}</span>
      <td><a href="#${anchorOf(section)}">${rule.finds}</a> <code class="soft">${rule.name}</code><td>${grouped(causes.length)}<td>${grouped(sessions)}`;
  });
  return markup`<div class="card"><table class="list overview"><tr><th>Severity<th>Finding<th>Causes<th>Sessions${rows}</table></div>`;
}

function leftOpen({ unread, undecided, notChecked, waived, expired, network, places }: Review): Part {
  const part = <Item>(
    id: string,
    title: string,
    heads: string[],
    items: readonly Item[],
    cellsOf: (item: Item) => Part[],
  ): Part =>
    items.length > 0 &&
    markup`<h2 id="${id}">${title}</h2><div class="card">${table(heads, items, MOST_ROWS, cellsOf)}</div>`;
  const gaps = (id: string, title: string, questions: readonly OpenQuestion[]): Part =>
    part(
      id,
      title,
      ['Reason', 'Checks', 'Sessions'],
      gapsOf(questions, places),
      ({ reason, rules, sessions, spot }) => [
        [reason, ' ', id === 'undecided' && place(spot)],
        rules.map(({ name }) => name).join(', '),
        [sessionName(sessions[0]!), andMore(sessions)],
      ],
    );
  return [
    part('unread', 'Routers that were not read', ['File', 'Reason'], unread, (one) => [
      place(one),
      one.reason,
    ]),
    gaps('undecided', 'Undecided', undecided),
    gaps('not-checked', 'Not checked', notChecked),
    part('waived', 'Waived', ['What', 'Reason', 'Until'], waived, ({ subject, waiver }) => [
      'rule' in subject
        ? markup`<code>${subject.rule.name}</code> at ${sessionName(subject.neighbor)}`
        : place(subject),
      [waiver.reason, ' ', place(waiver)],
      waiver.until,
    ]),
    part('expired', 'Expired waivers', ['Reason', 'Until'], expired, (one) => [
      [one.reason, ' ', place(one)],
      one.until,
    ]),
    part('skipped', 'Skipped files', ['File', 'Reason'], network.skipped, (one) => [place(one), one.reason]),
  ];
}
