// Conditional requests (RFC 9110 section 13).
import type { IncomingHttpHeaders } from 'node:http';

/** What the conditions are tested against. */
interface ResourceState {
  readonly exists: boolean;
  /** In milliseconds. Absent when it is not known. */
  readonly modified: number | undefined;
  /** Takes an entity tag without its quotes. */
  readonly hasTag: (tag: string) => boolean;
}

type Precondition = 'If-Match' | 'If-Unmodified-Since' | 'If-None-Match' | 'If-Modified-Since';

/** The first condition that is false, in the order of section 13.2.2. */
export function failedPrecondition(
  { method, headers }: { method: string; headers: IncomingHttpHeaders },
  state: ResourceState,
): Precondition | undefined {
  const { 'if-match': match, 'if-none-match': noneMatch } = headers;
  // Dates have whole seconds. A comparison with NaN is false, which ignores an absent or invalid one.
  const modified = Math.floor((state.modified ?? NaN) / 1000) * 1000;
  if (match !== undefined) {
    if (!matches(match, state, 'strong')) return 'If-Match';
  } else if (modified > parseHttpDate(headers['if-unmodified-since'])) return 'If-Unmodified-Since';

  if (noneMatch !== undefined) return matches(noneMatch, state, 'weak') ? 'If-None-Match' : undefined;
  const isRead = method === 'GET' || method === 'HEAD';
  return isRead && modified <= parseHttpDate(headers['if-modified-since']) ? 'If-Modified-Since' : undefined;
}

function matches(field: string, { exists, hasTag }: ResourceState, comparison: 'strong' | 'weak'): boolean {
  if (field === '*') return exists;
  const tags = Array.from(field.matchAll(/(W\/)?"([^"]*)"/g));
  return tags.some(([, weak, tag]) => (comparison === 'weak' || !weak) && hasTag(tag!));
}

const IMF_DATE = /^\w{3}, \d\d \w{3} \d{4} \d\d:\d\d:\d\d GMT$/;
const RFC_850_DATE = /^\w{6,9}, (\d\d)-(\w{3})-(\d\d) (\d\d:\d\d:\d\d) GMT$/;
const ASCTIME_DATE = /^\w{3} \w{3} [ \d]\d \d\d:\d\d:\d\d \d{4}$/;

/** The three forms of section 5.6.7, or NaN. `Date.parse` alone finds a date in almost anything. */
function parseHttpDate(text = ''): number {
  if (IMF_DATE.test(text)) return Date.parse(text);
  if (ASCTIME_DATE.test(text)) return Date.parse(`${text} GMT`);
  const [, day, month, shortYear, time] = RFC_850_DATE.exec(text) ?? [];
  if (time === undefined) return NaN;
  const latest = new Date().getUTCFullYear() + 50;
  return Date.parse(`${day!} ${month!} ${latest - ((latest - Number(shortYear)) % 100)} ${time} GMT`);
}
