// The lines of `bgpdump -m`, with or without -l and -p. Those of -M end after the origin.
// kind|[index|]time|A|peer|peer AS|prefix|[path id|]AS path|origin|next hop|local-pref|MED|communities|[large|]NAG|...
import { makeBgp, type BgpAttributes } from '../../evaluator/route/route.ts';
import { rememberLast } from '../../yang/memoize.ts';
import { BgpRoutes, isWithdrawnForAsZero, SKIPPED } from './mrt/bgp-routes.ts';
import type { Gap, LineDecoder, ReaderContext } from './route-decoder.ts';
import {
  addressOf,
  asPathFrom,
  communitiesOf,
  largeCommunitiesOf,
  nonZero,
  originOf,
  prefixOf,
  refuseUnquoted,
  refuseValue,
  wordsOf,
  zeroGaps,
} from './tools/fields.ts';

const START = /^(?:TABLE_DUMP2?|BGP4MP(?:_ET)?(?:_LOCAL)?)(_AP)?\|(?:\d+\|(?=\d))?/;
const NO_NEXT_HOP = '255.255.255.255';

const WITHOUT_LARGE: Gap = { format: 'bgpdump -m without -l', lacks: ['large-community'] };
const SHORT: Gap = {
  format: 'bgpdump -M',
  lacks: ['next-hop', 'local-pref', 'med', 'community', 'large-community'],
};
const ZERO = zeroGaps('bgpdump -m');

export function looksLikeBgpdump(firstLine: string): boolean {
  return START.test(firstLine);
}

export function bgpdumpLineDecoder({ schema, tally, gaps }: ReaderContext): LineDecoder {
  const routes = new BgpRoutes(schema);
  // Consecutive lines mostly repeat these fields, so the last result of each is reused.
  const neighborOf = rememberLast(addressOf);
  const allAttributesOf = rememberLast((text) => allAttributes(text, gaps));
  const shortAttributesOf = rememberLast((text) => shortAttributes(text, gaps));

  return (line) => {
    const start = START.exec(line) ?? refuseUnquoted('a line of bgpdump -m');
    const fields = line.slice(start[0].length).split('|', start[1] ? 6 : 5);
    const [time = '', event = '', peer = '', , prefix = ''] = fields;
    if (event === 'W' || event === 'STATE') {
      tally.skip(event === 'W' ? SKIPPED.withdrawals : SKIPPED.noRoutes);
      return undefined;
    }
    if (start[0].includes('_LOCAL')) {
      tally.skip(SKIPPED.sent);
      return undefined;
    }
    if (event !== 'A' && event !== 'B') refuseValue(event, 'A, B, W or STATE');
    const attributes = line.slice(fields.reduce((sum, field) => sum + field.length + 1, start[0].length));
    // Only -M writes the time as a date.
    const attributesOf = time[2] === '/' ? shortAttributesOf : allAttributesOf;
    const bgp = attributesOf(attributes);
    if (event === 'A' && isWithdrawnForAsZero(bgp, tally)) return undefined;
    return routes.make(prefixOf(prefix), neighborOf(peer), bgp);
  };
}

function shortAttributes(text: string, gaps: Set<Gap>): BgpAttributes {
  const [path = '', origin = '', more] = text.split('|');
  if (more) return allAttributes(text, gaps);
  gaps.add(SHORT);
  return makeBgp({ asPath: asPathFrom(path), origin: originOf(origin) });
}

function allAttributes(text: string, gaps: Set<Gap>): BgpAttributes {
  const fields = text.split('|');
  const atomicAggregate = fields.findIndex((field) => field === 'AG' || field === 'NAG');
  if (atomicAggregate !== 6 && atomicAggregate !== 7) refuseValue(text, "the whole of a route's attributes");
  if (atomicAggregate === 6) gaps.add(WITHOUT_LARGE);
  const [path = '', origin = '', nextHop = '', localPref = '', med = '', communities = '', large = ''] =
    fields;
  return makeBgp({
    asPath: asPathFrom(path),
    origin: originOf(origin),
    nextHop: nextHop === NO_NEXT_HOP ? undefined : addressOf(nextHop),
    localPref: nonZero(localPref, 'a local preference', ZERO.localPref, gaps),
    med: nonZero(med, 'a MED', ZERO.med, gaps),
    communities: communitiesOf(wordsOf(communities)),
    largeCommunities: largeCommunitiesOf(wordsOf(atomicAggregate === 7 ? large : '')),
  });
}
