// Sorts a configuration's lines into route-maps, lists and other sections.
import { entryIn } from '../../../yang/memoize.ts';
import type { Line } from '../not-modelled.ts';
import { linesOf } from './lines.ts';
import { addFrrEntry, removeEntry, type List, type ListKind } from './list-entries.ts';
import { ROUTING, vrfIn } from './sections.ts';
import type { Traits } from './traits.ts';

export interface Clause {
  readonly sequence: number;
  header: Line;
  permits: boolean;
  goesOnWhileDenying?: boolean;
  readonly lines: Line[];
  /** Lines that may belong to it, but are no command of a route-map. */
  readonly faults: Line[];
}

export interface Configuration {
  readonly traits: Traits;
  readonly routeMaps: Map<string, Map<number, Clause>>;
  /** By kind and name, with a space between. */
  readonly lists: Map<string, List>;
  /** Each `router bgp` line, with those beneath it, by the VRF that it names. */
  readonly routers: Map<string, Line[][]>;
  /** The commands that change what other lines mean, without their arguments. */
  readonly settings: Set<string>;
  /** Every other line, with those beneath it, by its text. */
  readonly sections: Map<string, Line[][]>;
}

const ROUTE_MAP = /^(no |default )?route-map (\S+)(?: (permit|deny))?(?: (\d{1,10}))?( .*)?$/;
/** `route-map NAME in` applies one, and the last two change no verdict. */
const NO_CLAUSE = /^ (?:in|out|import|export|optimization|pbr-statistics)(?: |$)/;
const CLAUSE_LINE = /^(?:no |default )?(?:match|set|on-match|continue|call|sub-route-map|description)(?: |$)/;
const LIST =
  /^(no |default )?(?:(ip(?:v6)? prefix-list|ipv6 access-list)|(?:ip )?(access-list)|(?:ip|bgp) (as-path access-list|(?:large-|ext)?community-list))(?: (standard|expanded|extended|regexp))? (\S+)(?: (.*))?$/;
const POLICY_LIST = /^(no )?ip policy-list (\S+)(?: (.*))?$/;
const ENTRY = /^(?:(?:seq(?:uence)? )?(\d{1,10}) )?(permit|deny)(?: (.*))?$/;
const ENTRY_START = /^(?:no )?(?:seq|sequence|permit|deny|remark|\d+)(?: |$)/;
const REMARK = /^(?:(?:seq )?\d+ )?(?:description|remark)(?: |$)/;
const BGP_LINE = /^(?:no |default )?(?:neighbor|address-family|exit-address-family|bgp|distribute-list) ?/;
const HAS_LINES = /^(?:(?:ipv6 )?router|interface|ip vrf|vrf(?! forwarding| member)) /;
const OTHER_SECTION =
  /^(?:(?:ipv6 )?router|interface|line|hostname|vrf (?:definition|context|instance)|ip(?:v6)? (?:route|protocol)|snmp-server|username|aaa|ntp|logging|feature|hardware|boot) |^end$/;
const SETTING =
  /^(?:ip as-path regex-mode string|ip bgp-community new-format|bgp community alias|version(?= \d+\.))(?= |$)/;

/** Takes a line if it belongs to the section that is open. */
type Section = (line: Line) => boolean;

