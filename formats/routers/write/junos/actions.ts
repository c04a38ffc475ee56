// Changes as lines of `then`.
import { quote } from '../../../../yang/errors.ts';
import type { Work } from '../../../../yang/work.ts';
import { COMMUNITY_KINDS } from '../../junos/bgp-sets.ts';
import type { CommunityList, RouterChange, Source } from '../../model.ts';
import { refuse, undeclared, type Refusals } from '../refusals.ts';
import type { NamedChain } from '../writer.ts';
import { addressOf, membersOf, tagOf } from './conditions.ts';
import { valueList, type Definitions } from './definitions.ts';
import { holdsEvery } from './members.ts';
import { accessOf, bitOf, type Action } from './terms.ts';

type Change = RouterChange & Source;

const KEYWORDS: Readonly<Record<string, string>> = { 'local-pref': 'local-preference', med: 'metric' };
const LONGEST_PREPEND = 255;

/** The actions of as many terms as it takes for Junos to run them all, and in this order. */
export function* stagesOf(
  changes: readonly Change[],
  chain: NamedChain,
  definitions: Definitions,
  refusals: Refusals,
): Work<Action[][]> {
  const stages: Action[][] = [[]];
  const add = (action: Action): void => {
    // An expansion runs after a prepend, wherever it is written.
    const rivals = [action.slot, action.slot.replace('prepend', 'expand')];
    if (stages.at(-1)!.some(({ slot }) => rivals.includes(slot))) stages.push([]);
    stages.at(-1)!.push(action);
  };
  // `community set` would replace every kind, so a replacement is a deletion and an addition.
  const clearsAll =
    COMMUNITY_KINDS.every(
      (kind) => changes.filter((one) => one.kind === 'communities' && one.list.kind === kind).length === 1,
    ) && changes.every((one) => one.kind !== 'communities' || clears(one));
  if (clearsAll)
    add({
      ...communityAction('delete', 'every-community', ['".*:.*"'], definitions),
      ...accessOf(COMMUNITY_KINDS.map((kind) => ({ writes: bitOf(kind) }))),
    });
  for (const change of joined(changes, chain)) {
    const write = (): Action[] =>
      change.kind === 'communities'
        ? communityActions(change, clearsAll, definitions)
        : actionsOf(change, chain);
    for (const action of (yield* refusals.say(change, write)) ?? []) add(action);
  }
  return stages;
}

/** With each run of prepends as one. */
function joined(changes: readonly Change[], { local }: NamedChain): Change[] {
  const all: Change[] = [];
  for (const change of changes) {
    if (change.kind !== 'prepend') all.push(change);
    else {
      const asns = new Array<readonly number[]>(change.times)
        .fill(change.asns.length > 0 ? change.asns : [local.as ?? 1])
        .flat();
      const last = all.at(-1);
      if (last?.kind === 'prepend') all[all.length - 1] = { ...last, asns: [...asns, ...last.asns] };
      else all.push({ ...change, asns, times: 1 });
    }
  }
  return all;
}

function actionsOf(change: Exclude<RouterChange, { kind: 'communities' }>, chain: NamedChain): Action[] {
  const action = (
    attribute: string,
    value: string | number,
    slot = KEYWORDS[attribute] ?? attribute,
  ): Action => ({
    slot,
    text: `${slot} ${value}`,
    writes: bitOf(attribute),
  });
  if ('attribute' in change && change.attribute === 'metric')
    refuse('Junos has one metric, and in a policy for BGP that is the MED. Use set-med.');
  switch (change.kind) {
    case 'set': {
      const { attribute, value } = change;
      if (attribute === 'tag') return [action(attribute, tagOf(value))];
      if (attribute === 'next-hop') return [action(attribute, nextHopOf(String(value), chain))];
      if (attribute !== 'metric-type') return [action(attribute, value)];
      const [, type] =
        /:ospf-type-([12])-metric$/.exec(String(value)) ??
        refuse(`Junos cannot set the metric type ${quote(String(value))}.`);
      return [action(attribute, `type ${type!}`, 'external')];
    }
    case 'add':
      if (change.attribute === 'local-pref' && change.ifAbsent !== 100)
        refuse('Junos counts from 100 where a route has no local preference.');
      return [
        action(change.attribute, `${change.amount < 0 ? 'subtract' : 'add'} ${Math.abs(change.amount)}`),
      ];
    case 'med-from-igp':
      return change.adds ? refuse('Junos cannot add the IGP cost to the MED.') : [action('med', 'igp')];
    case 'prepend':
      if (chain.direction === 'export' && change.asns.some((asn) => asn !== (chain.local.as ?? asn)))
        refuse(
          "On export, Junos would put another AS in front of the router's own. Use expand, of rtpol:edit-as-path.",
        );
      return piecesOf(change.asns).map((piece) => action('as-path', piece, 'as-path-prepend'));
    case 'edit-path':
      if (change.operation === 'expand')
        return piecesOf(change.asns).map((piece) => action('as-path', piece, 'as-path-expand'));
      if (change.operation !== 'repeat-last-as') return undeclared(change.operation);
      if (change.times > 32) refuse('Junos repeats the last AS up to 32 times.');
      return [action('as-path', `last-as count ${change.times}`, 'as-path-expand')];
  }
}

/** The last comes first, as it is to be prepended first. */
function piecesOf(asns: readonly number[]): string[] {
  if (asns.includes(0)) refuse('Junos has no AS 0.');
  const pieces: string[] = [];
  for (let end = asns.length; end > 0; end -= LONGEST_PREPEND)
    pieces.push(`"${asns.slice(Math.max(end - LONGEST_PREPEND, 0), end).join(' ')}"`);
  return pieces;
}

function nextHopOf(value: string, { direction }: NamedChain): string {
  if (value !== 'self') return addressOf(value);
  return direction === 'export'
    ? value
    : refuse(
        'Junos hides a route that it imports with itself as the next hop. For export, give an attachment point and its direction.',
      );
}

function clears({ operation, list }: RouterChange & { kind: 'communities' }): boolean {
  return operation === 'replace' || (operation === 'remove' && holdsEvery(list));
}

function communityActions(
  change: RouterChange & { kind: 'communities' },
  isCleared: boolean,
  definitions: Definitions,
): Action[] {
  const { operation, list } = change;
  const actions: Action[] = [];
  const write = (verb: string, one: CommunityList): void => {
    const members = membersOf(one);
    const name = one.isInline ? members.join(' ') : one.name;
    if (members.length > 0)
      actions.push({ ...communityAction(verb, name, members, definitions), writes: bitOf(one.kind) });
  };
  if (clears(change) && !isCleared) {
    if (list.kind === 'ext-community')
      refuse('Junos can delete every extended community only along with the standard and large ones.');
    write('delete', {
      kind: list.kind,
      name: list.kind === 'community' ? 'every-standard' : 'every-large',
      exact: [],
      expressions: ['.*'],
    });
  }
  if (operation !== 'remove') write('add', list);
  else if (!clears(change)) write('delete', list);
  return actions;
}

function communityAction(
  verb: string,
  name: string,
  members: readonly string[],
  definitions: Definitions,
): Action {
  const community = definitions.define('community', [name], `members ${valueList(members)}`);
  const text = `community ${verb} ${community.name}`;
  // They run in order, but Junos drops one that stands twice.
  return { slot: text, text, writes: 0, uses: [community] };
}
