// IP addresses and prefixes, in and out of text. Loading and evaluating call these millions of times, so
// they scan character codes into scratch space and allocate only their result.

/** Signed 32-bit words, most significant first, with host bits cleared. IPv4 fills only `w0`. */
export interface IpPrefix {
  readonly family: 4 | 6;
  readonly length: number;
  readonly w0: number;
  readonly w1: number;
  readonly w2: number;
  readonly w3: number;
}

const DOT = 0x2e;
const SLASH = 0x2f;
const ZERO = 0x30;
const COLON = 0x3a;
const INVALID = -1;

/** The eight groups of the IPv6 address being read or written. */
const groups = new Uint16Array(8);
/** How the last IPv6 address was written. Terse is in lower-case hexadecimal without leading zeros. */
const scanned = { isTerse: true, gap: 0 };
/** The last prefix made canonical. A route's prefix is parsed right after that, and can reuse the scan. */
const lastCanonical = { text: '0.0.0.0/0', prefix: makePrefix(4, 0, 0, 0, 0, 0) };

export function makePrefix(
  family: 4 | 6,
  length: number,
  w0: number,
  w1: number,
  w2: number,
  w3: number,
): IpPrefix {
  return {
    family,
    length,
    w0: leadingBits(w0, length),
    w1: leadingBits(w1, length - 32),
    w2: leadingBits(w2, length - 64),
    w3: leadingBits(w3, length - 96),
  };
}

export function parsePrefix(text: string): IpPrefix | undefined {
  if (text === lastCanonical.text) return lastCanonical.prefix;
  const slash = slashIn(text);
  if (slash === INVALID) return undefined;
  const address = scanIpv4(text, 0, slash);
  if (address === INVALID) return parseIpv6Prefix(text, slash);
  const length = scanLength(text, slash + 1, 4);
  return length === INVALID ? undefined : makePrefix(4, length, address, 0, 0, 0);
}

/** An address without a zone, as a prefix of full length. */
export function parseAddress(text: string): IpPrefix | undefined {
  const address = scanIpv4(text, 0, text.length);
  if (address !== INVALID) return makePrefix(4, 32, address, 0, 0, 0);
  return scanIpv6(text, text.length) ? prefixOfGroups(128) : undefined;
}

export function formatPrefix(prefix: IpPrefix): string {
  return `${formatAddress(prefix)}/${prefix.length}`;
}

export function formatAddress(address: IpPrefix): string {
  return address.family === 4 ? formatIpv4(address.w0) : formatIpv6(address);
}

/** The very same string when it is canonical already. */
export function canonicalIpv4Prefix(text: string): string | undefined {
  const slash = slashIn(text);
  const address = scanIpv4(text, 0, slash);
  const length = address === INVALID ? INVALID : scanLength(text, slash + 1, 4);
  if (length === INVALID) return undefined;
  const prefix = (lastCanonical.prefix = makePrefix(4, length, address, 0, 0, 0));
  return (lastCanonical.text = prefix.w0 === (address | 0) ? text : formatPrefix(prefix));
}

/** The very same string when it is canonical already. */
export function canonicalIpv6Prefix(text: string): string | undefined {
  const slash = slashIn(text);
  const prefix = parseIpv6Prefix(text, slash);
  if (!prefix) return undefined;
  const isPlain = text.charCodeAt(slash + 1) !== ZERO && wasPlainlyCanonical(prefix);
  const canonical = isPlain ? text : formatPrefix(prefix);
  lastCanonical.prefix = prefix;
  return (lastCanonical.text = canonical === text ? text : canonical);
}

/** Whether the address just scanned was written canonically, so that the slower formatting can be skipped. */
function wasPlainlyCanonical({ w0, w1, w2, w3 }: IpPrefix): boolean {
  const lacksHostBits = w0 === wordAt(0) && w1 === wordAt(2) && w2 === wordAt(4) && w3 === wordAt(6);
  const mayEmbedIpv4 = w0 === 0;
  return lacksHostBits && !mayEmbedIpv4 && scanned.isTerse && scanned.gap === canonicalGap();
}

function leadingBits(word: number, count: number): number {
  if (count <= 0) return 0;
  return count >= 32 ? word | 0 : word & (-1 << (32 - count));
}

function slashIn(text: string): number {
  for (let at = text.length - 2; at > 0 && at >= text.length - 4; at--) {
    if (text.charCodeAt(at) === SLASH) return at;
  }
  return INVALID;
}

function parseIpv6Prefix(text: string, slash: number): IpPrefix | undefined {
  const length = scanIpv6(text, slash) ? scanLength(text, slash + 1, 6) : INVALID;
  return length === INVALID ? undefined : prefixOfGroups(length);
}

function prefixOfGroups(length: number): IpPrefix {
  return makePrefix(6, length, wordAt(0), wordAt(2), wordAt(4), wordAt(6));
}

function wordAt(group: number): number {
  return (groups[group]! << 16) | groups[group + 1]!;
}

function setWordAt(group: number, word: number): void {
  groups[group] = word >>> 16;
  groups[group + 1] = word;
}

