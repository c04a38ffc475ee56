import type { Module } from '../model.ts';

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};

// Besides markup, these match what would steer a terminal, and what XML 1.0 cannot hold at all.
const IN_TEXT = /[&<>\x7f-\x9f\p{Bidi_Control}]|[^\t\n\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const IN_ATTRIBUTE = /[&<>"\x7f-\x9f\p{Bidi_Control}]|[^\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

function replacement(character: string): string {
  const isXml = character >= '\x7f' && character < '\ud800';
  return ENTITIES[character] ?? (isXml ? `&#${character.charCodeAt(0)};` : '\ufffd');
}

export function escapeText(text: string): string {
  return text.replace(IN_TEXT, replacement);
}

/** ` name="value"`, with its leading space. */
export function xmlAttribute(name: string, value: string): string {
  return ` ${name}="${value.replace(IN_ATTRIBUTE, replacement)}"`;
}

/** The default namespace has the prefix ''. */
export function namespaceDeclarations(namespaces: Iterable<readonly [prefix: string, uri: string]>): string {
  return Array.from(namespaces, ([prefix, uri]) =>
    xmlAttribute(prefix ? `xmlns:${prefix}` : 'xmlns', uri),
  ).join('');
}

/** The prefixes that one element uses. Two modules may ask for the same one. */
export class XmlPrefixes {
  readonly #namespaces = new Map<string, string>();

  readonly prefixOf = ({ prefix, namespace }: Pick<Module, 'prefix' | 'namespace'>): string => {
    let free = prefix;
    for (let suffix = 2; (this.#namespaces.get(free) ?? namespace) !== namespace; suffix++)
      free = `${prefix}${suffix}`;
    this.#namespaces.set(free, namespace);
    return free;
  };

  get declarations(): string {
    return namespaceDeclarations(this.#namespaces);
  }
}
