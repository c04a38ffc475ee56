// Between routes and the data trees of rtpol's `route` grouping.
import { grouped, quote, RtpolError } from '../../yang/errors.ts';
import { memoize } from '../../yang/memoize.ts';
import type {
  Branch,
  BranchSchema,
  ContainerSchema,
  Data,
  DataPath,
  NodeSchema,
  Schema,
  Value,
} from '../../yang/model.ts';
import { isCollection, newBranch, newEntries, normalized } from '../../yang/tree/data.ts';
import type { Entries } from '../../yang/tree/entries.ts';
import type { View } from '../../yang/tree/view.ts';
import { formatPrefix, parsePrefix, type IpPrefix } from '../../yang/types/ip.ts';
import { ATTRIBUTES, valuesOf, type Attribute } from './attributes.ts';
import { distinct, type Community } from './community-kinds.ts';
import { LONGEST_MESSAGE, sizeFault } from './route-size.ts';
import { makeBgp, makeRoute, NO_BGP, type MutableRoute, type Route } from './route.ts';

/** The route that rtpol:evaluate takes or gives. */
export function routeNode({ root }: Schema, side: 'input' | 'output'): ContainerSchema {
  return root.operations.get('rtpol:evaluate')![side].childrenByName.get('route') as ContainerSchema;
}

/** The codec for one use of the grouping. */
export const routeCodec = memoize((schema: NodeSchema) => new RouteCodec(schema as BranchSchema));

/** Reads a container of the `route` grouping. One of `route-attributes` has no prefix, so the caller gives one. */
export function readRoute(container: View, prefix?: IpPrefix): Route {
  try {
    return routeCodec(container.schema).read(container.data as Branch, prefix);
  } catch (error) {
    throw placedBelow(container.path, error);
  }
}

/** Completes the path of an error from `read`. */
export function placedBelow(route: DataPath, error: unknown): unknown {
  if (!(error instanceof RtpolError)) return error;
  return error.map((problem) => ({ ...problem, path: [...route, ...(problem.path ?? [])] }));
}

interface Leaf {
  readonly attribute: Attribute;
  readonly node: NodeSchema;
  readonly slot: number;
}

/** Far more than a BGP message holds. Anything longer is refused before it is parsed, which cannot pause. */
const [MOST_VALUES, LONGEST_TEXT] = [LONGEST_MESSAGE, 16 * LONGEST_MESSAGE];

class RouteCodec {
  /** Actions may have made the route of a verdict larger than any that can come in. */
  readonly #isOutput: boolean;
  readonly #schema: BranchSchema;
  readonly #bgp: BranchSchema;
  readonly #prefixSlot: number;
  readonly #leaves: readonly Leaf[];
  readonly #bgpLeaves: readonly Leaf[];
  readonly #augments: readonly NodeSchema[];
  readonly #bgpAugments: readonly NodeSchema[];

  constructor(schema: BranchSchema) {
    const bgp = schema.childrenByName.get('bgp') as BranchSchema;
    const leavesOf = (parent: BranchSchema): Leaf[] =>
      ATTRIBUTES.flatMap((attribute) => {
        const node = attribute.isBgp === (parent === bgp) && parent.childrenByName.get(attribute.name);
        return node ? [{ attribute, node, slot: node.slot }] : [];
      });
    this.#isOutput = schema.parent?.name === 'output';
    this.#schema = schema;
    this.#bgp = bgp;
    this.#prefixSlot = schema.childrenByName.get('prefix')?.slot ?? -1;
    this.#leaves = leavesOf(schema);
    this.#bgpLeaves = leavesOf(bgp);
    this.#augments = schema.children.filter(({ module }) => module !== schema.module);
    this.#bgpAugments = bgp.children.filter(({ module }) => module !== schema.module);
  }

