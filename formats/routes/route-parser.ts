import { routeCodec, routeNode } from '../../evaluator/route/route-codec.ts';
import type { Route } from '../../evaluator/route/route.ts';
import { wrapperFor, type ReadOptions } from '../../yang/codec/document.ts';
import { readMembers } from '../../yang/codec/read.ts';
import { RtpolError } from '../../yang/errors.ts';
import type {
  Branch,
  BranchSchema,
  ContainerSchema,
  Data,
  Schema,
  TypedSchema,
  Value,
} from '../../yang/model.ts';
import { EMPTY_BRANCH, newBranch, newEntries, withChild } from '../../yang/tree/data.ts';
import type { Instance } from '../../yang/tree/instance.ts';
import { InvalidValue } from '../../yang/types/parsing.ts';
import { moduleNames, parserOf } from '../../yang/types/value-parser.ts';
import { validateMessage } from '../../yang/validation/validate.ts';
import { runToEnd } from '../../yang/work.ts';
import { rootInstance } from '../../yang/xpath/evaluate-xpath.ts';

export type LeafTexts = readonly [leaf: TypedSchema, texts: readonly string[]];

/** A route's leaves and leaf-lists in schema order, those of its `bgp` container included. */
export function leavesOf({ children, module }: BranchSchema): TypedSchema[] {
  return children.flatMap((node) => {
    if (node.kind === 'container' && node.module === module) return leavesOf(node);
    return node.kind === 'leaf' || node.kind === 'leaf-list' ? [node] : [];
  });
}

/** Reads routes with the schema of rtpol:evaluate's input, so that a file is as strict as a request. */
export class RouteParser {
  readonly node: ContainerSchema;
  readonly #options: ReadOptions;
  readonly #root: Instance;
  readonly #prefixSlot: number;

  constructor(schema: Schema, side: 'input' | 'output' = 'input') {
    const node = (this.node = routeNode(schema, side));
    this.#options = { schema, wrappers: [wrapperFor(node)], wrappersOnly: true, allowState: true };
    this.#root = rootInstance(schema, EMPTY_BRANCH);
    this.#prefixSlot = node.childrenByName.get('prefix')!.slot;
  }

  /** One object in RFC 7951 JSON. Lines in errors count from its start. */
  fromJson(text: string): Route {
    try {
      const [member] = runToEnd(readMembers(Buffer.from(`{"rtpol:route":${text}}`), 'json', this.#options));
      return this.#fromBranch(member!.data as Branch);
    } catch (error) {
      throw this.#relative(error);
    }
  }

  /** From what a person wrote for each leaf. Only a leaf-list has several texts. */
  fromTexts(written: readonly LeafTexts[]): Route {
    const route = newBranch(this.node);
    for (const [leaf, texts] of written) {
      const values = texts.map((text) => this.#valueOf(leaf, text));
      const parent = leaf.parent!;
      const branch = parent === this.node ? route : (route[parent.slot] ??= newBranch(parent));
      (branch as Data[])[leaf.slot] = leaf.kind === 'leaf' ? values[0]! : newEntries(leaf, values);
    }
    return this.#fromBranch(route);
  }

  #valueOf(node: TypedSchema, text: string): Value {
    const value = parserOf(node)(text, 'text', moduleNames(this.#options.schema));
    if (!(value instanceof InvalidValue)) return value;
    throw new RtpolError({ tag: 'invalid-value', message: value.message, path: [{ node }] });
  }

  #fromBranch(data: Branch): Route {
    if (data[this.#prefixSlot] === undefined)
      throw new RtpolError({ tag: 'missing-element', message: 'The route has no "prefix".' });
    const input = this.node.parent!;
    const parent = this.#root.below(input, withChild(newBranch(input), this.node, data));
    runToEnd(validateMessage(this.#options.schema, parent, this.node, data));
    return routeCodec(this.node).read(data);
  }

  /** The user wrote nothing around the route, so paths start inside it. */
  #relative(error: unknown): unknown {
    if (!(error instanceof RtpolError)) return error;
    return error.map(({ path = [], ...problem }) => ({
      ...problem,
      path: path.slice(path.findIndex(({ node }) => node === this.node) + 1),
    }));
  }
}
