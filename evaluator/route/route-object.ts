// Between routes and the plain objects of the library, which have RFC 7951's shapes, with no text or tree in between.
import type { Schema, TypedSchema, Value } from '../../yang/model.ts';
import { findNode } from '../../yang/schema/lineage.ts';
import { parsePrefix } from '../../yang/types/ip.ts';
import { InvalidValue, type NameScope, type ValueParser } from '../../yang/types/parsing.ts';
import { moduleNames, parserOf } from '../../yang/types/value-parser.ts';
import { valueText } from '../../yang/types/value.ts';
import { ATTRIBUTES, type Attribute } from './attributes.ts';
import { distinct, type Community } from './community-kinds.ts';
import { routeNode } from './route-codec.ts';
import { LONGEST_MESSAGE, sizeFault } from './route-size.ts';
import { makeBgp, makeRoute, NO_BGP, NONE, type Route } from './route.ts';

type Members = Record<string, unknown>;

interface Leaf {
  readonly attribute: Attribute;
  readonly parseValue: ValueParser;
}

/** Reads what is plainly a valid route of the built-in schema. Anything else is for the general reader to judge. */
export class RouteObjectReader {
  readonly #names: NameScope;
  readonly #parsePrefix: ValueParser;
  readonly #leaves = new Map<string, Leaf>();
  readonly #bgpLeaves = new Map<string, Leaf>();

  constructor(schema: Schema) {
    const route = routeNode(schema, 'input');
    const parserAt = (path: string): ValueParser => parserOf(findNode(route, path) as TypedSchema);
    this.#names = moduleNames(schema);
    this.#parsePrefix = parserAt('prefix');
    for (const attribute of ATTRIBUTES) {
      const { name, isBgp } = attribute;
      const parseValue = parserAt(isBgp ? `bgp/${name}` : name);
      (isBgp ? this.#bgpLeaves : this.#leaves).set(name, { attribute, parseValue });
    }
  }

  /** The canonical form of the route's prefix. */
  prefixOf(given: unknown): string | undefined {
    return isPlain(given) ? (this.#value(this.#parsePrefix, given.prefix) as string | undefined) : undefined;
  }

  /** `prefix` is what `prefixOf` gave. */
  read(given: object, prefix: string): Route | undefined {
    const route = makeRoute(parsePrefix(prefix)!, NO_ATTRIBUTES);
    for (const name in given) {
      const member = (given as Members)[name];
      if (name === 'prefix' || member === undefined) continue;
      if (name === 'bgp') {
        if (!isPlain(member)) return undefined;
        const bgp = makeBgp(NO_BGP);
        for (const bgpName in member) {
          if (member[bgpName] === undefined) continue;
          if (!this.#fill(bgp, this.#bgpLeaves.get(bgpName), member[bgpName])) return undefined;
          if (!isEmptyArray(member[bgpName])) route.bgp = bgp;
        }
      } else if (!this.#fill(route, this.#leaves.get(name), member)) return undefined;
    }
    return sizeFault(route) ? undefined : route;
  }

  #fill(target: object, leaf: Leaf | undefined, member: unknown): boolean {
    const held = leaf && (leaf.attribute.isList ? this.#items(leaf, member) : this.#item(leaf, member));
    if (held !== undefined) (target as Members)[leaf!.attribute.field] = held;
    return held !== undefined;
  }

  #items(leaf: Leaf, member: unknown): readonly unknown[] | undefined {
    if (!Array.isArray(member) || member.length > LONGEST_MESSAGE) return undefined;
    const items: unknown[] = [];
    for (const one of member) {
      const item = this.#item(leaf, one);
      if (item === undefined) return undefined;
      items.push(item);
    }
    return leaf.attribute.parse ? distinct(items as Community[]) : items;
  }

  #item({ attribute: { parse }, parseValue }: Leaf, member: unknown): unknown {
    // A leaf with a parser of its own is any string to YANG, and that parser takes no character that YANG forbids.
    if (parse) return typeof member === 'string' ? parse(member) : undefined;
    return this.#value(parseValue, member);
  }

  #value(parse: ValueParser, member: unknown): Value | undefined {
    if (typeof member !== 'string' && typeof member !== 'number') return undefined;
    const value = parse(String(member), typeof member === 'string' ? 'string' : 'number', this.#names);
    return typeof value === 'object' && value instanceof InvalidValue ? undefined : value;
  }
}

const NO_ATTRIBUTES: Partial<Route> = {};

function isPlain(value: unknown): value is Members {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

function isEmptyArray(value: unknown): boolean {
  return Array.isArray(value) && value.length === 0;
}

const BY_FIELD = new Map(ATTRIBUTES.map((attribute) => [attribute.field, attribute]));

/** The route has no leaves of other modules, and `prefix` is canonical. */
export function routeObject(route: Route, prefix: string): object {
  const members: Members = { prefix };
  // As in route-json.ts, each shape of object has a for-in loop of its own.
  for (const field in route) {
    const held = route[field as keyof Route];
    if (held !== undefined && held !== NONE) addMember(members, field, held);
  }
  const { bgp } = route;
  if (!bgp) return members;
  const bgpMembers: Members = {};
  for (const field in bgp) {
    const held = bgp[field as keyof typeof bgp];
    if (held !== undefined && held !== NONE && addMember(bgpMembers, field, held)) members.bgp = bgpMembers;
  }
  return members;
}

function addMember(members: Members, field: string, held: unknown): boolean {
  const attribute = BY_FIELD.get(field);
  if (!attribute || isEmptyArray(held)) return false;
  const { name, isList, format = plainValue } = attribute;
  members[name] = isList ? (held as never[]).map((item) => format(item)) : format(held as never);
  return true;
}

function plainValue(value: Value): unknown {
  return typeof value === 'number' ? value : valueText(value);
}
