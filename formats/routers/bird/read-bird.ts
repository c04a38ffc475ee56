// Reads the filters and BGP sessions of BIRD 2 and 3.
import type { Router } from '../model.ts';
import { Chains } from './chains.ts';
import { Configuration } from './configuration.ts';
import { Filters } from './filters.ts';
import { OtherLines } from './other-lines.ts';
import { protocolsOf } from './protocols.ts';
import { Sessions } from './sessions.ts';
import { Tables } from './tables.ts';

const NAME = String.raw`(?:\w{1,200}|'[\w.:-]{1,200}')`;
const TYPES = 'bgp|static|kernel|device|direct|pipe|ospf|rip|babel|rpki|bfd|radv';
export const BIRD_FORM = new RegExp(
  `^(?:[ \\t]{0,40}(?:${[
    String.raw`router id [\w.]{1,200};`,
    String.raw`(?:protocol|template) (?:${TYPES})(?:[ \t]+[\w'.:-]{1,200}){0,4}\s{0,200}\{`,
    String.raw`(?:ipv|roa)[46] table ${NAME}(?: sorted)?;`,
    String.raw`define ${NAME}[ \t]{0,200}=`,
    String.raw`function ${NAME} ?\(`,
  ].join('|')})|${NAME} = \\[|include "[^"\\n]{1,1000}";)`,
  'm',
);
/** Junos's firewall filters begin alike, and have terms. */
const FILTER = new RegExp(
  String.raw`^[ \t]{0,40}filter ${NAME}\s{0,200}(?:\{|[a-z]{2,10} [\w ]{1,200};)`,
  'm',
);
const OF_OTHERS =
  /^[ \t]{0,40}(?:route-map \S|router bgp |policy-options\b|policy-statement \S|term \S{1,200} \{|firewall \{|(?:sub)?module \S{1,200} \{)/m;

export function isBird(text: string): boolean {
  return (
    (BIRD_FORM.test(text) || (FILTER.test(text) && /\b(?:accept|reject)\b/.test(text))) &&
    !OF_OTHERS.test(text)
  );
}

export function readBird(text: string): Router {
  const configuration = new Configuration(text);
  const current = read(configuration, false);
  if (current.misses === 0 || current.hasSeries) return current.router;
  // A filter that tests only the copies which it made at its start, as rtpol's own do, sees the route as it came.
  const original = read(configuration, true);
  return original.misses < current.misses ? original.router : current.router;
}

function read(configuration: Configuration, seesOriginal: boolean) {
  const protocols = protocolsOf(configuration);
  const filters = new Filters(configuration, protocols, seesOriginal);
  const lists = filters.namedLists();
  const [tables, others] = [new Tables(protocols), new OtherLines(filters)];
  const chains = new Chains(filters, tables, others);
  const { points } = new Sessions(filters, tables, chains, others);
  const inChains = new Set(Array.from(tables.ownPipes.values(), ({ protocol }) => protocol));
  for (const one of protocols) if (one.type !== 'bgp' && !inChains.has(one)) others.addProtocol(one);
  const setting = (name: string): string | undefined => {
    const option = configuration.options.findLast(({ words }) => words.slice(0, -1).join(' ') === name);
    const value = option && filters.valueOf(option, option.words.at(-1));
    return value?.type === 'ip' || value?.type === 'string' ? value.value : undefined;
  };
  const addresses = [setting('router id'), ...points.map(({ localAddress }) => localAddress)];
  const policies = filters.policies();
  const router: Router = {
    hostname: setting('hostname'),
    addresses: [...new Set(addresses.filter((address) => address !== undefined))],
    joinsInstances: tables.joinsInstances,
    lists,
    policies,
    seesChanges: !seesOriginal,
    points,
    otherUses: others.uses,
    otherLines: [...others.lines, ...filters.linesOfUnusedFilters],
    notes: [],
  };
  return { router, misses: filters.misses, hasSeries: chains.hasSeries };
}
