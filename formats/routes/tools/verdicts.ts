// What `rtpol eval --format jsonl` prints. An accepted route is read as the chain left it.
import { ATTRIBUTES } from '../../../evaluator/route/attributes.ts';
import type { Route } from '../../../evaluator/route/route.ts';
import { JsonSplitter } from '../json-splitter.ts';
import type { FormatDecoder, Gap, ReaderContext } from '../route-decoder.ts';
import { RouteParser } from '../route-parser.ts';
import { objectOf, parseJson, refuseUnquoted } from './fields.ts';

/** Only its prefix is printed, in CSV too. */
const REJECTED_ROUTE: Gap = {
  format: "a rejected route in rtpol's output",
  lacks: ATTRIBUTES.map(({ name }) => name).filter((name) => name !== 'afi-safi'),
  routes: new WeakSet(),
};
const EMPTY_PATH: Gap = {
  format: "a BGP route whose path is an empty cell in rtpol's CSV",
  lacks: ['as-path'],
  routes: new WeakSet(),
};

function note(gap: Gap, route: Route, gaps: Set<Gap>): void {
  gap.routes!.add(route);
  gaps.add(gap);
}

/** For a row of `rtpol eval --format csv`. */
export function noteCsvGaps(route: Route, result: string | undefined, gaps: Set<Gap>): void {
  if (result === 'reject-route') note(REJECTED_ROUTE, route, gaps);
  // An empty path and an absent one are written alike. A route with an origin is likely to have had a path.
  else if (result === 'accept-route' && route.bgp?.origin && !route.bgp.asPath) note(EMPTY_PATH, route, gaps);
}

export function looksLikeVerdicts(head: string): boolean {
  return /"result"\s*:\s*"(?:accept|reject)-route"|"(?:decided-by|route)"\s*:\s*\{/.test(head);
}

export function verdictsDecoder({ schema, gaps }: ReaderContext): FormatDecoder {
  const parser = new RouteParser(schema);
  return new JsonSplitter((json, line, emit) => {
    const { prefix, result, route } = objectOf(parseJson(json));
    if (route === undefined && result !== 'reject-route') refuseUnquoted("a line of rtpol's output");
    const read = parser.fromJson(JSON.stringify(route ?? { prefix }));
    if (route === undefined) note(REJECTED_ROUTE, read, gaps);
    emit(read, line);
  });
}
