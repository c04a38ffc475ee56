// The diffs of one router or many as a list of items, one for each cause, the worst first.
import type { ExplainedDifference, WrittenJson } from '../../library/changes/explain.ts';
import { ownReason, type FoldersDiff, type RouterDiff } from '../../library/jobs/diff-folders.ts';
import type { OutcomeJson } from '../../library/messages/json-shapes.ts';
import { placeText } from '../../library/origins.ts';
import { withBareMarkers } from '../../library/written-names.ts';
import { counted, grouped } from '../../yang/errors.ts';
import { groupBy } from '../../yang/memoize.ts';
import { shortened } from '../../yang/printable.ts';
import { changeRows, changeTitle, exampleRows, outcomeText } from '../proof/describe-answer.ts';

/** Only `subject` and the rows' `values` hold users' text. */
export interface Item {
  readonly title: string;
  readonly subject?: string | undefined;
  /** Such as `200 sessions on 6 routers`. */
  readonly extent?: string | undefined;
  readonly rows: readonly Row[];
}

export interface Row {
  readonly label: string;
  readonly values: readonly string[];
  /** Whether there may be values besides. */
  readonly isPartial?: boolean;
}

export interface Changes {
  /** Such as `Different`, and a sentence of counts. */
  readonly answer: string;
  readonly summary: string;
  readonly differences: readonly Item[];
  /** What no proof covers. */
  readonly gaps: readonly Item[];
}

type On<One> = One & { readonly router: RouterDiff };

const ANSWERS = { same: 'Same', different: 'Different', undecided: 'Undecided' };
const LONGEST_REASON = 400;
const MOST_EFFECTS = 3;

/** A new router or session may accept anything, so it ranks next to what is known to be newly accepted. */
const WORST_FIRST = [
  'newly-accepted',
  'router-added',
  'attachment-point-added',
  'newly-rejected',
  'router-removed',
  'attachment-point-removed',
  'newly-failing',
  'no-longer-failing',
  'newly-undecided',
  'session-changed',
  'attributes-changed',
  'policy-added',
  'policy-removed',
];

export function changesOf({ answer, routers, skipped = [] }: FoldersDiff): Changes {
  const found = routers.flatMap((router) => (router.difference ?? []).map((one) => ({ ...one, router })));
  const differences = [
    ...Array.from(groupBy(found, causeKey).values(), (all) => ({
      change: all[0]!.change,
      size: all.length,
      item: differenceItem(all),
    })),
    ...Array.from(groupBy(routers, ({ change }) => change)).flatMap(([change, all]) =>
      change ? { change, size: all.length, item: routersItem(change, all) } : [],
    ),
  ]
    .sort((a, b) => WORST_FIRST.indexOf(a.change) - WORST_FIRST.indexOf(b.change) || b.size - a.size)
    .map(({ item }) => item);
  const gaps = [...undecidedItems(routers), ...lineItems(routers)];
  const unread = routers.filter((router) => router.answer === 'unread');
  if (unread.length > 0) {
    const rows = [
      row(
        'why',
        unread.map(({ reason }) => shortened(reason!, LONGEST_REASON)),
      ),
    ];
    gaps.push({ title: 'Unread, and not changed', extent: counted(unread.length, 'router'), rows });
  }
  if (skipped.length > 0) {
    const rows = [
      row(
        'files',
        skipped.map(({ file }) => file),
      ),
    ];
    gaps.push({ title: 'Skipped, as no router', extent: counted(skipped.length, 'file'), rows });
  }
  const verdict = {
    same: `No route is treated differently${unread.length > 0 ? ' by the routers that were read' : ''}.`,
    undecided: 'No difference was found, but not everything is proved.',
    different: `${counted(differences.length, 'change')}.`,
  }[answer];
  return { answer: ANSWERS[answer], summary: verdict + tally(routers), differences, gaps };
}

