// Junos's own XML and JSON, as the statements that `show configuration` would print. The two differ only where the
// text leaves a keyword out. The names are those of Juniper's junos-conf-* YANG modules.
import { RtpolError } from '../../../yang/errors.ts';
import { readJsonRoots, readXmlRoot, type LooseNode } from '../../documents/loose-tree.ts';

export interface Part {
  readonly text: string;
  readonly line: number;
  readonly isDocument: boolean;
}

interface Statement {
  /** As the text spells them, such as `inactive:`. An operation that the text lacks has no colon. */
  readonly tags: ReadonlySet<string>;
  readonly path: readonly string[];
  readonly line: number;
}

/** Finds where one starts. */
export const JUNOS_DOCUMENT =
  /<configuration(?=[\s>])|\{\s{0,200}"(?:junos-conf-root:)?configuration"\s{0,200}:/;
const SECTION =
  /(?:<|"(?:junos-conf-[\w-]+:)?)(?:policy-options|protocols|routing-options|routing-instances)[\s>"]/;
/** Junos can hold OpenConfig too, which another reader takes. */
const OPENCONFIG = /(?:<(?:[\w.-]+:)?|[":])routing-policy[\s>"]/;

/** Entries that the text gives without their list's name, by that name and the one above it. */
const UNNAMED_ENTRY =
  /^(?:routing-instances instance|interfaces interface|\S+ (?:prefix-list-item|rf_list|saf_list|undocumented))$/;
/** Leaves that the text gives as a bare value. */
const BARE_VALUE =
  /^(?:\S+ (?:name|list_name|as-number|confederation-as|ribgroup-name|filename|limit-threshold|aspath)|(?:route-filter|source-address-filter|rf_list|saf_list|martians|next-hop) address|as-path path|route-distinguisher rd-type|vrf-target community|(metric\d?|local-preference|preference2?|tag2?|color2?) \1)$/;
/** What follows the first value in one line, in this order. */
const HEADS = [
  /^(?:route-filter|source-address-filter|rf_list|saf_list|martians|prefix-list-filter) (?:exact|longer|orlonger|upto|through|prefix-length-range|address-mask)$|^community (?:add|delete|set)$/,
  / choice-ident$/,
  / choice-value$/,
  / community-name$/,
];
/** Each is read after as many empty lines as come before it, so that errors have the file's line. */
const MOST_DOCUMENTS = 200;
const OPERATIONS = /^(?:inactive|active|replace|delete|remove|insert|rename)$/;

export function isJunosDocument(text: string): boolean {
  return JUNOS_DOCUMENT.test(text) && SECTION.test(text) && !OPENCONFIG.test(text);
}

/** A saved session has prompts around a document, and several files may have been joined. */
export function splitDocuments(text: string): Part[] {
  const parts: Part[] = [];
  let [offset, line] = [0, 1];
  const add = (end: number, isDocument: boolean): void => {
    const own = text.slice(offset, end);
    // The envelope's lines are no statements.
    parts.push({ text: isDocument ? own : own.replace(/^ *<[/?!]?[\w-].*> *$/gm, ''), line, isDocument });
    [offset, line] = [end, line + own.split('\n').length - 1];
  };
  if (!isJunosDocument(text)) return [{ text, line, isDocument: false }];
  for (const { index } of text.matchAll(new RegExp(JUNOS_DOCUMENT, 'g'))) {
    if (index < offset) continue;
    if (parts.length >= 2 * MOST_DOCUMENTS)
      throw new RtpolError({
        tag: 'too-big',
        message: `One router can have ${MOST_DOCUMENTS} documents.`,
        line,
      });
    add(index, false);
    add(text[index] === '<' ? endOfXml(text, index) : endOfJson(text, index), true);
  }
  add(text.length, false);
  return parts;
}

function endOfXml(text: string, start: number): number {
  const tags = /<(\/?)configuration(?:\s[^<>]*)?(?<!\/)>/g;
  tags.lastIndex = start;
  for (let depth = 0, tag; (tag = tags.exec(text));)
    if ((depth += tag[1] ? -1 : 1) === 0) return tags.lastIndex;
  return text.length;
}

function endOfJson(text: string, start: number): number {
  let [depth, isInString] = [0, false];
  for (let index = start; index < text.length; index++) {
    const sign = text[index];
    if (sign === '\\') index++;
    else if (sign === '"') isInString = !isInString;
    else if (!isInString && sign === '{') depth++;
    else if (!isInString && sign === '}' && --depth === 0) return index + 1;
  }
  return text.length;
}

export function statementsOfDocument({ text, line: firstLine }: Part): Statement[] {
  const statements: Statement[] = [];

  function visit(parent: LooseNode, members: readonly LooseNode[], above: readonly string[]): void {
    // In JSON, `@import` has the attributes of `import`.
    const notes = new Map(
      members.filter(({ name }) => name.startsWith('@')).map((note) => [note.name, note]),
    );
    for (const node of members) {
      if (isAttribute(node)) continue;
      const { line } = node;
      const tags = tagsOf(node, notes.get(`@${node.name}`));
      const value = valueOf(node);
      const pair = `${parent.name} ${node.name}`;
      const path = UNNAMED_ENTRY.test(pair) || BARE_VALUE.test(pair) ? [...above] : [...above, node.name];
      if (value !== undefined) {
        // To delete a list's value leaves the others. The other tags apply to the whole list.
        const deletes = tags.has('delete:');
        if (tags.size > 0 && !deletes) statements.push({ tags, path, line });
        statements.push({ tags: deletes ? tags : new Set(), path: value ? [...path, value] : path, line });
        continue;
      }
      const rest = new Set(node.children);
      for (const [rank, head] of [BARE_VALUE, ...HEADS].entries()) {
        const child = node.children.find(
          (one) => head.test(`${node.name} ${one.name}`) && valueOf(one) !== undefined,
        );
        if (!child) continue;
        rest.delete(child);
        path.push(...[rank === 1 ? child.name : '', valueOf(child)!].filter(Boolean));
      }
      // What has one value is set once, whole.
      if (tags.size > 0 || [...rest].every(isAttribute) || path.length > above.length + 1)
        statements.push({ tags, path, line });
      if (!tags.has('delete:')) visit(node, [...rest], path);
    }
  }

  // The envelope, which is cut off, declares the prefix.
  const declared = text.replace(/^<configuration(?![^<>]*xmlns:junos)/, '$& xmlns:junos="junos"');
  const bytes = Buffer.from('\n'.repeat(firstLine - 1) + declared);
  const root = text.startsWith('<') ? readXmlRoot(bytes) : readJsonRoots(bytes)[0]!;
  for (const node of root.children) if (node.name === 'configuration') visit(node, node.children, []);
  return statements;
}

function isAttribute({ name, origin }: LooseNode): boolean {
  return /^(?:@|attributes$|comment$)/.test(name) || origin.startsWith('@');
}

/** Undefined unless it is a leaf. Before release 16.1, JSON has each value under `data`. */
function valueOf({ text, children, attributes }: LooseNode): string | undefined {
  const leaf = attributes ? text : (text ?? children.find(({ name }) => name === 'data')?.text);
  return leaf?.trim();
}

function tagsOf(node: LooseNode, note: LooseNode | undefined): Set<string> {
  const holders = [note, ...node.children.filter(({ name }) => name === '@' || name === 'attributes')];
  const attributes = [
    ...(node.attributes ?? []),
    ...holders.flatMap(
      (holder) => holder?.children.map(({ name, text }) => ({ name, value: text ?? '' })) ?? [],
    ),
  ];
  const operations = attributes
    .filter(({ value }) => value !== 'false')
    .map(({ name, value }) => (name === 'operation' ? value : name))
    .filter((name) => OPERATIONS.test(name));
  return new Set(
    operations.map((name) => (/insert|rename/.test(name) ? name : `${name.replace('remove', 'delete')}:`)),
  );
}
