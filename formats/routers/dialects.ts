// Tells whose configuration a text is, and hands it to that router's reader.
import { RtpolError } from '../../yang/errors.ts';
import { checkRoom } from '../../yang/heap.ts';
import { listChoices } from '../../yang/types/readers/reader.ts';
import type { ConvertedDocument, Place } from '../documents/document.ts';
import { isJunosDocument, JUNOS_DOCUMENT } from './junos/documents.ts';
import { JUNOS_FORM, readJunos } from './junos/read-junos.ts';
import { BGPQ4_JSON, readBgpq4Json } from './bgpq4-json.ts';
import { BIRD_FORM, isBird, readBird } from './bird/read-bird.ts';
import { isIosXr, readIosXr } from './iosxr/read-iosxr.ts';
import { lower } from './lower/lower.ts';
import type { Router } from './model.ts';
import { withoutTerminalCodes } from './route-maps/lines.ts';
import { readRouteMaps } from './route-maps/read-route-maps.ts';
import {
  EOS_SIGN,
  FRR_SIGN,
  IOS_SIGN,
  NESTED_NEIGHBOR,
  NXOS_SIGN,
  ROUTE_MAP_FORM,
} from './route-maps/signs.ts';

export const ROUTER_DIALECTS = ['frr', 'ios', 'eos', 'nxos', 'iosxr', 'junos', 'bird'] as const;
export type RouterDialect = (typeof ROUTER_DIALECTS)[number];

export interface Dialect {
  readonly name: RouterDialect;
  readonly title: string;
  /** Finds a line that this dialect has, though others may have it too. */
  readonly form: RegExp;
  /** Finds a line that no other dialect of that form has. */
  readonly sign?: RegExp;
  /** Leaves the level that a saved session has come to. */
  readonly toTop?: string;
  readonly read: (text: string) => Router;
}

/** It is never one of several guesses, since a text without its signs has none of its nesting. */
const NXOS: Dialect = {
  name: 'nxos',
  title: 'Cisco NX-OS',
  form: ROUTE_MAP_FORM,
  read: (text) => readRouteMaps(text, 'nxos'),
};

const IOS_XR: Dialect = { name: 'iosxr', title: 'Cisco IOS XR', form: /^end-policy/m, read: readIosXr };

export const BIRD: Dialect = { name: 'bird', title: 'BIRD', form: BIRD_FORM, read: readBird };

const DIALECTS: readonly Dialect[] = [
  {
    name: 'frr',
    title: 'FRR',
    form: ROUTE_MAP_FORM,
    sign: FRR_SIGN,
    toTop: 'end',
    read: (text) => readRouteMaps(text, 'frr'),
  },
  {
    name: 'ios',
    title: 'Cisco IOS',
    form: ROUTE_MAP_FORM,
    sign: IOS_SIGN,
    read: (text) => readRouteMaps(text, 'ios'),
  },
  {
    name: 'eos',
    title: 'Arista EOS',
    form: ROUTE_MAP_FORM,
    sign: EOS_SIGN,
    read: (text) => readRouteMaps(text, 'eos'),
  },
  { name: 'junos', title: 'Junos', form: JUNOS_FORM, toTop: 'top', read: readJunos },
];

/** The leaves of a session that follow from the maker alone, and change no verdict. */
const OUTSIDE_VERDICTS =
  /,?"(?:unsent-community":\[[^\]]*\]|(?:graceful-shutdown|removes-med)":true|(?:reflected-changes|next-hop-self)":"[a-z-]+")/g;
const STOPS_SENDING = /^[ \t]*no neighbor \S+ send-community/m;

const JSON_OR_XML = /^\s*(?:\{\s*(?:["}]|$)|<[?!\w])/;

/** Undefined if the text is no router's. `from` settles the dialect of any text that can be in it. */
export function readRouterText(bytes: Buffer, from?: RouterDialect): ConvertedDocument | undefined {
  const start = bytes.toString('utf8', 0, 4096);
  const isBgpq4 = BGPQ4_JSON.test(start);
  if (
    !isBgpq4 &&
    JSON_OR_XML.test(start) &&
    !(JUNOS_DOCUMENT.test(start) && isJunosDocument(bytes.toString()))
  )
    return undefined;
  // bgpq4's JSON is parsed in one step.
  if (isBgpq4) checkRoom(6 * bytes.length);
  const text = bytes.toString();
  if (isBgpq4) return { ...lower(readBgpq4Json(text)), lineOf: undefined, router: undefined };
  return readAs(possibleDialects(text, from), text);
}

/** Refuses a text that the dialects read differently. `placeOf` is for a text that is made of several files. */
export function readAs(
  dialects: readonly Dialect[],
  text: string,
  placeOf?: (line: number) => Place,
): ConvertedDocument | undefined {
  const readings = dialects.map(({ read }) => lower(read(text), placeOf));
  // Each `send-community` shows in IOS's reading, and each `no send-community` only in FRR's.
  const assumed = STOPS_SENDING.test(text) ? -1 : dialects.findIndex(({ name }) => name === 'ios');
  const first = readings[Math.max(assumed, 0)];
  if (!first) return undefined;
  const differs = readings.some((other) => other.text !== first.text);
  const verdictsOf = (reading: ConvertedDocument): string => reading.text.replace(OUTSIDE_VERDICTS, '');
  if (differs && (assumed < 0 || readings.some((other) => verdictsOf(other) !== verdictsOf(first)))) {
    const flags = dialects.map(({ name }) => `--from ${name}`);
    throw new RtpolError({
      tag: 'invalid-value',
      message: `This could be ${listChoices(dialects.map(({ title }) => title))}, which read it differently. Add ${listChoices(flags)}.`,
    });
  }
  return {
    ...first,
    notes: [
      `converted from ${listChoices(dialects.map(({ title }) => title))}`,
      ...(differs
        ? [
            'as on IOS, only a neighbor with send-community is taken to get communities. Add --from to settle it.',
          ]
        : []),
      ...first.notes,
    ],
  };
}

export function possibleDialects(saved: string, from: RouterDialect | undefined): Dialect[] {
  const text = withoutTerminalCodes(saved);
  if (isJunosDocument(text)) return DIALECTS.filter(({ name }) => name === 'junos');
  if (isBird(text)) return [BIRD];
  if (isIosXr(text, from === 'iosxr')) return [IOS_XR];
  const possible = DIALECTS.filter(({ form }) => form.test(text));
  // Another dialect would find none of a nested neighbor's filters, so here the flag cannot overrule the text.
  if (NXOS.form.test(text)) {
    if (from === 'nxos' || NXOS_SIGN.test(text)) return [NXOS];
    if (NESTED_NEIGHBOR.test(text))
      throw new RtpolError({
        tag: 'invalid-value',
        message:
          'Its neighbors are nested as in NX-OS, IOS XR or Dell OS10, of which rtpol reads the first two. Add --from nxos or --from iosxr.',
      });
  }
  // One flag covers all of a command's files, so it must not make another router's file read as empty.
  const named = [...DIALECTS, NXOS, BIRD].find(({ name }) => name === from);
  if (named && (possible.length === 0 || possible.includes(named))) return [named];
  const signed = possible.filter(({ sign }) => sign?.test(text));
  return signed.length > 0 ? signed : possible;
}