function tally(routers: readonly RouterDiff[]): string {
  if (routers[0]?.name === undefined) return '';
  const counts = (all: readonly { answer: string }[]): string =>
    ['different', 'undecided', 'same', 'unread']
      .map((answer) => [all.filter((one) => one.answer === answer).length, answer] as const)
      .flatMap(([count, answer]) => (count > 0 ? `${grouped(count)} ${answer}` : []))
      .join(', ');
  const sessions = routers.flatMap((router) => router.sessions ?? []);
  return ` Routers: ${counts(routers)}.${sessions.length > 0 ? ` Sessions: ${counts(sessions)}.` : ''}`;
}

function causeKey(one: On<ExplainedDifference>): string {
  const { change, direction, cause, attribute, before, after, route } = one;
  // Without names, only the place tells two statements apart.
  const by =
    cause && cause.policy === undefined
      ? one.new
      : (cause ?? [before?.['decided-by'], after?.['decided-by'], route && one.policy]);
  return JSON.stringify([change, direction, by, attribute?.toSorted()]);
}

function differenceItem(all: readonly On<ExplainedDifference>[]): Item {
  const first = all[0]!;
  const { direction, route, cause } = first;
  const settings = all.flatMap(({ setting = [] }) =>
    setting.map(({ name, before, after }) => `${name} ${valueText(before)} -> ${valueText(after)}`),
  );
  const effects = all.map(({ before, after, attribute: names }) =>
    changeRows(before?.route, after?.route, names)
      .map(([, text]) => text)
      .join(', '),
  );
  const verdicts = [
    describeVerdict(first.before, first['old-decider']),
    describeVerdict(first.after, first['new-decider']),
  ];
  return {
    title: changeTitle(first) + (direction ? ` on ${direction}` : ''),
    subject: nameOf(cause ?? first.after?.['decided-by'] ?? first.before?.['decided-by']),
    extent: extentOf(all),
    rows: [
      row(
        'old',
        all.map((one) => placeText(one.old)),
      ),
      row(
        'new',
        all.map((one) => placeText(one.new)),
      ),
      ...chainRows(all),
      row('setting', settings),
      {
        ...row(
          'prefixes',
          all.flatMap((one) => one['prefix-range'] ?? []),
        ),
        isPartial: all.some((one) => one['more-prefix-ranges']),
      },
      ...(route
        ? [
            ...exampleRows(route).map(([label, text]) => row(label, [text])),
            row('at', all.length > 1 ? [chainName(first)] : []),
            row('before', [verdicts[0]]),
            row('after', [verdicts[1]]),
            row('effect', [...new Set(effects)].slice(0, MOST_EFFECTS)),
          ]
        : []),
    ].filter(({ values }) => values.length > 0),
  };
}

function routersItem(change: NonNullable<RouterDiff['change']>, all: readonly RouterDiff[]): Item {
  const sessions = all.reduce((sum, router) => sum + (router.sessions?.length ?? 0), 0);
  return {
    title: change === 'router-added' ? 'Router added' : 'Router removed',
    extent: `${counted(all.length, 'router')}${sessions > 0 ? ` with ${counted(sessions, 'session')}` : ''}`,
    rows: [
      row(
        'files',
        all.map((router) => router['new-file'] ?? router['old-file']),
      ),
    ],
  };
}

type Chain = On<Pick<ExplainedDifference, 'attachment-point' | 'policy'>>;

