// The places other than BGP's neighbors where policy is applied, as attachment points. One that is not here, or whose
// policies ask what only that place can answer, stays among the other lines.
import { DIRECTIONS, type Direction } from '../../../evaluator/model/policy.ts';
import { LONGEST_PREFIX } from '../../../evaluator/model/prefix-range.ts';
import { entryIn } from '../../../yang/memoize.ts';
import {
  anyOf,
  decision,
  inList,
  is,
  not,
  type RouterPoint,
  type RouterPolicy,
  type RouterStep,
} from '../model.ts';
import { oneWayPoint } from '../points.ts';
import type { Chains } from './chains.ts';
import type { Hidden } from './hidden.ts';
import { prefixIn } from './route-filters.ts';
import { at, below, instancesOf, namesIn, type Word } from './tree.ts';

interface Use {
  readonly name: string;
  readonly direction: Direction;
  /** Where the policies are named. If it is absent, `level` gives the line. */
  readonly setting: Word | undefined;
  /** Present if the place has a point even without a policy. */
  readonly level?: Word | undefined;
  readonly acceptsByDefault: boolean;
  /** What the router does before its policies, and after them. */
  readonly first?: (line: number) => RouterPolicy;
  readonly last?: (line: number) => RouterPolicy;
}

export function usesOf(root: Word, chains: Chains, hidden: Hidden | undefined): RouterPoint[] {
  const [byPolicy, bySetting] = [new Map<string, boolean>(), new Map<Word, boolean>()];
  const dependsOnPlace = (name: string): boolean =>
    entryIn(byPolicy, name, () => {
      const policy = at(root, 'policy-options', 'policy-statement', name);
      // A subroutine ends in the default of the place.
      return [policy, ...below(policy, 'term')].some((term) => at(term, 'from', 'policy'));
    });
  const isUnclear = (setting: Word): boolean =>
    entryIn(bySetting, setting, () => below(setting).some(({ text }) => namesIn(text).some(dependsOnPlace)));

  const unread = Array.from(hidden?.others ?? [], ([name, marker]) => {
    const chain = { policies: [chains.marking(marker)], acceptsByDefault: false };
    return { name, line: marker.line, groups: [], localAs: undefined, import: chain, export: chain };
  });
  // What is hidden may be the rest of any of the others.
  if (unread.length > 0) return unread;
  return instancesOf(root).flatMap((instance) =>
    [...protocolUses(instance, chains), ...tableUses(instance)].flatMap((use) => {
      const { setting, direction, acceptsByDefault, first, last } = use;
      const line = (setting ?? use.level)?.line;
      if (line === undefined || (setting && isUnclear(setting))) return [];
      const own = chains.of(setting);
      const policies = [
        ...(first && own.length > 0 ? [first(line)] : []),
        ...own,
        ...(last && !own.some((policy) => chains.decides(policy)) ? [last(line)] : []),
      ];
      const name = instance === root ? use.name : `${instance.text}/${use.name}`;
      return oneWayPoint({ name, line }, direction, { policies, acceptsByDefault });
    }),
  );
}

/** At the first level that names any policy. */
function settingAt(keyword: string, ...levels: (Word | undefined)[]): Word | undefined {
  return levels.map((level) => at(level, keyword)).find((setting) => setting?.next?.someActive());
}

function applied(
  name: string,
  direction: Direction,
  acceptsByDefault: boolean,
  ...levels: (Word | undefined)[]
): Use {
  return {
    name: `${name} ${direction}`,
    direction,
    acceptsByDefault,
    setting: settingAt(direction, ...levels),
  };
}

