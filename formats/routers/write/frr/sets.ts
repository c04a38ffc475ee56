// A run of changes as `set` lines. A clause holds one line of each kind, and FRR does not promise to run them in order.
// So changes of one attribute are joined where that is exact, and go into clauses of their own where it is not.
import { quote } from '../../../../yang/errors.ts';
import type { Work } from '../../../../yang/work.ts';
import {
  isChange,
  type CommunityList,
  type RouterChange,
  type RouterStep,
  type Source,
} from '../../model.ts';
import { refuse, undeclared, type Refusals } from '../refusals.ts';
import { removedSource, type NamedChain } from '../writer.ts';
import {
  communityRule,
  communityWord,
  exceptionsOf,
  keywordOf,
  listLine,
  memberTest,
  removalRules,
  trimmed,
} from './entries.ts';
import { checkedLine, type Line } from './lists.ts';
import { routerAddress, tagNumber } from './matches.ts';

/** With a `family`, it is for the routes of that family alone. */
export type Change = RouterChange & Source & { readonly family?: 4 };

/** Changes of one kind of community: all go if it `replaces`, and otherwise those in `removed`. Then `added` come. */
interface Edit {
  readonly kind: 'edit';
  readonly replaces: boolean;
  readonly removed: readonly CommunityList[];
  readonly added: CommunityList;
}

type Joined = Exclude<Change, { kind: 'communities' }> | Edit;

/** Stands for `set metric +0`, which FRR refuses. It is no idle step, as it gives 0 to a route without a MED. */
export const ADD_ZERO: readonly Line[] = [];

const KEYWORDS: Record<string, string | undefined> = {
  origin: 'origin',
  'local-pref': 'local-preference',
  med: 'metric',
  weight: 'weight',
};

/** Loopback, multicast and reserved addresses, which FRR refuses as next hops. */
const NO_NEXT_HOP = /^((0|127|22[4-9]|2[3-5]\d)\.|::1$|ff[\da-f]{2}:)/i;
/** This many of the longest values fit on a line. */
const MOST_JOINED = 100;

/** Undefined unless a `set` line can say the step. That of an IPv4 next hop needs no test of the family around it. */
export function changeOf(step: RouterStep): Change | undefined {
  if (isChange(step)) return step;
  if (step.kind !== 'if' || step.label !== undefined || step.else?.length || step.test.kind !== 'in')
    return undefined;
  const [{ list }, [change, another]] = [step.test, step.then];
  const [range, more] = list.kind === 'prefix' ? list.ranges : [];
  const isIpv4 = !more && range?.prefix.family === 4 && range.lower === 0 && range.upper === 32;
  const setsNextHop =
    change?.kind === 'set' && change.attribute === 'next-hop' && /^[\d.]+$/.test(String(change.value));
  return isIpv4 && setsNextHop && !another ? { ...change, family: 4 } : undefined;
}

/** The lines of each clause in turn, of which there is at least one. `family` is that of every route, if they have one. */
export function* stagesOf(
  changes: readonly Change[],
  family: 4 | 6 | undefined,
  chain: NamedChain,
  refusals: Refusals,
): Work<(readonly Line[])[]> {
  const stages: (readonly Line[])[] = [];
  const open = new Map<string, { change: Joined; lines: Line[] }>();
  const close = (): void => {
    stages.push([...open.values()].flatMap(({ lines }) => lines));
    open.clear();
  };
  for (const given of changes) {
    yield* refusals.say(given, () => {
      const slot =
        given.kind === 'communities' ? given.list.kind : 'attribute' in given ? given.attribute : given.kind;
      const [earlier, own] = [open.get(slot), given.kind === 'communities' ? editOf(given) : given];
      const both = earlier && joined(earlier.change, own);
      const change = both ?? own;
      const lines = linesOf(change, given.family ?? family, chain);
      if (change.kind === 'add' && change.amount === 0) {
        close();
        stages.push(ADD_ZERO);
      } else if (change.kind === 'edit' && change.replaces && slot === 'ext-community' && lines.length > 1) {
        // `set extcommunity none` must run before the lines that add.
        if (earlier) close();
        open.set(slot, { change, lines: lines.slice(0, 1) });
        close();
        open.set(slot, { change: { ...change, replaces: false }, lines: lines.slice(1) });
      } else {
        if (earlier && !both) close();
        open.set(slot, { change, lines });
      }
    });
  }
  close();
  return stages;
}

function editOf({ operation, list }: RouterChange & { kind: 'communities' }): Edit {
  if (operation !== 'remove')
    return { kind: 'edit', replaces: operation === 'replace', removed: [], added: list };
  if (list.kind === 'ext-community')
    refuse('FRR 8.4 cannot remove some extended communities and keep others.');
  return { kind: 'edit', replaces: false, removed: [list], added: { ...list, exact: [] } };
}

