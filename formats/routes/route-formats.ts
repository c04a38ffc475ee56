// The formats of route files: how each is recognised, how it is decoded, and which attributes it cannot carry.
// A decoder adds the gaps that depend on the tool's options, or on what one route holds.
import type { AttributeName } from '../../evaluator/route/attributes.ts';
import { encodingOf } from '../../yang/codec/to-utf8.ts';
import { bgpdumpLineDecoder, looksLikeBgpdump } from './bgpdump-text.ts';
import { CsvDecoder, looksLikeCsvHeader, looksLikePrefix } from './csv-decoder.ts';
import { JsonSplitter } from './json-splitter.ts';
import { looksLikeMrt, MrtDecoder } from './mrt/mrt-decoder.ts';
import {
  lineByLine,
  type Emit,
  type FormatDecoder,
  type Gap,
  type ReaderContext,
  type RouteDecoder,
} from './route-decoder.ts';
import { RouteParser } from './route-parser.ts';
import {
  bgpkitJsonDecoder,
  bgpkitLineDecoder,
  looksLikeBgpkit,
  looksLikeBgpkitJson,
} from './tools/bgpkit.ts';
import { bgpq4JsonDecoder, bgpq4TextDecoder, looksLikeBgpq4, looksLikeBgpq4Json } from './tools/bgpq4.ts';
import { bgpreaderDecoder, looksLikeBgpreader } from './tools/bgpreader.ts';
import { BirdDecoder, looksLikeBird } from './tools/bird.ts';
import { frrDecoder, looksLikeFrr } from './tools/frr.ts';
import { geofeedDecoder, looksLikeGeofeed } from './tools/geofeed.ts';
import { looksLikePyasn, pyasnDecoder } from './tools/pyasn.ts';
import { looksLikeRisLive, risLiveDecoder } from './tools/ris-live.ts';
import { looksLikeVerdicts, verdictsDecoder } from './tools/verdicts.ts';

/** A list that someone wrote describes the whole route, and so lacks nothing. */
interface TextFormat extends Gap {
  readonly recognises: (start: string) => boolean;
  readonly decoder: (context: ReaderContext) => FormatDecoder;
  /** Titles may stand above a header. */
  readonly hasHeader?: boolean;
}

/** What the router that hears a route works out for itself, and so even MRT may lack. */
const LOCAL: AttributeName[] = ['origin-validation', 'route-type'];
const EXTENDED: AttributeName[] = ['ext-community', 'ipv6-ext-community'];
const BEYOND_BGPREADER: AttributeName[] = [
  ...LOCAL,
  ...EXTENDED,
  'large-community',
  'origin',
  'local-pref',
  'med',
];

/** The first that recognises the first line, without the white space around it, is taken. */
export const LINE_FORMATS: readonly TextFormat[] = [
  {
    format: "bgpdump's -m or -M text",
    recognises: looksLikeBgpdump,
    decoder: (context) => lineByLine(bgpdumpLineDecoder(context)),
    lacks: [...LOCAL, ...EXTENDED],
  },
  {
    format: "bgpreader's text",
    recognises: looksLikeBgpreader,
    decoder: bgpreaderDecoder,
    lacks: BEYOND_BGPREADER,
  },
  { format: "bgpkit-parser's text", recognises: looksLikeBgpkit, decoder: bgpkitLineDecoder, lacks: LOCAL },
  {
    format: "birdc's show route",
    recognises: looksLikeBird,
    decoder: (context) => new BirdDecoder(context),
    lacks: [...LOCAL, 'ipv6-ext-community'],
  },
  {
    format: "pyasn's table",
    recognises: looksLikePyasn,
    decoder: pyasnDecoder,
    lacks: [...BEYOND_BGPREADER, 'as-path', 'neighbor', 'next-hop', 'community'],
  },
  { format: "bgpq4's prefix lists", recognises: looksLikeBgpq4, decoder: bgpq4TextDecoder, lacks: [] },
  { format: 'a geofeed', recognises: looksLikeGeofeed, decoder: geofeedDecoder, lacks: [] },
  {
    format: 'a prefix on each line',
    recognises: looksLikePrefix,
    decoder: (context) => new CsvDecoder(context, false),
    lacks: [],
  },
  {
    format: 'CSV with a "prefix" column',
    recognises: looksLikeCsvHeader,
    decoder: (context) => new CsvDecoder(context, true),
    lacks: [],
    hasHeader: true,
  },
];

/** The first that recognises the text before the first closing brace is taken. */
export const JSON_FORMATS: readonly TextFormat[] = [
  { format: "rtpol's JSON Lines output", recognises: looksLikeVerdicts, decoder: verdictsDecoder, lacks: [] },
  {
    format: "RIS Live's JSON",
    recognises: looksLikeRisLive,
    decoder: risLiveDecoder,
    lacks: [...LOCAL, ...EXTENDED, 'large-community', 'local-pref'],
  },
  {
    format: "bgpkit-parser's JSON",
    recognises: looksLikeBgpkitJson,
    decoder: bgpkitJsonDecoder,
    lacks: LOCAL,
  },
  { format: "FRR's show bgp json", recognises: looksLikeFrr, decoder: frrDecoder, lacks: [] },
  { format: "bgpq4's JSON", recognises: looksLikeBgpq4Json, decoder: bgpq4JsonDecoder, lacks: [] },
  { format: 'routes in JSON', recognises: () => true, decoder: routeJsonDecoder, lacks: [] },
];

const MRT_TABLE: Gap = { format: "an MRT record without both ends' ASes", lacks: ['route-type'] };

export const MRT = {
  format: 'MRT',
  /** UTF-16BE text can look like an MRT header, but the record length that it spells is implausible. */
  recognises: (head: Buffer): boolean =>
    looksLikeMrt(head) && !(encodingOf(head) === 'UTF-16BE' && head[9] !== 0),
  decoder: mrtDecoder,
  lacks: ['origin-validation'] as AttributeName[],
};

export const FORMAT_NAMES = [...LINE_FORMATS.toReversed(), ...JSON_FORMATS.toReversed(), MRT].map(
  ({ format }) => format,
);

export function startDecoder(format: TextFormat, context: ReaderContext): FormatDecoder {
  if (format.lacks.length > 0) context.gaps.add(format);
  return format.decoder(context);
}

function routeJsonDecoder({ schema }: ReaderContext): FormatDecoder {
  const parser = new RouteParser(schema);
  return new JsonSplitter((json, line, emit) => {
    emit(parser.fromJson(json), line);
  });
}

function mrtDecoder(context: ReaderContext): RouteDecoder {
  const decoder: RouteDecoder = new MrtDecoder(context);
  const gaps = context.gaps.add(MRT);
  const watched = (emit: Emit): Emit =>
    gaps.has(MRT_TABLE)
      ? emit
      : (route) => {
          if (!route.routeType) gaps.add(MRT_TABLE);
          emit(route);
        };
  return {
    push(chunk, emit) {
      decoder.push(chunk, watched(emit));
    },
    end(emit) {
      decoder.end(watched(emit));
    },
  };
}
