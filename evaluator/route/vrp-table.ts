// Prefix origin validation (RFC 6811 section 2).
import type { IpPrefix } from '../../yang/types/ip.ts';
import type { AsPath } from './as-path.ts';
import type { BgpAttributes } from './route.ts';

export type ValidationState = NonNullable<BgpAttributes['originValidation']>;

/** No VRP matches AS 0 either, so that stands for the RFC's "NONE". */
const NO_ORIGIN = 0;

/** Undefined where it is the router's own AS. */
export function originOf(path: AsPath | undefined): number | undefined {
  const kind = path?.segments?.at(-1)?.kind ?? 'sequence';
  if (kind === 'sequence') return path?.asns.at(-1);
  return kind === 'set' ? NO_ORIGIN : undefined;
}

// Nodes and VRPs each take three cells of one array, and 0 is the address of nothing.
const CELLS = 3;
/** A node's first two cells are its children. */
const FIRST_VRP = 2;
const [ASN, MAX_LENGTH, NEXT_VRP] = [0, 1, 2];
const ROOTS = { 4: CELLS, 6: 2 * CELLS };

/** Validated ROA payloads in a binary trie. It makes no objects, as there are most of a million. */
export class VrpTable {
  size = 0;
  #cells = new Int32Array(1 << 16);
  #used = 3 * CELLS;

  add(prefix: IpPrefix, maxLength: number, asn: number): void {
    const cells = this.#withRoom(CELLS * (prefix.length + 1));
    let [node, free] = [ROOTS[prefix.family], this.#used];
    for (let depth = 0; depth < prefix.length; depth++) {
      const child = node + bitAt(prefix, depth);
      if (cells[child] === 0) {
        cells[child] = free;
        free += CELLS;
      }
      node = cells[child]!;
    }
    cells[free + ASN] = asn;
    cells[free + MAX_LENGTH] = maxLength;
    cells[free + NEXT_VRP] = cells[node + FIRST_VRP]!;
    cells[node + FIRST_VRP] = free;
    this.#used = free + CELLS;
    this.size++;
  }

  /** Undefined if the origin is not known, and the state depends on it. */
  stateOf(prefix: IpPrefix, origin: number | undefined): ValidationState | undefined {
    const cells = this.#cells;
    let state: ValidationState = 'not-found';
    for (
      let node = ROOTS[prefix.family], depth = 0;
      node !== 0;
      node = cells[node + bitAt(prefix, depth++)]!
    ) {
      for (let vrp = cells[node + FIRST_VRP]!; vrp !== 0; vrp = cells[vrp + NEXT_VRP]!) {
        state = 'invalid';
        const asn = cells[vrp + ASN]! >>> 0;
        if (asn === 0 || prefix.length > cells[vrp + MAX_LENGTH]!) continue;
        if (origin === undefined) return undefined;
        if (origin === asn) return 'valid';
      }
      if (depth === prefix.length) break;
    }
    return state;
  }

  #withRoom(count: number): Int32Array {
    if (this.#used + count > this.#cells.length) {
      const larger = new Int32Array(2 * this.#cells.length);
      larger.set(this.#cells);
      this.#cells = larger;
    }
    return this.#cells;
  }
}

function bitAt({ w0, w1, w2, w3 }: IpPrefix, index: number): number {
  const word = index < 32 ? w0 : index < 64 ? w1 : index < 96 ? w2 : w3;
  return (word >>> (31 - (index & 31))) & 1;
}
