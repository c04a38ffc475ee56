import type { Module } from '../schema/model.ts';
import { namespaceDeclarations } from './xml-text.ts';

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
