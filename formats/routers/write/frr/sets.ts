// Each action as `set` lines.
import type { Effect } from '../../../../evaluator/model/policy.ts';
import { EXTENDED, STANDARD } from '../../../../evaluator/route/community-kinds.ts';
import type { Tag } from '../../../../evaluator/route/route.ts';
import { quote } from '../../../../yang/errors.ts';
import { removedSource, type Refuse } from '../writer.ts';
import { checkedLine, communityList, communityWord, isEmpty, keywordOf, type Line } from './lists.ts';
import { localAddress, routerAddress, tagNumber, type Surroundings } from './matches.ts';

export interface SetLine extends Line {
  /** It must run in a clause of its own, before the others. Within a clause, FRR does not keep the order. */
  readonly goesFirst?: boolean;
}

/** Stands for `set metric +0`, which FRR refuses. It is no idle step, as it gives 0 to a route without a MED. */
export const ADD_ZERO: SetLine = { text: 'set metric +0' };

const KEYWORDS: Record<string, string | undefined> = {
  origin: 'origin',
  'local-pref': 'local-preference',
  med: 'metric',
  weight: 'weight',
};

/** Loopback, multicast and reserved addresses, which FRR refuses as next hops. */
const NO_NEXT_HOP = /^((0|127|22[4-9]|2[3-5]\d)\.|::1$|ff[\da-f]{2}:)/i;

/** `family` is that of every route that gets here, if they have but one. */
export function setLinesOf(
  effect: Effect,
  family: 4 | 6 | undefined,
  { local, isExport, refuse }: Surroundings,
): SetLine[] {
  switch (effect.kind) {
    case 'set': {
      const { attribute } = effect;
      const value = effect.value as string | number;
      if (attribute === 'next-hop') return [nextHop(value as string, family, refuse)];
      if (attribute === 'tag') return [{ text: `set tag ${tagNumber(value satisfies Tag, refuse)}` }];
      return [
        { text: `set ${KEYWORDS[attribute] ?? refuse(`A route in bgpd has no ${attribute}.`)} ${value}` },
      ];
    }
    case 'add':
      if (effect.attribute !== 'med') refuse('A route in bgpd has no metric but its MED.');
      if (isExport)
        refuse(
          'On export to an external neighbor, FRR would count from 0 and not from the MED. Set a number.',
        );
      if (effect.amount === 0) return [ADD_ZERO];
      return [{ text: `set metric ${effect.amount < 0 ? '' : '+'}${effect.amount}` }];
    case 'med-from-igp':
      return refuse('FRR cannot set the MED from the IGP cost.');
    case 'next-hop-self':
      return [nextHop(localAddress(local, refuse), family, refuse)];
    case 'prepend-last-as':
      return refuse('A prepend with use-last-as cannot be written for FRR.');
    case 'prepend': {
      const once =
        effect.asns.length > 0 ? effect.asns : [local.as ?? refuse('It needs local-as, which is not given.')];
      if (once.includes(0)) refuse('FRR does not prepend AS 0.');
      return [
        { text: checkedLine(`set as-path prepend${` ${once.join(' ')}`.repeat(effect.times)}`, refuse) },
      ];
    }
    case 'communities':
      return communityLines(effect, refuse);
    case 'extension':
      return refuse('An extension carries it out, and FRR has no such thing.');
  }
}

function nextHop(address: string, family: 4 | 6 | undefined, refuse: Refuse): Line {
  const own = routerAddress(address, refuse).includes(':') ? 6 : 4;
  if (NO_NEXT_HOP.test(address)) refuse(`FRR does not take ${quote(address)} for a next hop.`);
  if (family !== own)
    refuse(
      `FRR gives this next hop to IPv${own} routes only. Add a match-afi-safi for ipv${own}-unicast to the statement.`,
    );
  return { text: `set ${own === 4 ? 'ip next-hop' : 'ipv6 next-hop global'} ${address}` };
}

function communityLines(
  { attribute, operation, members, set }: Extract<Effect, { kind: 'communities' }>,
  refuse: Refuse,
): SetLine[] {
  const keyword = keywordOf(attribute, refuse);
  if (operation === 'remove') {
    if (attribute === EXTENDED) refuse('FRR 8.4 cannot remove some extended communities and keep others.');
    const source = set ?? removedSource(members);
    const list = communityList(attribute, source, members, refuse);
    return isEmpty(list)
      ? []
      : [{ text: `set ${attribute === STANDARD ? 'comm' : 'large-comm'}-list % delete`, list }];
  }
  const words = [...members.exact].map((one) => communityWord(attribute, one, refuse));
  const line = (...parts: string[]): Line => ({
    text: checkedLine(['set', keyword, ...parts].join(' '), refuse),
  });
  if (words.length === 0) return operation === 'replace' ? [line('none')] : [];
  if (attribute !== EXTENDED) return [line(...words, ...(operation === 'add' ? ['additive'] : []))];
  // These lines always add.
  const added = ['rt', 'soo'].flatMap((type) => {
    const values = words.filter((word) => word.startsWith(type)).map((word) => word.slice(type.length + 1));
    return values.length > 0 ? line(type, ...values) : [];
  });
  return operation === 'replace' ? [{ ...line('none'), goesFirst: true }, ...added] : added;
}
