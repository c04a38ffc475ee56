// Markup in which whatever is not markup itself stays text.
import { basename } from 'node:path';
import type { Neighbor } from '../../../library/audit/network.ts';
import type { Place } from '../../../library/origins.ts';
import { grouped } from '../../../yang/errors.ts';
import { printable, shortened } from '../../../yang/printable.ts';

export class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export type Part = Markup | string | number | false | undefined | readonly Part[];

const LONGEST_TEXT = 1000;

/** A template's tag. Values in attributes need quotes around them. Prettier would rewrite a tag that is named `html`. */
export function markup(strings: TemplateStringsArray, ...parts: Part[]): Markup {
  const text = strings.map((one, index) => one.replace(/\n\s*/g, '\n') + textOf(parts[index])).join('');
  return new Markup(text);
}

function textOf(part: Part): string {
  if (part === false || part === undefined) return '';
  if (part instanceof Markup) return part.text;
  if (typeof part === 'object') return part.map(textOf).join('');
  return printable(shortened(String(part), LONGEST_TEXT)).replace(
    /[&<>"']/g,
    (one) => `&#${one.charCodeAt(0)};`,
  );
}

export function place({ file, line }: Place): Part {
  return file !== undefined && markup`<code class="place">${file}${line !== undefined && `:${line}`}</code>`;
}

/** Without the folder, for where the router is named beside it. */
export function shortPlace({ file, line }: Place): Part {
  return place({ file: file && basename(file), line });
}

/** Such as `Transit A, AS64500, provider`. */
export function about({ point, session, role }: Neighbor): string {
  const asn = session?.peerAs === undefined ? undefined : `AS${session.peerAs}`;
  const words = [
    point.description && shortened(point.description, 60),
    asn,
    role,
    session?.isShutdown && 'shut down',
  ];
  return words.filter(Boolean).join(', ');
}

export function sessionName({ router, point }: Neighbor): Markup {
  return markup`<b>${router.name}</b> <code>${point.name}</code>`;
}

/** Says what a cut list leaves out. */
export function rest(items: readonly unknown[], most: number): Part {
  return (
    items.length > most &&
    markup`<p class="soft">And ${grouped(items.length - most)} more. <code>--format json</code> has them all.</p>`
  );
}

export function table<Item>(
  heads: readonly string[],
  items: readonly Item[],
  most: number,
  cellsOf: (item: Item) => Part[],
): Markup {
  const rows = items
    .slice(0, most)
    .map((item) => markup`<tr>${cellsOf(item).map((cell) => markup`<td>${cell}`)}`);
  return markup`<div class="scroll"><table class="list"><tr>${heads.map((head) => markup`<th>${head}`)}${rows}</table></div>${rest(items, most)}`;
}