  /** YANG must find the data valid. An error's path starts below the route. */
  read(data: Branch, prefix = parsePrefix(data[this.#prefixSlot] as string)!): Route {
    const route = this.#fill(makeRoute(prefix, NO_ATTRIBUTES), this.#leaves, data);
    const bgp = data[this.#bgp.slot] as Branch | undefined;
    if (bgp) {
      route.bgp = this.#fill(makeBgp(NO_BGP), this.#bgpLeaves, bgp);
      for (const node of this.#bgpAugments) {
        if (bgp[node.slot] !== undefined)
          this.#refuseBgp(node, 'Other modules may add leaves to a route, but not to its "bgp".');
      }
      const message = this.#isOutput ? undefined : sizeFault(route);
      if (message) throw new RtpolError({ tag: 'invalid-value', message, path: [{ node: this.#bgp }] });
    }
    if (this.#augments.length > 0) route.augmented = this.#readAugments(data);
    return route;
  }

  write(route: Route): Branch {
    const data = branchOf(this.#schema, this.#leaves, route);
    data[this.#prefixSlot] = formatPrefix(route.prefix);
    if (route.bgp) data[this.#bgp.slot] = normalized(this.#bgp, branchOf(this.#bgp, this.#bgpLeaves, route));
    for (const [name, value] of Object.entries(route.augmented ?? {})) {
      const node = this.#augments.find(({ memberName }) => memberName === name);
      if (node?.kind !== 'leaf')
        refuse(`The route has "${name}", but no module adds that leaf to the route of the reply.`);
      data[node.slot] = value;
    }
    return data;
  }

  #fill<Target extends object>(target: Target, leaves: readonly Leaf[], data: Branch): Target {
    for (const leaf of leaves) {
      const stored = data[leaf.slot];
      if (stored !== undefined)
        (target as Record<string, unknown>)[leaf.attribute.field] = this.#held(leaf, stored);
    }
    return target;
  }

  /** YANG leaves the AS path and communities as strings, so their syntax is checked here. */
  #held(leaf: Leaf, stored: Data): unknown {
    const { isList, parse } = leaf.attribute;
    if (
      isList
        ? (stored as Entries<string>).size > MOST_VALUES
        : parse && (stored as string).length > LONGEST_TEXT
    )
      this.#refuseLength(leaf);
    if (!isList)
      return parse ? (parse(stored as string) ?? this.#refuseText(leaf, stored as string)) : stored;
    const values = (stored as Entries<string>).toArray();
    if (!parse) return values;
    const items: Community[] = [];
    for (const text of values)
      items.push((parse(text) as Community | undefined) ?? this.#refuseText(leaf, text));
    return distinct(items);
  }

  #readAugments(data: Branch): MutableRoute['augmented'] {
    const present = this.#augments.filter(({ slot }) => data[slot] !== undefined);
    for (const { kind, memberName } of present) {
      if (kind !== 'leaf') refuse(`Only leaves can be added to a route, and "${memberName}" is a ${kind}.`);
    }
    return Object.fromEntries(present.map(({ memberName, slot }) => [memberName, data[slot] as Value]));
  }

  #refuseLength({ node, attribute: { name, isBgp } }: Leaf): never {
    const limit = grouped(LONGEST_MESSAGE);
    if (isBgp)
      this.#refuseBgp(
        node,
        `No BGP message could carry this route. Its ${name} alone exceeds the limit of ${limit} bytes.`,
      );
    throw new RtpolError({
      tag: 'invalid-value',
      message: `A route may have at most ${limit} tags.`,
      path: [{ node }],
    });
  }

  #refuseText({ node, attribute: { name, example } }: Leaf, text: string): never {
    const wanted =
      name === 'as-path' ? `an AS path such as "${example!}"` : `a valid ${name}, such as ${example!}`;
    return this.#refuseBgp(node, `${quote(text)} is not ${wanted}.`);
  }

  #refuseBgp(node: NodeSchema, message: string): never {
    throw new RtpolError({ tag: 'invalid-value', message, path: [{ node: this.#bgp }, { node }] });
  }
}

const NO_ATTRIBUTES: Partial<Route> = {};

function branchOf(schema: BranchSchema, leaves: readonly Leaf[], route: Route): (Data | undefined)[] {
  const data = newBranch(schema);
  for (const { attribute, node, slot } of leaves) {
    const values = valuesOf(route, attribute);
    if (values.length > 0) data[slot] = isCollection(node) ? newEntries(node, values) : values[0];
  }
  return data;
}

function refuse(message: string): never {
  throw new RtpolError({ tag: 'operation-not-supported', message });
}
