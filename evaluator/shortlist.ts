// Most statements of a long policy want a prefix, an AS or a community that the route does not have. Once a
// policy has seen many routes, it gets tables that name the few statements worth trying, with one lookup
// each for all sets together. A table may name too many, never too few.
import type { Need } from './extension.ts';
import { blockOf, forEachBlockRange } from './generic/prefix-blocks.ts';
import type { Statement } from './policy.ts';
import type { Route } from './route.ts';

const BITS = 12;
const STATEMENTS_PER_MASK = 30;
const FEWEST_STATEMENTS = 4;
/** Until then, building the tables would cost more than they save, and would slow each edit's first verdict. */
const ROUTES_BEFORE_BUILDING = 1000;
/** A larger set would fill a table anyway. */
const MOST_MEMBERS = 2000;

export class Shortlists {
  readonly #statements: readonly Statement[];
  #routesSeen = 0;
  #built: Shortlist[] | undefined;

  constructor(statements: readonly Statement[]) {
    this.#statements = statements;
  }

  /** They cover the statements in order. Undefined while every statement should simply be tried. */
  forNextRoute(): readonly Shortlist[] | undefined {
    if (this.#built || this.#statements.length < FEWEST_STATEMENTS) return this.#built;
    if (++this.#routesSeen < ROUTES_BEFORE_BUILDING) return undefined;
    this.#built = [];
    for (let start = 0; start < this.#statements.length; start += STATEMENTS_PER_MASK) {
      this.#built.push(new Shortlist(this.#statements.slice(start, start + STATEMENTS_PER_MASK)));
    }
    return this.#built;
  }
}

/** In each mask, bit n stands for `statements[n]`. */
class Shortlist {
  readonly statements: readonly Statement[];
  #always = 0;
  #byAttribute = 0;
  #ipv4: Int32Array | undefined;
  #ipv6: Int32Array | undefined;
  #asns: Int32Array | undefined;
  #communities: Int32Array | undefined;

  constructor(statements: readonly Statement[]) {
    this.statements = statements;
    statements.forEach(({ calls, conditions }, index) => {
      // A call has effects, whatever the other conditions say.
      const needs = calls === undefined ? conditions.flatMap(({ need }) => need?.() ?? []) : [];
      const need = needs.find((one) => sizeOf(one) <= MOST_MEMBERS);
      if (need) this.#enter(need, 1 << index);
      else this.#always |= 1 << index;
    });
  }

  /** Where conditions see modified attributes, only the prefix is known in advance. */
  maskFor({ prefix, bgp }: Route, attributesMayChange: boolean): number {
    const blocks = prefix.family === 4 ? this.#ipv4 : this.#ipv6;
    const mask = blocks ? this.#always | blocks[blockOf(prefix, BITS)]! : this.#always;
    if (attributesMayChange) return mask | this.#byAttribute;
    if (!bgp) return mask;
    return mask | maskOfAny(this.#asns, bgp.asPath?.asns) | maskOfAny(this.#communities, bgp.communities);
  }

  #enter(need: Need, bit: number): void {
    if (need.of === 'prefix') {
      for (const family of [4, 6] as const) {
        forEachBlockRange(need.tries[family], family, BITS, (first, last) => {
          const table = family === 4 ? (this.#ipv4 ??= newTable()) : (this.#ipv6 ??= newTable());
          for (let block = first; block <= last; block++) table[block]! |= bit;
        });
      }
      return;
    }
    const table = need.of === 'asn' ? (this.#asns ??= newTable()) : (this.#communities ??= newTable());
    for (const value of need.values) table[slotOf(value)]! |= bit;
    this.#byAttribute |= bit;
  }
}

function sizeOf(need: Need): number {
  return need.of === 'prefix' ? need.tries[4].size + need.tries[6].size : need.values.length;
}

function newTable(): Int32Array {
  return new Int32Array(1 << BITS);
}

function slotOf(value: number): number {
  return Math.imul(value, 0x9e3779b1) >>> (32 - BITS);
}

function maskOfAny(table: Int32Array | undefined, values: readonly number[] | undefined): number {
  let mask = 0;
  if (table && values)
    for (let index = 0; index < values.length; index++) mask |= table[slotOf(values[index]!)]!;
  return mask;
}
