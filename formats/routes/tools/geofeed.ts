// A geofeed (RFC 8805): prefix,country,region,city,postal code. Only the prefix concerns a route.
import { makeRoute } from '../../../evaluator/route/route.ts';
import { parseAddress } from '../../../yang/types/ip.ts';
import { lineByLine, type FormatDecoder } from '../route-decoder.ts';
import { prefixOf, refuseUnquoted } from './fields.ts';

/** The country and the region's start are checked, so that attributes without a header are not taken for a place. */
const ENTRY =
  /^"?([\da-f]*[:.][\da-f:.]+(?:\/\d+)?)"?\s*(?:$|[,;\t][" ]*(?:[a-z]{2})?[" ]*(?:$|[,;\t](?![" ]*\d)))/i;
const HEADER = /^"?ip_prefix"?\s*[,;\t]/i;

export function looksLikeGeofeed(firstLine: string): boolean {
  return (
    HEADER.test(firstLine) || (/[,;\t]/.test(uncommented(firstLine)) && ENTRY.test(uncommented(firstLine)))
  );
}

export function geofeedDecoder(): FormatDecoder {
  return lineByLine((line) => {
    if (HEADER.test(line)) return undefined;
    const [, prefix = ''] =
      ENTRY.exec(uncommented(line)) ?? refuseUnquoted("a geofeed's prefix, country and region");
    // Section 2.1.1.1 allows a single address.
    return makeRoute(parseAddress(prefix) ?? prefixOf(prefix), {});
  });
}

function uncommented(line: string): string {
  return line.split('#', 1)[0]!.trimEnd();
}
