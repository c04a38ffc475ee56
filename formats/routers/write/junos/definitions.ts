// The named things under policy-options.
import { shouldPause, type Work } from '../../../../yang/work.ts';
import { indented, type Names } from '../writer.ts';

/** In the order in which Junos prints them. */
const KINDS = [
  'prefix-list',
  'route-filter-list',
  'policy-statement',
  'community',
  'as-path',
  'as-path-group',
] as const;

const INDENT = '    ';

export interface Definition {
  readonly kind: (typeof KINDS)[number];
  readonly name: string;
  /** The lines of a block, or the rest of its one line. */
  readonly body: readonly string[] | string;
  readonly uses: readonly Definition[];
  /** How deep its subroutines nest. */
  readonly depth: number;
}

export class Definitions {
  readonly #names: Names;
  readonly #prefix: string;
  /** By kind and name. */
  readonly #taken = new Set<string>();
  readonly #known = new Map<string, Definition>();

  /** `prefix` starts each name, so that none replaces a definition of the router's own. `chains` are taken. */
  constructor(names: Names, prefix: string, chains: readonly string[]) {
    [this.#names, this.#prefix] = [names, prefix];
    for (const name of chains) this.#taken.add(`policy-statement ${name}`);
  }

  /** Where another body has the name already, this one gets a digest. */
  define(
    kind: Definition['kind'],
    parts: readonly string[],
    body: Definition['body'],
    uses: readonly Definition[] = [],
  ): Definition {
    const [wanted, variant] = [this.#names.nearest([this.#prefix, ...parts]), String(body)];
    const key = `${kind} ${wanted} ${variant}`;
    if (!this.#known.has(key)) {
      const name = this.#taken.has(`${kind} ${wanted}`)
        ? this.#names.claim([wanted], { name: wanted, variant }, kind)
        : wanted;
      this.#taken.add(`${kind} ${name}`);
      const depth =
        uses.reduce((most, used) => Math.max(most, used.depth), 0) + Number(kind === 'policy-statement');
      this.#known.set(key, { kind, name, body, uses, depth });
    }
    return this.#known.get(key)!;
  }
}

/** The chains and all that they use. `load replace` deletes a statement that has the tag before it reads the new one. */
export function* policyOptions(chains: readonly Definition[]): Work<string[]> {
  const all = new Set(chains);
  for (const { uses } of all) for (const used of uses) all.add(used);
  const statements: string[] = [];
  for (const { kind, name, body } of KINDS.flatMap((one) => [...all].filter(({ kind }) => kind === one))) {
    if (shouldPause()) yield;
    const head = `replace: ${kind} ${name}`;
    statements.push(
      indented(typeof body === 'string' ? [`${head} ${body};`] : block(head, body), INDENT).join('\n'),
    );
  }
  return ['policy-options {', ...statements, '}'];
}

export function block(head: string, lines: readonly string[]): string[] {
  return [`${head} {`, ...indented(lines, INDENT), '}'];
}

export function valueList(values: readonly string[]): string {
  return values.length === 1 ? values[0]! : `[ ${values.join(' ')} ]`;
}
