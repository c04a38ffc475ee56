// The statements that the model does not hold. Each is on the harmless list, or is reported.
import { heedHeap } from '../../../yang/heap.ts';
import { entryIn } from '../../../yang/memoize.ts';
import type { OtherLine } from '../model.ts';
import { digestOfText, type Dependencies } from './dependencies.ts';
import { DEFINITION } from './parse.ts';
import { APPLIES_POLICY, below, phrasesOf, ROUTING_SECTION, type Word } from './tree.ts';

/** Sections that bear on no route, unless a line in them applies a policy. */
const UNRELATED_SECTION =
  /^(?:access|access-profile|accounting-options|applications|apply-macro|bridge-domains|chassis|class-of-service|diameter|dynamic-profiles|ethernet-switching-options|event-options|fabric|firewall|forwarding-options|interfaces|jsrc|multi-chassis|multicast-snooping-options|poe|schedulers|security|services|smtp|snmp|system|unified-edge|version|virtual-chassis|vlans|vmhost|wlan)$/;

const NAME = String.raw`\S+`;
const INSTANCE = `(?:routing-instances ${NAME} )?`;
const BGP = `protocols bgp(?: group ${NAME}(?: neighbor ${NAME})?)?`;
const LEVEL = `(?: (?:realm|area|group|interface|level|neighbor|peer|session|family) ${NAME})*`;
/** Each matches a whole statement. A word with a space in it counts as one word. */
const HARMLESS = new RegExp(
  `^(?:(?:groups|logical-systems) ${NAME} )?(?:${INSTANCE}(?:${[
    // Blocks that only hold other statements.
    `protocols|routing-options(?: rib ${NAME})?(?: (?:static|aggregate|generate|martians|forwarding-table|rib-groups)(?: defaults)?)?`,
    `protocols bgp(?: group ${NAME})?(?: defaults(?: ebgp(?: no-policy)?)?)?|${BGP} family ${NAME}`,
    // Words for people, logs, passwords and timers.
    `description ${NAME}|protocols ${NAME}${LEVEL} description ${NAME}`,
    `(?:routing-options(?: forwarding-table| validation)?|protocols ${NAME}${LEVEL}) traceoptions(?: .*)?`,
    `protocols ${NAME}${LEVEL} (?:hello-)?authentication-(?:key|key-chain|algorithm|type) ${NAME}`,
    `protocols ospf${LEVEL} authentication(?: simple-password ${NAME}| md5 \\d+(?: key ${NAME})?)?`,
    `protocols ${NAME}${LEVEL} (?:hold-time|hello-interval|dead-interval|retransmit-interval) \\d+`,
    `protocols ${NAME}${LEVEL} bfd-liveness-detection(?: no-adaptation| (?:minimum-interval|minimum-receive-interval|multiplier) \\d+)?`,
    `${BGP} (?:log-updown|passive|mtu-discovery|precision-timers|(?:tcp-mss|out-delay) \\d+)`,
    `routing-options nonstop-routing`,
    // Protocols that carry no routes.
    `protocols (?:lldp|lldp-med|lacp|oam|sflow|router-advertisement|rstp|mstp|vstp|stp|layer2-control|igmp-snooping|mld-snooping|dot1x)(?: .*)?`,
  ].join('|')})|routing-instances)$`,
);
/** These name something whose presence counts, even if all that is set in it is harmless. */
const PRESENCE = /^(?:interface|neighbor|peer|session)$/;
/** The order of their values counts. */
const ORDERED = /(?:^|-)(?:import|export|policy|term|then)$|-ribs?$/;
/** Nothing after one of these is printed. */
const BEFORE_SECRET = /key|secret|passw|auth|md5|psk|token|credential|description|apply-macro/;

export interface Others {
  readonly lines: OtherLine[];
  /** The policies and lists that these lines, or the unrelated sections, name. */
  readonly uses: Set<string>;
  /** The words that have a reported statement at or beneath them. */
  readonly holders: ReadonlySet<Word>;
  /** The statements in unrelated sections. */
  readonly skipped: number;
}

