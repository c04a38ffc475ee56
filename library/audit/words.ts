// What every format of an audit says alike. All of it is plain text, which holds users' own.
import { formatPrefixRange } from '../../evaluator/model/prefix-range.ts';
import { counted, grouped } from '../../yang/errors.ts';
import { groupBy } from '../../yang/memoize.ts';
import { shortened } from '../../yang/printable.ts';
import { placeText, type Place } from '../origins.ts';
import { routeObject, viaOf } from './audit-json.ts';
import { gapsOf, type Cause, type Gap, type Member } from './causes.ts';
import type { Rule } from './checks/check.ts';
import { SEVERITIES, type Severity } from './intent.ts';
import type { Neighbor } from './network.ts';
import { hasExternalSession, NO_EXTERNAL_SESSION, type Review } from './review.ts';

/** The causes of one check that have one severity. */
export interface Section {
  readonly rule: Rule;
  readonly severity: Severity;
  readonly causes: readonly Cause[];
  readonly sessions: number;
}

export function sectionsOf({ causes }: Review): Section[] {
  return Array.from(groupBy(causes, ({ rule, severity }) => `${severity} ${rule.name}`).values(), (own) => {
    const sessions = new Set(own.flatMap(({ members }) => members.map(({ finding }) => finding.neighbor)));
    return { rule: own[0]!.rule, severity: own[0]!.severity, causes: own, sessions: sessions.size };
  });
}

/** Such as `2 errors` and `1 piece of advice`, the worst first. */
export function severityCounts(findings: Review['findings']): string[] {
  return SEVERITIES.flatMap((severity) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    if (count === 0) return [];
    return severity === 'advice' ? `${counted(count, 'piece')} of advice` : counted(count, severity);
  });
}

/** Such as ` and 3 more` for a list of four, of which one is shown. Empty if all are. */
export function andMore({ length }: readonly unknown[], shown = 1): string {
  return length > shown ? ` and ${grouped(length - shown)} more` : '';
}

export function headline({ network, neighbors, findings, answer, known }: Review): string {
  const routers = counted(network.routers.length + network.unread.length, 'router');
  const sessions = counted(neighbors.filter(({ type }) => type === 'external').length, 'external session');
  const found = severityCounts(findings).join(', ') || (known.length > 0 ? 'nothing new' : 'no findings');
  return `${routers}, ${sessions}: ${found}${answer === 'undecided' ? ', but not all is decided' : ''}.`;
}

export function sessionText({ router, point }: Neighbor): string {
  return `${router.name} ${point.name}`;
}

/** Such as `import: policy PEER-IN, statement 20`. */
export function causeText({ kind, direction, title }: Cause): string {
  return kind === 'statement' || kind === 'default' ? `on ${direction}, ${title}` : title;
}

/** Such as `8.8.8.0/24 (as-path 64500) from edge-1 192.0.2.1 via core-1 to edge-2 198.51.100.1`. */
export function exampleText({ finding, example, to: [first, ...others] }: Member): string {
  const session = sessionText(finding.neighbor);
  if (!example) return session;
  const { prefix, bgp, ...rest } = routeObject(example.route);
  const attributes = Object.entries({ ...bgp, ...rest }).map(
    ([name, value]) => `${name} ${shortened([value].flat().join(' '), 60) || '""'}`,
  );
  const route = attributes.length > 0 ? `${prefix} (${attributes.join(', ')})` : prefix;
  if (!first) return `${route} ${finding.direction === 'import' ? 'from' : 'to'} ${session}`;
  const via = viaOf(first).map((name) => ` via ${name}`);
  const more = others.length > 0 ? ` and ${grouped(others.length)}${finding.hasMoreTo ? '+' : ''} more` : '';
  return `${route} from ${session}${via.join('')} to ${sessionText(first.neighbor)}${more}`;
}

const MOST_RANGES = 4;

/** Empty if the fault is in a setting. */
export function rangesText({ finding: { example } }: Member): string {
  if (!example?.ranges.length) return '';
  const shown = example.ranges.slice(0, MOST_RANGES).map(formatPrefixRange).join(', ');
  return example.ranges.length > MOST_RANGES || example.hasMoreRanges ? `${shown} and more` : shown;
}

/** Something that is not proved, and why. */
export interface Remark extends Place {
  readonly kind: 'undecided' | 'not checked';
  /** The router, or the checks and how many sessions. */
  readonly subject: string;
  readonly reason: string;
}

const MOST_CHECKS = 3;

export function remarksOf(review: Review): Remark[] {
  const { unread, undecided, notChecked, places } = review;
  const subjectOf = ({ rules, sessions }: Gap): string => {
    const names = [...new Set(rules.map(({ name }) => name))];
    const checks = names.length > MOST_CHECKS ? counted(names.length, 'check') : names.join(', ');
    return `${checks} at ${sessions.length === 1 ? sessionText(sessions[0]!) : counted(sessions.length, 'session')}`;
  };
  return [
    ...(hasExternalSession(review)
      ? []
      : [{ kind: 'undecided' as const, subject: 'the network', reason: NO_EXTERNAL_SESSION }]),
    ...Array.from(
      groupBy(unread, ({ reason }) => reason),
      ([reason, alike]): Remark => {
        const { name, file } = alike[0]!;
        return { kind: 'undecided', subject: `router ${name}${andMore(alike)}`, reason, file };
      },
    ),
    ...gapsOf(undecided, places).map((gap): Remark => {
      const { file, line } = gap.spot;
      return { kind: 'undecided', subject: subjectOf(gap), reason: gap.reason, file, line };
    }),
    ...gapsOf(notChecked, places).map((gap): Remark => ({
      kind: 'not checked',
      subject: subjectOf(gap),
      reason: gap.reason,
    })),
  ];
}

/** A sentence for each kind of thing that the findings leave out. */
export function asidesOf({ waived, known, expired, network: { skipped } }: Review): string[] {
  const files = skipped.slice(0, 3).map(({ file }) => file);
  const counts = [
    ...(waived.length > 0 ? [`${grouped(waived.length)} waived`] : []),
    ...(known.length > 0 ? [`${grouped(known.length)} in the baseline`] : []),
  ];
  return [
    ...expired.map(
      (one) => `The waiver at ${placeText(one)} expired after ${one.until!}: ${shortened(one.reason)}`,
    ),
    ...(counts.length > 0 ? [`Set aside: ${counts.join(', ')}.`] : []),
    ...(files.length > 0
      ? [
          `Skipped ${counted(skipped.length, 'file')}, as no router's: ${files.join(', ')}${skipped.length > files.length ? ', …' : ''}`,
        ]
      : []),
  ];
}