/** RFC 6991 allows a leading zero only in an IPv6 length of two digits. */
function scanLength(text: string, start: number, family: 4 | 6): number {
  if (text.charCodeAt(start) === ZERO && text.length - start > (family === 4 ? 1 : 2)) return INVALID;
  let length = 0;
  for (let at = start; at < text.length; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit < 0 || digit > 9) return INVALID;
    length = length * 10 + digit;
  }
  return length > (family === 4 ? 32 : 128) ? INVALID : length;
}

/** The address as an unsigned number. Leading zeros are refused, since other tools read them as octal. */
function scanIpv4(text: string, start: number, end: number): number {
  let address = 0;
  let dots = 0;
  let octet = INVALID;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code === DOT) {
      if (octet === INVALID) return INVALID;
      address = (address << 8) | octet;
      octet = INVALID;
      dots++;
    } else {
      const digit = code - ZERO;
      if (digit < 0 || digit > 9 || octet === 0) return INVALID;
      octet = octet === INVALID ? digit : octet * 10 + digit;
      if (octet > 255) return INVALID;
    }
  }
  return dots === 3 && octet !== INVALID ? ((address << 8) | octet) >>> 0 : INVALID;
}

/** The value of each hexadecimal digit, plus 16 for a capital letter. */
const HEX_DIGITS = Int8Array.from({ length: 128 }, (_, code) =>
  '0123456789abcdef..........ABCDEF'.indexOf(code === DOT ? '?' : String.fromCharCode(code)),
);

/** Fills `groups` from any form of RFC 4291 section 2.2. */
function scanIpv6(text: string, end: number): boolean {
  let count = 0;
  let gap = end >= 2 && text.charCodeAt(0) === COLON && text.charCodeAt(1) === COLON ? 0 : INVALID;
  let at = gap === 0 ? 2 : 0;
  let isTerse = true;
  while (at < end) {
    const start = at;
    let group = 0;
    let code = 0;
    for (; at < end; at++) {
      code = text.charCodeAt(at);
      const digit = code < 128 ? HEX_DIGITS[code]! : INVALID;
      if (digit === INVALID) break;
      if (digit > 15 || (group === 0 && at > start)) isTerse = false;
      group = (group << 4) | (digit & 15);
    }
    if (at === start || at - start > 4 || count === 8) return false;
    if (code === DOT) {
      const embedded = scanIpv4(text, start, end);
      if (embedded === INVALID || count > 6) return false;
      setWordAt(count, embedded);
      scanned.isTerse = false;
      return openGap(gap, count + 2);
    }
    groups[count++] = group;
    if (at === end) break;
    if (code !== COLON || ++at === end) return false;
    if (text.charCodeAt(at) === COLON) {
      if (gap !== INVALID) return false;
      gap = count;
      at++;
    }
  }
  scanned.isTerse = isTerse;
  return openGap(gap, count);
}

/** Puts in the zeros that `::` stands for, and says whether that makes a whole address. */
function openGap(gap: number, count: number): boolean {
  scanned.gap = gap === INVALID ? 0 : gapOf(gap, 8 - count);
  if (gap === INVALID) return count === 8;
  const zeros = 8 - count;
  for (let index = 7; index >= gap; index--)
    groups[index] = index - zeros >= gap ? groups[index - zeros]! : 0;
  return zeros > 0;
}

function formatIpv4(word: number): string {
  return `${word >>> 24}.${(word >>> 16) & 255}.${(word >>> 8) & 255}.${word & 255}`;
}

function formatIpv6({ w0, w1, w2, w3 }: IpPrefix): string {
  // RFC 5952 section 5: mapped and compatible addresses end in IPv4's notation.
  if (w0 === 0 && w1 === 0 && w2 === 0xffff) return `::ffff:${formatIpv4(w3)}`;
  if (w0 === 0 && w1 === 0 && w2 === 0 && w3 >>> 16 !== 0) return `::${formatIpv4(w3)}`;
  setWordAt(0, w0);
  setWordAt(2, w1);
  setWordAt(4, w2);
  setWordAt(6, w3);
  const gap = canonicalGap();
  if (gap === 0) return joinGroups(0, 8);
  return `${joinGroups(0, 31 - Math.clz32(gap & -gap))}::${joinGroups(32 - Math.clz32(gap), 8)}`;
}

/** RFC 5952 section 4.2: `::` stands for the first of the longest runs of two or more zero groups. */
function canonicalGap(): number {
  let gap = 0;
  for (let index = 0, run = 0, longest = 1; index < 8; index++) {
    run = groups[index] === 0 ? run + 1 : 0;
    if (run > longest) {
      longest = run;
      gap = gapOf(index + 1 - run, run);
    }
  }
  return gap;
}

/** The groups that a `::` stands for, as one bit each. */
function gapOf(start: number, size: number): number {
  return ((1 << size) - 1) << start;
}

// Spares a call of toString(16) on each group.
const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16));
const PADDED_HEX = HEX.map((digits) => digits.padStart(2, '0'));

function joinGroups(start: number, end: number): string {
  let text = '';
  for (let index = start; index < end; index++) {
    const group = groups[index]!;
    if (index > start) text += ':';
    text += group < 256 ? HEX[group]! : HEX[group >>> 8]! + PADDED_HEX[group & 255]!;
  }
  return text;
}