/** One change that does what the two do in turn, if there is one. */
function joined(first: Joined, second: Joined): Joined | undefined {
  if (first.kind === 'prepend' && second.kind === 'prepend') {
    const asns = [second, first].flatMap(({ asns, times }) =>
      Array.from({ length: times }, () => asns).flat(),
    );
    const isSpelledOut = first.asns.length > 0 && second.asns.length > 0;
    return isSpelledOut && asns.length <= MOST_JOINED ? { kind: 'prepend', asns, times: 1 } : undefined;
  }
  if (first.kind !== 'edit' || second.kind !== 'edit') return undefined;
  if (second.replaces) return second;
  const [removal] = second.removed;
  const exact = [
    ...new Set([
      ...first.added.exact.filter((one) => !removal || !memberTest(removal)(one)),
      ...second.added.exact,
    ]),
  ];
  // A deny in a list holds for all later entries.
  const kept = new Set(removal && exceptionsOf(removal));
  const clashes =
    removal?.expressions?.length && first.removed.flatMap(exceptionsOf).some((text) => !kept.has(text));
  if (clashes || exact.length > MOST_JOINED) return undefined;
  const removed = first.replaces ? [] : [...first.removed, ...second.removed];
  return { ...first, removed, added: { ...first.added, exact } };
}

function linesOf(change: Joined, family: 4 | 6 | undefined, { local, direction }: NamedChain): Line[] {
  switch (change.kind) {
    case 'set': {
      const { attribute, value } = change;
      if (attribute === 'next-hop') return nextHop(value === 'self' ? local.address : String(value), family);
      if (attribute === 'tag') return [{ text: `set tag ${tagNumber(value)}` }];
      return [{ text: `set ${KEYWORDS[attribute] ?? undeclared(attribute)} ${value}` }];
    }
    case 'add':
      if (change.attribute === 'local-pref')
        refuse('What FRR adds to, on a route without a local-pref, depends on its version. Set a number.');
      if (direction === 'export')
        refuse(
          'On export to an external neighbor, FRR would count from 0 and not from the MED. Set a number.',
        );
      return [{ text: `set metric ${change.amount < 0 ? '' : '+'}${change.amount}` }];
    case 'prepend': {
      const once = change.asns.length > 0 ? change.asns : [local.as];
      if (once.includes(0)) refuse('FRR does not prepend AS 0.');
      return [{ text: checkedLine(`set as-path prepend${` ${once.join(' ')}`.repeat(change.times)}`) }];
    }
    case 'edit':
      return [...deletion(change), ...additions(change)];
    default:
      return undeclared(change.kind);
  }
}

function nextHop(address: string | undefined, family: 4 | 6 | undefined): Line[] {
  if (address === undefined) return [];
  const own = routerAddress(address).includes(':') ? 6 : 4;
  if (NO_NEXT_HOP.test(address)) refuse(`FRR does not take ${quote(address)} for a next hop.`);
  if (family !== own)
    refuse(
      `FRR gives this next hop to IPv${own} routes only. Add a match-afi-safi for ipv${own}-unicast to the statement.`,
    );
  return [{ text: `set ${own === 4 ? 'ip next-hop' : 'ipv6 next-hop global'} ${address}` }];
}

/** The list tests each community alone. It spares those that are added, so the order of the two lines does not matter. */
function deletion({ removed, added }: Edit): Line[] {
  const exact = added.exact.filter((one) => removed.some((list) => memberTest(list)(one)));
  const [first] = removed;
  if (!first) return [];
  const spared = communityRule(
    { kind: added.kind, name: '', exact },
    { ...removedSource(first), variant: `but ${exact.join()}` },
  );
  const line = listLine(trimmed([{ ...spared, permits: false }, ...removalRules(removed)]));
  return line ? [{ ...line, text: `set ${added.kind.replace('community', 'comm')}-list % delete` }] : [];
}

function additions({ replaces, added }: Edit): Line[] {
  const words = added.exact.map(communityWord);
  const line = (...parts: string[]): Line => ({
    text: checkedLine(['set', keywordOf(added), ...parts].join(' ')),
  });
  if (words.length === 0) return replaces ? [line('none')] : [];
  if (added.kind !== 'ext-community') return [line(...words, ...(replaces ? [] : ['additive']))];
  // These lines always add.
  const lines = ['rt', 'soo'].flatMap((type) => {
    const values = words.filter((word) => word.startsWith(type)).map((word) => word.slice(type.length + 1));
    return values.length > 0 ? line(type, ...values) : [];
  });
  return replaces ? [line('none'), ...lines] : lines;
}
