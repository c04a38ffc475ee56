export type SegmentKind = 'sequence' | 'set' | 'confederation-sequence' | 'confederation-set';

export interface Segment {
  readonly kind: SegmentKind;
  readonly asns: readonly number[];
}

export interface AsPath {
  /** Every AS of every segment, the neighbor's first. This is what expressions see. */
  readonly asns: readonly number[];
  /** Absent for the usual path, which is one sequence. */
  readonly segments: readonly Segment[] | undefined;
}

export const EMPTY_AS_PATH: AsPath = { asns: [], segments: undefined };

const MAX_ASN = 0xffffffff;
export const BRACKETS = { set: '{}', 'confederation-sequence': '()', 'confederation-set': '[]' };
const TOKEN = /\s*(?:(\d+)(?![\d.])|\{([^{}]*)\}|\(([^()]*)\)|\[([^[\]]*)\])\s*/y;

export function sequenceOf(asns: readonly number[]): AsPath {
  return { asns, segments: undefined };
}

export function asPathOf(segments: readonly Segment[]): AsPath {
  const isPlain = segments.every(({ kind }) => kind === 'sequence');
  return { asns: segments.flatMap(({ asns }) => asns), segments: isPlain ? undefined : segments };
}

/** RFC 4271 section 9.1.2.2 and RFC 5065 section 5.3: a set counts 1, and a confederation's segments 0. */
export function asPathLength({ asns, segments }: AsPath): number {
  if (!segments) return asns.length;
  return segments.reduce(
    (sum, { kind, asns }) => sum + (kind === 'sequence' ? asns.length : kind === 'set' ? 1 : 0),
    0,
  );
}

/** Whether it has neither AS 0 (RFC 7607), nor a set, nor a confederation segment. */
export function isPlainSequence({ asns, segments }: AsPath): boolean {
  return !segments && !asns.includes(0);
}

export function prepended(path: AsPath, asns: readonly number[]): AsPath {
  return path.segments
    ? asPathOf([{ kind: 'sequence', asns }, ...path.segments])
    : sequenceOf([...asns, ...path.asns]);
}

/** A segment that the change leaves empty goes. */
export function withEachSegment(path: AsPath, change: (asns: readonly number[]) => number[]): AsPath {
  if (!path.segments) return sequenceOf(change(path.asns));
  const changed = path.segments.map(({ kind, asns }) => ({ kind, asns: change(asns) }));
  return asPathOf(changed.filter(({ asns }) => asns.length > 0));
}

/** `(65001) 64496 64497 {64498,64499}`. */
export function formatAsPath({ asns, segments }: AsPath): string {
  if (!segments) return formatSequence(asns);
  const texts = segments.map(({ kind, asns }) => {
    if (kind === 'sequence') return asns.join(' ');
    return (
      BRACKETS[kind].charAt(0) +
      asns.join(kind === 'confederation-sequence' ? ' ' : ',') +
      BRACKETS[kind].charAt(1)
    );
  });
  return texts.join(' ');
}

/** Quicker than `join` on so few numbers. */
function formatSequence(asns: readonly number[]): string {
  let text = '';
  for (const asn of asns) text += text ? ` ${asn}` : `${asn}`;
  return text;
}

export function parseAsPath(text: string): AsPath | undefined {
  const plain = parseSequence(text);
  if (plain) return sequenceOf(plain);
  // `\s` would take these two, which no YANG string holds.
  if (/[\v\f]/.test(text)) return undefined;
  const segments: Segment[] = [];
  for (TOKEN.lastIndex = 0; TOKEN.lastIndex < text.length;) {
    const match = TOKEN.exec(text);
    if (!match) return undefined;
    const [, single, set, confederation, confederationSet] = match as (string | undefined)[];
    const asns = parseSequence((single ?? set ?? confederation ?? confederationSet)!.replace(/[,\s]/g, ' '));
    if (!asns?.length) return undefined;
    const kind = single
      ? 'sequence'
      : set
        ? 'set'
        : confederation
          ? 'confederation-sequence'
          : 'confederation-set';
    segments.push({ kind, asns });
  }
  return asPathOf(segments);
}

/** Numbers between spaces. */
function parseSequence(text: string): number[] | undefined {
  const asns: number[] = [];
  let asn = -1;
  for (let index = 0; index <= text.length; index++) {
    const code = index < text.length ? text.charCodeAt(index) : 0x20;
    if (code >= 0x30 && code <= 0x39) asn = Math.max(asn, 0) * 10 + code - 0x30;
    else if (code !== 0x20 || asn > MAX_ASN) return undefined;
    else if (asn >= 0) {
      asns.push(asn);
      asn = -1;
    }
  }
  return asns;
}
