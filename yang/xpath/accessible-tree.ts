import type { CollectionSchema, Entry, NodeSchema } from '../model.ts';
import { isBranch } from '../tree/data.ts';
import type { Instance } from '../tree/instance.ts';
import { valueText } from '../types/value.ts';
import { isDummy, isText, sameNode, textNode, valueOf } from './nodes.ts';
import { XPathError } from './term.ts';

/** How a `when` tentatively alters the tree (RFC 7950 section 7.21.5). */
export interface Alteration {
  readonly parent: Instance;
  /** The children of `parent` whose instances are taken away. */
  readonly removed: readonly NodeSchema[];
  /** The empty node that stands in for the removed instances. */
  readonly dummy: Instance | undefined;
}

/** The tree as one evaluation sees it (RFC 7950 section 6.4.1), and the count of its work. */
export class AccessibleTree {
  readonly #context: Instance;
  readonly #maxSteps: number;
  readonly #alteration: Alteration | undefined;
  #steps = 0;

  constructor(context: Instance, maxSteps = Infinity, alteration?: Alteration) {
    this.#context = context;
    this.#maxSteps = maxSteps;
    this.#alteration = alteration;
  }

  visit(count: number): void {
    this.#steps += count;
    if (this.#steps > this.#maxSteps) {
      throw new XPathError(`The expression visits more than ${this.#maxSteps} nodes`);
    }
  }

  /** The operation or notification that holds the context node, if it hangs from this parent. */
  messageBelow(parent: Instance): Instance | undefined {
    for (let node = this.#context; node.parent; node = node.parent) {
      if (node.schema.slot < 0) return sameNode(node.parent, parent) ? node : undefined;
    }
    return undefined;
  }

  entry(parent: Instance, child: CollectionSchema, key: Entry): Instance | undefined {
    this.visit(1);
    return this.#conceals(parent, child) ? this.#standIn(parent) : parent.entry(child, key);
  }

  instances(parent: Instance, child: NodeSchema): Instance[] {
    if (this.#conceals(parent, child)) return listOf(this.#standIn(parent));
    const instances = parent.children(child);
    this.visit(instances.length);
    return instances;
  }

  /** Every child node, in document order. */
  children(parent: Instance): Instance[] {
    const { schema } = parent;
    if (isBranch(schema)) {
      const children = schema.children.flatMap((child) => this.instances(parent, child));
      const message = this.messageBelow(parent);
      return message ? [message, ...children] : children;
    }
    const value = valueOf(parent);
    return value === undefined || isText(parent) || valueText(value) === '' ? [] : [textNode(parent)];
  }

  #conceals(parent: Instance, child: NodeSchema): boolean {
    const alteration = this.#alteration;
    if (!alteration) return false;
    return isDummy(parent) || (alteration.removed.includes(child) && sameNode(parent, alteration.parent));
  }

  #standIn(parent: Instance): Instance | undefined {
    return isDummy(parent) ? undefined : this.#alteration?.dummy;
  }
}

export function listOf(node: Instance | undefined): Instance[] {
  return node ? [node] : [];
}
