// Replies in gzip (RFC 9110 sections 8.4 and 12.5.3).
import type { IncomingHttpHeaders } from 'node:http';
import { pipeline, type Readable } from 'node:stream';
import { constants, createGzip } from 'node:zlib';
import Negotiator from 'negotiator';

/** A shorter reply fits one packet as it is. */
export const SHORTEST_COMPRESSED = 1024;

/** Ends the entity-tag of a gzip reply (RFC 9110 section 8.8.3.3). Resources see tags without it. */
const MARK = '-gzip"';

export function acceptsGzip(headers: IncomingHttpHeaders): boolean {
  return new Negotiator({ headers }).encoding(['gzip']) !== undefined;
}

export function compress(source: Readable): Readable {
  // The pipeline hands an error on to the stream that it returns.
  return pipeline(source, createGzip({ level: constants.Z_BEST_SPEED }), () => undefined);
}

export function gzipTag(tag: string): string {
  return tag.slice(0, -1) + MARK;
}

export function withPlainTags(headers: IncomingHttpHeaders): IncomingHttpHeaders {
  for (const name of ['if-match', 'if-none-match'] as const) {
    const tags = headers[name];
    if (tags?.includes(MARK)) headers = { ...headers, [name]: tags.replaceAll(MARK, '"') };
  }
  return headers;
}