export function readConfiguration(text: string, traits: Traits): Configuration {
  const configuration: Configuration = {
    traits,
    routeMaps: new Map(),
    lists: new Map(),
    routers: new Map(),
    settings: new Set(),
    sections: new Map(),
  };
  let section: Section | undefined;
  let lastClause: Clause | undefined;
  for (const typed of linesOf(text, traits.ignoresCase)) {
    const line = { ...typed, text: traits.completed(typed.text) };
    const [routeMap, list] = [ROUTE_MAP.exec(line.text), LIST.exec(line.text)];
    const isRouteMap = routeMap && !(NO_CLAUSE.test(routeMap[5] ?? '') && !routeMap[3]);
    if (isRouteMap) {
      lastClause = openClause(configuration, line, routeMap);
      section = lastClause && clauseSection(lastClause);
    } else if (list) section = openList(configuration, line, list);
    else if (POLICY_LIST.test(line.text)) section = openPolicyList(configuration, line);
    else if (SETTING.test(line.text)) {
      configuration.settings.add(SETTING.exec(line.text)![0]);
      // A line that is not modelled may name the alias.
      if (line.text.startsWith('bgp community alias ')) configuration.settings.add(line.text);
    } else if (/^(?:no )?router bgp(?: |$)/.test(line.text) || !section?.(line)) {
      section = openSection(configuration, line);
      // In a file without indentation, a mistyped line must not cut the rest of a clause off unnoticed.
      if (
        lastClause &&
        line.indent <= lastClause.header.indent &&
        /^(?:match|set|on-match|continue|call) /.test(line.text)
      )
        lastClause.faults.push(firstWordOf(line));
    }
  }
  return configuration;
}

function openClause(
  { routeMaps, traits }: Configuration,
  header: Line,
  [, no, name = '', action, number, rest]: RegExpExecArray,
): Clause | undefined {
  const sequence = Number(number ?? 10);
  const isTaken = traits.takes(header.text);
  if (no && rest === undefined && isTaken) {
    routeMaps.get(name)?.delete(sequence);
    if (number === undefined || routeMaps.get(name)?.size === 0) routeMaps.delete(name);
    return undefined;
  }
  const permits = action !== 'deny';
  const clauses = entryIn(routeMaps, name, () => new Map<number, Clause>());
  // Without a number IOS edits a route-map's only clause, and without an action a clause may keep its own.
  const isVague =
    (number === undefined && clauses.size > Number(clauses.has(sequence))) ||
    (action === undefined && clauses.get(sequence)?.permits === false);
  const clause = entryIn(clauses, sequence, (): Clause => ({
    sequence,
    header,
    permits,
    lines: [],
    faults: [],
  }));
  // FRR has refused any `on-match` that came while the clause denied.
  if (traits.continueInDeny === 'is refused' && permits && clause.goesOnWhileDenying)
    clause.faults.push(header);
  clause.permits = permits;
  if (rest !== undefined || isVague || !isTaken) clause.faults.push(header);
  return clause;
}

function clauseSection(clause: Clause): Section {
  const { header, lines, faults } = clause;
  return (line) => {
    if (!clause.permits && /^(?:on-match|continue) /.test(line.text)) clause.goesOnWhileDenying = true;
    if (CLAUSE_LINE.test(line.text)) lines.push(line);
    else if (line.indent <= header.indent || /^(?:exit|end|quit)$/.test(line.text)) return false;
    else faults.push(firstWordOf(line));
    return true;
  };
}

/** A line that is not known to be policy may hold a secret. */
function firstWordOf(line: Line): Line {
  return { ...line, text: line.text.replace(/ .*/, ' ...') };
}

function openList(
  { lists, traits }: Configuration,
  header: Line,
  [, no, prefixKind, accessKind, bgpKind, style, name = '', rest]: RegExpExecArray,
): Section | undefined {
  const kind = (prefixKind ?? accessKind ?? bgpKind) as ListKind;
  const key = `${kind} ${name}`;
  if (name === 'sequence-number' && rest === undefined) return undefined;
  if (no && rest === undefined) {
    if (traits.takes(header.text)) lists.delete(key);
    else if (lists.has(key)) lists.get(key)!.fault ??= header;
    return undefined;
  }
  const isExpanded = kind.endsWith('community-list') && (style ? style !== 'standard' : Number(name) >= 100);
  const list = entryIn(lists, key, () => emptyList(kind, name, header, isExpanded));
  // Before an entry of another kind of list, IOS's `no` removes the whole list.
  const isOdd = no ? !kind.endsWith('prefix-list') : list.isExpanded !== isExpanded;
  if (isOdd || ((no !== undefined || rest === undefined) && !traits.takes(header.text)))
    list.fault ??= header;
  else if (rest !== undefined) addEntry(list, header, no ? `no ${rest}` : rest, traits);
  if (rest !== undefined) return undefined;
  return (line) => {
    const belongs = ENTRY_START.test(line.text) || (line.indent > header.indent && line.text !== 'exit');
    if (belongs) addEntry(list, ENTRY_START.test(line.text) ? line : firstWordOf(line), line.text, traits);
    return belongs;
  };
}

