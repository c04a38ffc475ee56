// A route straight to RFC 7951 JSON, for output of many routes. It is what writing its data tree would give.
import { jsonValue } from '../../yang/codec/write-json.ts';
import { formatPrefix } from '../../yang/types/ip.ts';
import { ATTRIBUTES, type Attribute } from './attributes.ts';
import { NONE, type BgpAttributes, type Route } from './route.ts';

/** By the field of a route or of its `bgp`. Each gives its member, led by a comma. */
const WRITERS = new Map(ATTRIBUTES.map((attribute) => [attribute.field, writerOf(attribute)]));

export function routeJson(route: Route): string {
  return `{"prefix":"${formatPrefix(route.prefix)}"${attributesJson(route)}}`;
}

/** The members after the prefix, each led by a comma. */
export function attributesJson(route: Route): string {
  const bgp = route.bgp ? bgpMembers(route.bgp) : '';
  let text = '';
  // V8 reads fields far quicker in a for-in loop, written out for each shape of object, than by the table's names.
  for (const field in route) {
    const held = route[field as keyof Route];
    if (held !== undefined && held !== NONE) text += WRITERS.get(field)?.(held as never) ?? '';
  }
  if (bgp) text += `,"bgp":{${bgp.slice(1)}}`;
  for (const name in route.augmented) text += `,"${name}":${jsonValue(route.augmented[name]!)}`;
  return text;
}

function bgpMembers(bgp: BgpAttributes): string {
  let text = '';
  for (const field in bgp) {
    const held = bgp[field as keyof BgpAttributes];
    if (held !== undefined && held !== NONE) text += WRITERS.get(field)?.(held as never) ?? '';
  }
  return text;
}

function writerOf({ name, isList, format }: Attribute): (held: never) => string {
  // What `format` gives needs no escaping, so its quotes can go with the punctuation around it.
  const [write, quote] = format ? [format, '"'] : [jsonValue, ''];
  const start = `,"${name}":${isList ? '[' : ''}${quote}`;
  const [between, end] = [`${quote},${quote}`, isList ? `${quote}]` : quote];
  // The next route most often has the same value. `join` gives a flat string, which is quick to copy.
  let [last, member]: [unknown, string] = [undefined, ''];
  if (!isList && !format)
    return (held) => (held === last ? member : (member = [start, write((last = held))].join('')));
  if (!isList) return (held) => start + write(held) + end;
  return (items: readonly never[]) => {
    if (items.length === 0) return '';
    let text = start + write(items[0] as never);
    for (let index = 1; index < items.length; index++) text += between + write(items[index] as never);
    return text + end;
  };
}
