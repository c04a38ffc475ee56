// Sorts the lines of an IOS XR configuration into policies, sets, and a tree of all the others.
import { RtpolError } from '../../../yang/errors.ts';
import type { Line } from '../not-modelled.ts';
import { linesOf, withoutTerminalCodes } from '../route-maps/lines.ts';

/** A policy or a set. */
export interface Definition extends Line {
  /** The words before its name, such as `route-policy` or `extcommunity-set rt`. */
  readonly kind: string;
  readonly name: string;
  readonly parameters: readonly string[];
  readonly lines: Line[];
}

export interface Block extends Line {
  /** By `keyOf`, so that a later line replaces an earlier one as on the router. */
  readonly children: Map<string, Block>;
}

export interface Configuration {
  /** By kind and name, with a space between. */
  readonly definitions: Map<string, Definition>;
  /** The values of `policy-global`, by `$name`. */
  readonly globals: Map<string, string>;
  readonly root: Block;
}

const DEFINITION =
  /^(no )?(route-policy|extcommunity-set \S+|(?:prefix|as-path|as|community|large-community|tag|rd|ospf-area|mac|esi|etag)-set) ([^ ()]+)(?: ?\(([^()]*)\))?$/;
const FAMILY = String.raw`address-family (?:link-state link-state|\S+(?: (?:unicast|multicast|labeled-unicast|flowspec|evpn|vpls-vpws|mspw|mdt|mvpn|rt-filter|sr-policy|tunnel))?)`;
/** `show running-config formal` prints these before each line beneath them. */
const OPENER = new RegExp(
  String.raw`^(router bgp \S+(?: instance \S+)?|router static|router (?:ospf|ospfv3|isis|eigrp) \S+|(?:vrf|neighbor|(?:neighbor|session|af)-group|interface(?: preconfigure)?) \S+|${FAMILY})(?: |$)`,
);
const HOLDS_ONE_VALUE =
  /^(?:use \S+|remote-as|local-as|description|update-source|maximum-prefix|default-originate|table-policy|hostname|as-format|shutdown|next-hop-self|route-reflector-client|send-(?:extended-)?community-ebgp|bgp confederation identifier|bgp default local-preference|(?:im|ex)port route-policy)(?= |$)/;
const DEEPEST_BLOCK = 32;

export function refuse({ line }: Line, message: string): never {
  throw new RtpolError({ tag: 'invalid-value', line, message });
}

export function readConfiguration(text: string): Configuration {
  const root: Block = { line: 1, indent: -1, text: '', children: new Map() };
  const configuration: Configuration = { definitions: new Map(), globals: new Map(), root };
  const lines = linesOf(withoutTerminalCodes(text), false);
  const open = [{ indent: -1, block: root }];
  for (const line of lines) {
    const [, no, kind, name = '', parameters] = DEFINITION.exec(line.text) ?? [];
    while (open.at(-1)!.indent >= line.indent) open.pop();
    // Beneath another section, `route-policy NAME` applies one.
    if (kind !== undefined && open.length === 1) {
      const key = `${kind} ${name}`;
      configuration.definitions.delete(key);
      if (no) continue;
      const body = linesUpTo(kind === 'route-policy' ? 'end-policy' : 'end-set', line, lines);
      configuration.definitions.set(key, {
        ...line,
        kind,
        name,
        parameters: listed(parameters),
        lines: body,
      });
    } else if (line.text === 'policy-global') {
      configuration.globals.clear();
      for (const one of linesUpTo('end-global', line, lines)) addGlobals(one, configuration.globals);
    } else if (/^end-(?:policy|set|global)$/.test(line.text))
      refuse(
        line,
        `This "${line.text}" closes nothing. Check the line that should open it, and its indentation.`,
      );
    else if (open.length === 1 && /^(?:route-map|ip prefix-list) /.test(line.text))
      refuse(line, 'IOS XR has no such command, but other lines of this text are those of IOS XR.');
    else if (open.length > DEEPEST_BLOCK) refuse(line, `Blocks nest more than ${DEEPEST_BLOCK} deep here.`);
    else if (!/^(?:exit|root|commit|end|end-group)$/.test(line.text))
      open.push({ indent: line.indent, block: add(open.at(-1)!.block, line) });
  }
  return configuration;
}

export function listed(text = ''): string[] {
  return text.trim() === '' ? [] : text.split(',').map((one) => one.trim());
}

function linesUpTo(end: string, header: Line, lines: Iterator<Line>): Line[] {
  const body: Line[] = [];
  for (let next = lines.next(); !next.done && !DEFINITION.test(next.value.text); next = lines.next()) {
    if (next.value.text === end) return body;
    body.push(next.value);
  }
  return refuse(header, `This has no "${end}" line, so the file may be cut short.`);
}

function addGlobals(line: Line, globals: Map<string, string>): void {
  for (const entry of listed(line.text).filter(Boolean)) {
    const [, name, value] = /^(\w+) '([^']*)'$/.exec(entry) ?? refuse(line, "Expected NAME 'VALUE'.");
    globals.set(`$${name!}`, value!);
  }
}

/** Gives the block into which the lines beneath this one go. */
function add(parent: Block, line: Line): Block {
  const isNegated = line.text.startsWith('no ');
  const parts: string[] = [];
  let rest = line.text.slice(isNegated ? 3 : 0);
  for (let found; parts.length < 5 && (found = OPENER.exec(rest)); rest = rest.slice(found[0].length))
    parts.push(found[1]!);
  if (rest !== '') parts.push(rest);
  if (isNegated) parts.push(`no ${parts.pop()!}`);
  return parts.reduce(({ children }, text) => {
    const key = keyOf(text);
    const block =
      children.get(key)?.text === text ? children.get(key)! : { ...line, text, children: new Map() };
    // A `no` that is not known to remove a line stays, and is reported.
    if (!text.startsWith('no ') || !children.delete(keyOf(text.slice(3)))) children.set(key, block);
    return block;
  }, parent);
}

function keyOf(text: string): string {
  return (
    HOLDS_ONE_VALUE.exec(text)?.[0] ??
    text
      .replace(/^route-policy .* (in|out)$/, 'route-policy $1')
      .replace(/^neighbor .*/, (all) => all.toLowerCase())
  );
}

/** What follows the key on its line. */
export function valueIn(block: Block | undefined, key: string): string | undefined {
  return block?.children.get(key)?.text.slice(key.length + 1);
}

export function blocksIn(block: Block, start: string): Block[] {
  return [...block.children.values()].filter(({ text }) => text.startsWith(start));
}

/** Those beneath it, at any depth. */
export function everyBlock({ children }: Block): Block[] {
  return [...children.values()].flatMap((block) => [block, ...everyBlock(block)]);
}
