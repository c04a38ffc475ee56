// Content-Type and Accept (RFC 9110 sections 8.3 and 12.5.1).
import { MIMEType } from 'node:util';
import Negotiator from 'negotiator';
import { quote } from '../../yang/errors.ts';
import { HttpError } from './http-error.ts';

/** Undefined if the text is not a media type. */
export function parseMediaType(text: string): MIMEType | undefined {
  try {
    return new MIMEType(text);
  } catch {
    return undefined;
  }
}

/** Every reply is UTF-8. Unless the offers said so, a client that asks for that charset would match none. */
const CHARSET = ';charset=utf-8';

export function bestOffer(accept: string | undefined, offers: readonly string[]): string | undefined {
  if (!accept || accept === '*/*') return offers[0];
  if (offers.includes(accept)) return accept;
  const best = new Negotiator({ headers: { accept } }).mediaType(offers.map((offer) => offer + CHARSET));
  return best?.slice(0, -CHARSET.length);
}

/** The best offer, or a 406. */
export function negotiate(accept: string | undefined, offers: readonly string[]): string {
  const offer = bestOffer(accept, offers);
  if (offer !== undefined) return offer;
  const message = `No reply suits Accept: ${quote(accept!)}. Ask for one of ${offers.join(', ')}.`;
  throw new HttpError(406, 'invalid-value', message);
}
