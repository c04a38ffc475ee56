// The lines of BGPStream's bgpreader. Version 1 lacks the two fields for the router.
// R or U|R, A, W or S|time|project|collector|router|router's address|peer AS|peer|prefix|next hop|AS path|origin AS|communities|old state|new state
import { makeBgp } from '../../../evaluator/route/route.ts';
import { BgpRoutes, isWithdrawnForAsZero, SKIPPED } from '../mrt/bgp-routes.ts';
import { lineByLine, type FormatDecoder, type ReaderContext } from '../route-decoder.ts';
import {
  addressOf,
  asPathFrom,
  communitiesOf,
  optional,
  prefixOf,
  refuseUnquoted,
  wordsOf,
} from './fields.ts';

const START = /^[RU]\|([RAWSBME])\|\d/;

export function looksLikeBgpreader(firstLine: string): boolean {
  return START.test(firstLine);
}

export function bgpreaderDecoder({ schema, tally }: ReaderContext): FormatDecoder {
  const routes = new BgpRoutes(schema);
  return lineByLine((line) => {
    const event = START.exec(line)?.[1] ?? refuseUnquoted('a line of bgpreader');
    if (event !== 'R' && event !== 'A') {
      tally.skip(event === 'W' ? SKIPPED.withdrawals : SKIPPED.noRoutes);
      return undefined;
    }
    const fields = line.split('|');
    if (fields.length !== 14 && fields.length !== 16) refuseUnquoted('a whole line of bgpreader');
    const [peer, prefix, nextHop, path = '', , communities = ''] = fields.slice(-8);
    const bgp = makeBgp({
      asPath: asPathFrom(path),
      nextHop: optional(nextHop, addressOf),
      communities: communitiesOf(wordsOf(communities)),
    });
    if (event === 'A' && isWithdrawnForAsZero(bgp, tally)) return undefined;
    return routes.make(prefixOf(prefix), addressOf(peer), bgp);
  });
}
