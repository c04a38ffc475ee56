import type { SetKind } from '../../../evaluator/model/extension.ts';
import { pathOf, type AddressSet, type DefinedSet, type PrefixSet } from '../../../evaluator/model/policy.ts';
import { PREFIX_SETS } from '../../../evaluator/model/prefix-sets.ts';
import { setsOf, type PolicyModel } from '../../../evaluator/model/read-model.ts';
import {
  AS_PATH_SETS,
  AS_PATH_TEXT_SETS,
  COMMUNITY_SETS,
  NEIGHBOR_SETS,
  NEXT_HOP_SETS,
  TAG_SETS,
} from '../../../evaluator/model/set-kinds.ts';
import { quote } from '../../../yang/errors.ts';
import { distinctBy, type JsonObject } from '../../documents/conversion.ts';
import { pathWithUnderscores } from '../../expressions/to-characters.ts';
import { addressOf, communitiesOf, entry, hasEquivalent, type Refusals } from './shapes.ts';

/** Sets that OpenConfig keeps otherwise than RFC 9067, by name. Statements read the one and add to the other. */
export interface SharedSets {
  readonly neighbors: Map<string, readonly string[]>;
  readonly nextHops: ReadonlyMap<string, readonly string[]>;
}

export function sharedSetsOf(model: PolicyModel, refusals: Refusals): SharedSets {
  const byName = (kind: SetKind<AddressSet>, leafList: string): Map<string, string[]> =>
    new Map(
      setsOf(model, kind).map((set) => [
        set.name,
        Array.from(set.members, (text) => addressOf(text, pathOf(set, leafList), refusals)),
      ]),
    );
  return { neighbors: byName(NEIGHBOR_SETS, 'address'), nextHops: byName(NEXT_HOP_SETS, 'next-hop') };
}

export function definedSetsOf(model: PolicyModel, { neighbors }: SharedSets, refusals: Refusals): JsonObject {
  const bgpSets: Record<string, JsonObject> = {};
  for (const [kind, setKind] of COMMUNITY_SETS) {
    const sets = setsOf(model, setKind).map((set) => {
      if (!hasEquivalent(kind)) refusals.noEquivalent(set.path);
      if (set.members.except.length > 0) refusals.noEquivalent(pathOf(set, 'rtpol:except'));
      const members = hasEquivalent(kind) ? set.members.written : [];
      return entry(
        { [`${kind.name}-set-name`]: set.name },
        { [`${kind.name}-member`]: communitiesOf(members, kind, pathOf(set, 'member'), refusals) },
      );
    });
    bgpSets[`${kind.name}-sets`] = { [`${kind.name}-set`]: sets };
  }
  const asPathSets = setsOf(model, AS_PATH_SETS).map((set) => {
    const members = set.members.map(({ text }) => {
      const translated = pathWithUnderscores(text);
      if (translated === undefined)
        refusals.add(
          pathOf(set, 'member'),
          `${quote(text.trim())} is too long or too intricate to be put in characters. Split it.`,
        );
      return translated;
    });
    return entry({ 'as-path-set-name': set.name }, { 'as-path-set-member': distinctBy(members) });
  });
  for (const { path } of setsOf(model, AS_PATH_TEXT_SETS)) refusals.noEquivalent(path);
  const tagSets = setsOf(model, TAG_SETS).map(({ name, members }) =>
    entry({ name }, { 'tag-value': members.written }),
  );
  return {
    'prefix-sets': { 'prefix-set': prefixSetsOf(setsOf(model, PREFIX_SETS), refusals) },
    'neighbor-sets': {
      'neighbor-set': Array.from(neighbors, ([name, address]) => entry({ name }, { address })),
    },
    'tag-sets': { 'tag-set': tagSets },
    'openconfig-bgp-policy:bgp-defined-sets': { ...bgpSets, 'as-path-sets': { 'as-path-set': asPathSets } },
  };
}

/** The two modes of a name become one set. */
function prefixSetsOf(sets: readonly DefinedSet<PrefixSet>[], refusals: Refusals): JsonObject[] {
  const byName = new Map<string, { mode: string; prefix: JsonObject[] }>();
  for (const { name, path, members } of sets) {
    const ranges = [...(members.entries?.toArray() ?? [])];
    if (members.hasDefault) ranges.push([members.family === 4 ? '0.0.0.0/0' : '::/0', 0, 0]);
    const prefix = ranges.map(([text, lower, upper]) =>
      entry({
        'ip-prefix': addressOf(text, path, refusals),
        'masklength-range': lower === upper && text.endsWith(`/${lower}`) ? 'exact' : `${lower}..${upper}`,
      }),
    );
    const other = byName.get(name);
    byName.set(name, {
      mode: other ? 'MIXED' : `IPV${members.family}`,
      prefix: other?.prefix.concat(prefix) ?? prefix,
    });
  }
  return Array.from(byName, ([name, { mode, prefix }]) =>
    entry({ name }, { mode }, { prefixes: { prefix } }),
  );
}