function emptyList(kind: ListKind, name: string, { line }: Line, isExpanded = false): List {
  return { kind, name, line, isExpanded, entries: new Map(), highest: 0, held: new Map() };
}

function openPolicyList({ lists }: Configuration, header: Line): Section | undefined {
  const [, no, name = '', action] = POLICY_LIST.exec(header.text)!;
  if (no) {
    lists.delete(`policy-list ${name}`);
    return undefined;
  }
  const list = entryIn(lists, `policy-list ${name}`, () => emptyList('policy-list', name, header));
  // No manual says what `deny` does to the clause that names the list.
  if (action !== 'permit') list.fault ??= header;
  return (line) => {
    if (/^(?:no )?match /.test(line.text)) (list.lines ??= []).push(line);
    else if (line.indent <= header.indent || line.text === 'exit') return false;
    else list.fault ??= firstWordOf(line);
    return true;
  };
}

function addEntry(list: List, source: Line, text: string, traits: Traits): void {
  const body = text.replace(/^no /, '');
  if (REMARK.test(body)) return;
  const [, number = /^(?:seq )?(\d{1,10})$/.exec(body)?.[1], action, value = ''] = ENTRY.exec(body) ?? [];
  const entry = { source, permits: action === 'permit', value, isRefused: !traits.takes(source.text) };
  const given = number === undefined ? undefined : Number(number);
  if (body !== text) {
    if (!removeEntry(list, source, given, action === undefined ? undefined : entry)) list.fault ??= source;
    return;
  }
  if (action !== undefined && traits.repeatedEntry === 'is dropped') {
    addFrrEntry(list, given, entry);
    return;
  }
  const step = /as-path|community/.test(list.kind) ? traits.bgpListStep : 10;
  const sequence = given ?? list.highest + (list.kind.endsWith('prefix-list') ? traits.prefixListStep : step);
  if (action === undefined || list.entries.has(sequence)) list.fault ??= source;
  else list.entries.set(sequence, entry);
  list.highest = Math.max(list.highest, sequence);
}

function openSection({ routers, sections }: Configuration, header: Line): Section | undefined {
  const [lines, text] = [[header], header.text.replace(/^no /, '')];
  const isBgp = /^router bgp(?: |$)/.test(text);
  const [all, key] = isBgp ? [routers, vrfIn(text) ?? 'default'] : [sections, text];
  if (text === header.text) entryIn(all, key, () => []).push(lines);
  else if ((HAS_LINES.test(`${text} `) && all.delete(key)) || isBgp) return undefined;
  else entryIn(all, header.text, () => []).push(lines);
  let isIndented = false;
  return (line) => {
    const isBeneath = line.indent > header.indent;
    isIndented ||= isBeneath;
    // Without indentation, only the start of another section shows that this one has ended.
    const belongs =
      (isBeneath && (HAS_LINES.test(text) || !OTHER_SECTION.test(line.text))) ||
      (isBgp && BGP_LINE.test(line.text)) ||
      (HAS_LINES.test(text) &&
        !isIndented &&
        !OTHER_SECTION.test(line.text) &&
        !(text.startsWith('interface ') && ROUTING.test(line.text)));
    if (belongs) lines.push(line);
    return belongs;
  };
}

/** In the order in which the router tries them. */
export function inSequence<Item>(items: ReadonlyMap<number, Item>): Item[] {
  return [...items].sort(([a], [b]) => a - b).map(([, item]) => item);
}
