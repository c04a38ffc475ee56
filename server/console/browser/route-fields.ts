import { valuesOf } from './attributes-view.ts';
import type { RouteJson, Scalar } from './model.ts';

/** An empty field is an absent attribute, so an empty value, such as the AS path of one's own route, is written so. */
const EMPTY = '""';

/**
 * Each field is named after its leaf. `data-list` and `data-number` give the leaf's form in JSON. `data-expression`
 * marks the one member of a list, which may hold spaces and commas.
 */
export function readRoute(fields: Iterable<HTMLInputElement>): RouteJson {
  const route: RouteJson = {};
  const bgp: RouteJson = {};
  for (const { name, value, dataset } of fields) {
    const text = value.trim();
    if (text === '') continue;
    const scalar = 'number' in dataset ? numberOrText : String;
    const parent = 'bgp' in dataset ? bgp : route;
    parent[name] =
      'expression' in dataset
        ? [text]
        : 'list' in dataset
          ? text
              .split(/[\s,]+/)
              .filter(Boolean)
              .map(scalar)
          : scalar(text === EMPTY ? '' : text);
  }
  return Object.keys(bgp).length > 0 ? { ...route, bgp } : route;
}

export function writeRoute(fields: Iterable<HTMLInputElement>, route: RouteJson): void {
  const values = new Map(valuesOf(route));
  for (const field of fields) {
    const text = values.get(field.name)?.join(' ');
    field.value = text === '' ? EMPTY : (text ?? '');
    const fold = field.closest('details');
    if (fold && field.value !== '') fold.open = true;
  }
}

/** Anything else goes as it was typed, and the server says what is wrong with it. */
function numberOrText(text: string): Scalar {
  return /^\d{1,15}$/.test(text) ? Number(text) : text;
}
