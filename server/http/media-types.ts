// Content-Type and Accept (RFC 9110 sections 8.3 and 12.5.1).
import { quote } from '../../yang/errors.ts';
import { HttpError } from './http-error.ts';

/** A type such as `text/plain; charset="utf-8"`, in lower case. */
export function parseMediaType(text: string): { name: string; parameters: Map<string, string> } {
  const [name = '', ...rest] = text.toLowerCase().split(';');
  const parameters = new Map<string, string>();
  for (const parameter of rest) {
    const [key = '', value = ''] = parameter.split('=');
    parameters.set(key.trim(), value.trim().replaceAll('"', ''));
  }
  return { name: name.trim(), parameters };
}

/** The offer with the highest q-value. Among equals, the one named most exactly, and then the first. */
export function bestOffer(accept: string | undefined, offers: readonly string[]): string | undefined {
  if (!accept || accept === '*/*') return offers[0];
  if (offers.includes(accept)) return accept;
  const ranges = accept.split(',').map(parseMediaType);
  const rated = offers.flatMap((offer) => {
    // The most exact range that covers an offer gives its q-value.
    const covering = [offer, offer.replace(/\/.*/, '/*'), '*/*'];
    const vagueness = covering.findIndex((name) => ranges.some((range) => range.name === name));
    const range = ranges.find(({ name }) => name === covering[vagueness]);
    const quality = range ? Number(range.parameters.get('q') ?? 1) : 0;
    return quality > 0 ? [{ offer, quality, vagueness }] : [];
  });
  return rated.sort((a, b) => b.quality - a.quality || a.vagueness - b.vagueness)[0]?.offer;
}

/** The best offer, or a 406. */
export function negotiate(accept: string | undefined, offers: readonly string[]): string {
  const offer = bestOffer(accept, offers);
  if (offer !== undefined) return offer;
  const message = `No reply suits Accept: ${quote(accept!)}. Ask for one of ${offers.join(', ')}.`;
  throw new HttpError(406, 'invalid-value', message);
}
