// Which encoding a message is in (RFC 8040 section 5.2).
import type { IncomingHttpHeaders } from 'node:http';
import type { Encoding } from '../../yang/codec/document.ts';
import { toUtf8 } from '../../yang/codec/to-utf8.ts';
import { quote } from '../../yang/errors.ts';
import { HttpError } from '../http/http-error.ts';
import { bestOffer, negotiate, parseMediaType } from '../http/media-types.ts';
import type { Request } from '../http/resource.ts';

export interface Format {
  readonly type: string;
  readonly encoding: Encoding;
  /** XML in which the element `xml-list` holds the entries of a list. */
  readonly isXmlList?: boolean;
}

export interface Body {
  /** UTF-8. */
  readonly bytes: Buffer;
  readonly encoding: Encoding;
}

const YANG_JSON = 'application/yang-data+json';
const YANG_XML = 'application/yang-data+xml';

export const YANG_XML_LIST = 'application/yang-data+xml-list';

const YANG_PATCH_TYPES = ['application/yang-patch+json', 'application/yang-patch+xml'];

export const PATCH_TYPES = [YANG_JSON, YANG_XML, ...YANG_PATCH_TYPES];

/** In order of preference, for a request in each encoding. */
const OFFERS = {
  json: [YANG_JSON, YANG_XML, 'application/json', 'application/xml'],
  xml: [YANG_XML, YANG_JSON, 'application/xml', 'application/json'],
};

const FORMATS = new Map(
  [...OFFERS.json, ...YANG_PATCH_TYPES].map((type): [string, Format] => [
    type,
    { type, encoding: type.endsWith('xml') ? 'xml' : 'json' },
  ]),
);

function requestFormat({ 'content-type': type }: IncomingHttpHeaders): Format | undefined {
  return type === undefined
    ? undefined
    : (FORMATS.get(type) ?? FORMATS.get(parseMediaType(type)?.essence ?? ''));
}

export function isYangPatch(headers: IncomingHttpHeaders): boolean {
  return YANG_PATCH_TYPES.includes(requestFormat(headers)?.type ?? '');
}

function offersFor(headers: IncomingHttpHeaders): string[] {
  return OFFERS[requestFormat(headers)?.encoding ?? 'json'];
}

/** Throws a 406 if the client accepts neither encoding. */
export function replyFormat(headers: IncomingHttpHeaders): Format {
  return FORMATS.get(negotiate(headers.accept, offersFor(headers)))!;
}

/** For a whole list or leaf-list. Plain YANG XML has room for one entry only, so a page is never offered in it. */
export function listFormat(headers: IncomingHttpHeaders, isPage: boolean): Format {
  const usual = offersFor(headers);
  const offers = isPage
    ? usual.map((type) => (type === YANG_XML ? YANG_XML_LIST : type))
    : [...usual, YANG_XML_LIST];
  const type = negotiate(headers.accept, offers);
  const isXmlList = type === YANG_XML_LIST || (isPage && type === 'application/xml');
  return isXmlList ? { type, encoding: 'xml', isXmlList } : FORMATS.get(type)!;
}

/** An error has a body whatever the client accepts. */
export function errorFormat(headers: IncomingHttpHeaders): Format {
  const offers = offersFor(headers);
  const type = bestOffer(headers.accept, [...offers, YANG_XML_LIST]) ?? offers[0]!;
  return FORMATS.get(type === YANG_XML_LIST ? YANG_XML : type)!;
}

/** Undefined when there is none. */
export function bodyOf({ method, headers, body }: Request): Body | undefined {
  if (!body?.length) return undefined;
  const type = headers['content-type'];
  const { encoding } = requestFormat(headers) ?? refuseType(method, type);
  if (method !== 'PATCH' && isYangPatch(headers)) refuseType(method, type);
  const charset = type?.includes(';') ? parseMediaType(type)?.params.get('charset') : undefined;
  return { bytes: toUtf8(body, charset ?? (encoding === 'json' ? 'utf-8' : undefined)), encoding };
}

function refuseType(method: string, type: string | undefined): never {
  const fault = type === undefined ? 'The body has no media type' : `A body cannot be ${quote(type)}`;
  const message = `${fault}. Send the header 'Content-Type: ${YANG_JSON}' or 'Content-Type: ${YANG_XML}'.`;
  // RFC 5789 section 2.2.
  const headers: Record<string, string> =
    method === 'PATCH' ? { 'accept-patch': PATCH_TYPES.join(', ') } : {};
  throw new HttpError(415, 'invalid-value', message, { headers });
}