function protocolUses(instance: Word, chains: Chains): Use[] {
  const protocol = (name: string): Word | undefined => at(instance, 'protocols', name);
  const ospfs = [
    ...['ospf', 'ospf3'].map((name) => ({ name, level: protocol(name) })),
    ...below(protocol('ospf3'), 'realm').map((level) => ({ name: `ospf3 realm ${level.text}`, level })),
  ];
  return [
    ...ospfs.flatMap(({ name, level }) => [
      { ...applied(name, 'export', false, level), level },
      {
        ...applied(name, 'import', true, level),
        level,
        first: (line: number) => chains.implied('OSPF internal routes', line, ospfInternal),
      },
    ]),
    {
      ...applied('isis', 'export', false, protocol('isis')),
      last: (line) => chains.implied('IS-IS default export', line, isisDefault),
    },
    ...['rip', 'ripng'].flatMap((name) =>
      below(protocol(name), 'group').flatMap((group) => [
        { ...applied(`${name} group ${group.text}`, 'export', false, group), level: group },
        ...below(group, 'neighbor').map((level) => ({
          ...applied(
            `${name} group ${group.text} neighbor ${level.text}`,
            'import',
            true,
            level,
            group,
            protocol(name),
          ),
          level,
        })),
      ]),
    ),
    applied('ldp', 'import', true, protocol('ldp')),
    {
      ...applied('ldp', 'export', false, protocol('ldp')),
      last: (line) => chains.implied('LDP default export', line, ldpDefault),
    },
  ];
}

function tableUses(instance: Word): Use[] {
  const options = at(instance, 'routing-options');
  const summaries = [options, ...below(options, 'rib')].flatMap((table) =>
    ['aggregate', 'generate'].flatMap((kind) =>
      below(table, kind, 'route').flatMap((route) => {
        const prefix = prefixIn(route.text);
        if (!prefix) return [];
        const name = `${table === options ? '' : `rib ${table!.text} `}${kind} ${route.text}`;
        const setting = settingAt('policy', route, at(table, kind, 'defaults'));
        const [lower, upper] = [prefix.length + 1, LONGEST_PREFIX[prefix.family]];
        const ranges = lower <= upper ? [{ prefix, lower, upper }] : [];
        const test = not(inList({ kind: 'prefix', name: `within ${route.text}`, line: route.line, ranges }));
        const first = (line: number): RouterPolicy => ({
          name: `contributors to ${route.text}`,
          line,
          body: [{ kind: 'if', label: 'not within it', test, then: [decision(false)] }],
        });
        return { name, direction: 'import', acceptsByDefault: true, setting, first } as const;
      }),
    ),
  );
  return [
    ...DIRECTIONS.map((direction) => {
      const name = `vrf-${direction}`;
      return { name, direction, acceptsByDefault: false, setting: settingAt(name, instance) };
    }),
    applied('forwarding-table', 'export', true, at(options, 'forwarding-table')),
    ...below(options, 'rib-groups').map((group): Use => ({
      name: `rib-group ${group.text}`,
      direction: 'import',
      acceptsByDefault: true,
      setting: settingAt('import-policy', group),
    })),
    ...summaries,
  ];
}

/** OSPF's import policy can keep only external routes out of the table. */
function ospfInternal(line: number): RouterStep[] {
  const test = is('route-type', 'ietf-routing-policy:ospf-internal-type');
  return [{ kind: 'if', label: 'internal', line, test, then: [decision(true)] }];
}

/** IS-IS announces its own interfaces' routes, and those of level 1 in level 2. A route does not say if it is one. */
function isisDefault(line: number): RouterStep[] {
  const test = anyOf(['ietf-routing:direct', 'ietf-isis:isis'].map((name) => is('source-protocol', name)));
  const text = 'isis export (its default depends on the interface and the level)';
  return [
    { kind: 'if', label: "IS-IS's own", line, test, then: [{ kind: 'unknown', line, text, basis: '' }] },
  ];
}

/** The manual's table of defaults says that LDP rejects everything, yet without a policy it sends every binding. */
function ldpDefault(line: number): RouterStep[] {
  return [
    { kind: 'unknown', line, text: 'ldp export (no policy decides, and its default is unclear)', basis: '' },
  ];
}