/** `modelled` has the last word of each statement that the model holds. `groups` are those that were not inherited. */
export function othersOf(
  root: Word,
  groups: Iterable<Word>,
  modelled: ReadonlySet<Word>,
  dependencies: Dependencies,
): Others {
  const lines: OtherLine[] = [];
  const [uses, digests] = [new Set<string>(), new Map<string, string>()];
  const holders = new Set<Word>();
  let skipped = 0;

  function report(word: Word, path: readonly string[], places: string, text = printable(path)): void {
    lines.push({ line: word.line, key: `${path.map(quoted).join(' ')}${places}`, text });
  }

  /** A line changes when a definition does that its last word leads to. */
  function definitionsIn({ text }: Word): string {
    return entryIn(digests, text, () => {
      const names = dependencies.namesIn([{ words: [text] }]);
      for (const name of names) uses.add(name);
      return names.length > 0 ? ` ${dependencies.digestOf([{ words: [text] }])}` : '';
    });
  }

  /** `places` has the position of each value on the way whose position counts. */
  function visit(word: Word, path: readonly string[], places: string): void {
    heedHeap();
    const [next, earlier] = [below(word), lines.length];
    const above = path.at(-2) ?? '';
    const isStatement = next.length === 0 ? word.isEnd : PRESENCE.test(above) && !path.includes('bgp');
    if (
      isStatement &&
      !modelled.has(word) &&
      !HARMLESS.test(path.map((one) => one.replace(/\s|^$/g, '_')).join(' '))
    ) {
      const mayName = !path[0]!.startsWith('logical-') && above !== 'rib-group';
      report(word, path, places + (mayName ? definitionsIn(word) : ''));
    }
    const isOrdered =
      next.length > 1 &&
      (ORDERED.test(word.text) ||
        above === 'path' ||
        next.every(({ text }) => /^\d+$/.test(text) && !/^(?:level|area|unit)$/.test(word.text)));
    for (const [index, one] of next.entries()) {
      if (isSectionAt(path) && UNRELATED_SECTION.test(one.text)) visitUnrelated(one, [...path, one.text]);
      else visit(one, [...path, one.text], isOrdered ? `${places} #${index}` : places);
    }
    if (lines.length > earlier) holders.add(word);
  }

  function visitUnrelated(word: Word, path: string[]): void {
    const next = below(word);
    if (next.length === 0) skipped++;
    for (const [index, one] of next.entries()) {
      path.push(one.text);
      if (givesOrTakesRoutes(path)) report(one, path, '');
      if (word.text.endsWith('prefix-list')) uses.add(one.text);
      const named = APPLIES_POLICY.test(word.text) && definitionsIn(one);
      if (named) report(one, path, ` #${index}${named}`, `${path[0]!} ... ${word.text} ${one.text}`);
      else visitUnrelated(one, path);
      path.pop();
    }
  }

  function visitSections(level: Word, above: readonly string[]): void {
    for (const section of below(level)) {
      const path = [...above, section.text];
      if (ROUTING_SECTION.test(section.text)) visit(section, path, '');
      else if (UNRELATED_SECTION.test(section.text)) visitUnrelated(section, path);
      // Nobody knows what else it holds, so only its first word is printed.
      else if (level !== root || !/^(?:groups|policy-options)$/.test(section.text))
        report(section, path, ` ${digestOfText([section])}`, `${printable(path)} ...`);
    }
  }

  visitSections(root, []);
  // A definition of another kind, such as `condition`, or a setting for all policies.
  for (const kind of below(root, 'policy-options'))
    for (const { words, line } of DEFINITION.test(kind.text) ? [] : phrasesOf([kind])) {
      const path = ['policy-options', ...words];
      if (words[0] !== 'defaults' || words[1] !== 'route-filter')
        lines.push({ line, key: path.map(quoted).join(' '), text: printable(path) });
    }
  for (const group of groups) visitSections(group, ['groups', group.text]);
  return { lines, uses, holders, skipped };
}

/** An interface's address is a route of its own. Disabling the interface or its unit takes its routes and sessions away. */
function givesOrTakesRoutes(path: readonly string[]): boolean {
  const isAddress = path.at(-4) === 'family' && /^(?:unnumbered-)?address$/.test(path.at(-2)!);
  const isDisabled =
    path.at(-1) === 'disable' && /^(?:interfaces|interface-range|unit)$/.test(path.at(-3) ?? '');
  return (isAddress || isDisabled) && path.includes('interfaces');
}

/** Whether the next word names a section, as it does in an instance. */
function isSectionAt(path: readonly string[]): boolean {
  return /^(?:routing-instances|logical-systems|tenants)$/.test(path.at(-2) ?? '');
}

function quoted(word: string): string {
  return /^[^\s"#{},]+$/.test(word) ? word : JSON.stringify(word);
}

function printable(path: readonly string[]): string {
  const isName = (index: number): boolean => /^(?:groups?|routing-instances)$/.test(path[index - 1] ?? '');
  const last = path.findIndex((word, index) => !isName(index) && BEFORE_SECRET.test(word));
  const shown = (last < 0 ? path : path.slice(0, last + 1)).map((word) =>
    /^\$|\$\d\$/.test(word) ? '...' : word,
  );
  return `${shown.join(' ').slice(0, 200)}${shown.length < path.length ? ' ...' : ''}`;
}