function undecidedItems(routers: readonly RouterDiff[]): Item[] {
  const open = routers.flatMap((router): (Chain & { reason: string })[] => {
    const own = router.answer === 'unread' ? undefined : ownReason(router);
    return [...(own === undefined ? [] : [{ reason: own }]), ...(router.undecided ?? [])].map((one) => ({
      ...one,
      reason: withBareMarkers(one.reason),
      router,
    }));
  });
  // One line stands at a different place in each router's file.
  const unplaced = ({ reason, router }: (typeof open)[number]): string =>
    [router['old-file'], router['new-file']]
      .reduce<string>((text, file) => (file ? text.replaceAll(file, '') : text), reason)
      .replace(/(?:\b[Ll]ine |(?<![\da-f]):)\d+/g, '');
  const items = [...groupBy(open, unplaced).values()]
    .sort((a, b) => b.length - a.length)
    .map((all): Item => {
      const whole = all.filter((one) => (one['attachment-point'] ?? one.policy) === undefined);
      const rows = [
        row('why', [shortened(all[0]!.reason, LONGEST_REASON)]),
        ...chainRows(all),
        row(
          'routers',
          whole.map(({ router }) => router.name),
        ),
      ];
      return {
        title: 'Undecided',
        extent: extentOf(all),
        rows: rows.filter(({ values }) => values.length > 0),
      };
    });
  const uncompared = routers.reduce((sum, router) => sum + (router['uncompared-lines'] ?? 0), 0);
  if (uncompared === 0) return items;
  const title = "Not compared, as only one side is a router's text";
  return [...items, { title, extent: `${counted(uncompared, 'line')} that rtpol does not model`, rows: [] }];
}

function lineItems(routers: readonly RouterDiff[]): Item[] {
  const lines = routers.flatMap((router) => (router['other-line'] ?? []).map((one) => ({ ...one, router })));
  // A line whose last number is edited is removed and added. So is one that stands for more than its text shows.
  const stemOf = ({ text }: { text: string }): string => text.replace(/ \d+$/, ' …');
  return [...groupBy(lines, stemOf)]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([stem, all]) => {
      const { change, text } = all[0]!;
      const isOneText = all.every((one) => one.text === text);
      const places = (isOld: boolean): string[] =>
        all
          .filter((one) => (one.change === 'removed') === isOld)
          .map((one) => placeText(one) + (isOneText ? '' : ` (${one.text.slice(stem.length - 1)})`));
      return {
        title: `Unmodelled line ${all.every((one) => one.change === change) ? change : 'changed'}`,
        subject: shortened(isOneText ? text : stem),
        extent: extentOf(all.map(({ router }) => ({ router }))),
        rows: [row('old', places(true)), row('new', places(false))].filter(({ values }) => values.length > 0),
      };
    });
}

function chainRows(all: readonly Chain[]): Row[] {
  return [
    row('sessions', all.filter((one) => one['attachment-point'] !== undefined).map(chainName)),
    row('policies', all.filter((one) => one.policy !== undefined).map(chainName)),
  ];
}

function chainName({ router, 'attachment-point': point, policy }: Chain): string {
  return (router.name === undefined ? '' : `${router.name} `) + (point ?? policy ?? '');
}

function extentOf(all: readonly Chain[]): string | undefined {
  const [sessions, policies] = chainRows(all).map(({ values }) => values.length);
  const chains = [
    ...(sessions ? [counted(sessions, 'session')] : []),
    ...(policies ? [`${grouped(policies)} unattached ${policies === 1 ? 'policy' : 'policies'}`] : []),
  ].join(' and ');
  const routers = new Set(all.flatMap(({ router }) => router.name ?? [])).size;
  return [chains, routers > 0 && counted(routers, 'router')].filter(Boolean).join(' on ') || undefined;
}

function row(label: string, values: readonly (string | undefined)[]): Row {
  return { label, values: [...new Set(values)].filter((value): value is string => Boolean(value)) };
}

function valueText(value: string | undefined): string {
  return value === undefined || value === '' ? '(none)' : value;
}

function nameOf(named: WrittenJson | undefined): string | undefined {
  const parts = [named?.policy, named?.statement].flatMap((name) =>
    name === undefined ? [] : shortened(name),
  );
  return parts.join(' / ') || undefined;
}

function describeVerdict(
  outcome: OutcomeJson = {},
  decider: WrittenJson | undefined = outcome['decided-by'],
): string {
  if (decider) return outcomeText(outcome, nameOf(decider) ?? 'a statement without a name');
  return outcomeText(outcome, outcome['decider-hidden'] ? '(hidden)' : undefined);
}
