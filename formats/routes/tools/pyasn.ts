// pyasn's IPASN table: a prefix, a tab and the origin AS. One AS is no path, so the route gets none.
import { makeRoute } from '../../../evaluator/route/route.ts';
import { lineByLine, type FormatDecoder, type ReaderContext } from '../route-decoder.ts';
import { prefixOf, refuseUnquoted } from './fields.ts';

const ENTRY = /^([\da-f:.]+\/\d+)\s+(?:\d+|\{[\d, ]+\})$/i;

export function looksLikePyasn(firstLine: string): boolean {
  return /^;\s*IP-ASN/.test(firstLine) || (firstLine.includes('\t') && ENTRY.test(firstLine));
}

export function pyasnDecoder({ schema, tally }: ReaderContext): FormatDecoder {
  const sourceProtocol = schema.modules.get('ietf-bgp')!.identities.get('bgp');
  return lineByLine((line) => {
    if (line.startsWith(';')) return undefined;
    const [, prefix] = ENTRY.exec(line) ?? refuseUnquoted('a prefix and its origin AS');
    tally.skip('origin ASes, which are not whole paths');
    return makeRoute(prefixOf(prefix), { sourceProtocol });
  });
}
