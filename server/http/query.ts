import { quote } from '../../yang/errors.ts';
import { didYouMean } from '../../yang/suggest.ts';
import { HttpError } from './http-error.ts';

/** An unexpected or repeated parameter is an error, never ignored (RFC 8040 section 4.8). */
export function parseQuery(text: string, allowed: readonly string[], method: string): Map<string, string> {
  const query = new Map<string, string>();
  for (const parameter of text.split('&').filter(Boolean)) {
    const [rawName, ...rawValue] = parameter.split('=');
    const name = decode(rawName!);
    if (!allowed.includes(name)) {
      const advice = didYouMean(name, allowed) || ` It takes ${allowed.join(', ') || 'none'}.`;
      refuse(`A ${method} of this resource does not take the query parameter ${quote(name)}.${advice}`);
    }
    if (query.has(name)) refuse(`The query parameter ${quote(name)} is given twice.`);
    query.set(name, decode(rawValue.join('=')));
  }
  return query;
}

/** A plus sign stays, as RFC 3986 has it: times and keys may hold one. */
function decode(raw: string): string {
  try {
    return decodeURIComponent(raw);
  } catch {
    return refuse(`${quote(raw)} in the query is not percent-encoded UTF-8.`);
  }
}

function refuse(message: string): never {
  throw new HttpError(400, 'invalid-value', message);
}
