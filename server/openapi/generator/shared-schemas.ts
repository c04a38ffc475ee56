import { ref, type Json } from './parts.ts';

/** The named schemas. Equal ones, as a grouping or a typedef makes, are written once. */
export class SharedSchemas {
  readonly byName = new Map<string, Json>();
  readonly #names = new Map<string, string>();

  /** A reference to the schema, which takes the first of the names that is free. */
  share(names: readonly string[], schema: Json): Json {
    const text = JSON.stringify(schema);
    const name = this.#names.get(text) ?? names.find((candidate) => !this.byName.has(candidate));
    if (name === undefined) throw new Error(`no name is free among ${names.join(', ')}`);
    this.#names.set(text, name);
    this.byName.set(name, schema);
    return ref('schemas', name);
  }
}
