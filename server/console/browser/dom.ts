export type Child = Node | string | false | undefined;

/** A string becomes a text node, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  fill(made, ...children);
  return made;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (found instanceof kind) return found;
  throw new Error(`The page has no ${kind.name} "${id}".`);
}

export function note(text: string): HTMLElement {
  return element('p', 'note', text);
}

export function button(label: string, onClick: () => void): HTMLElement {
  const made = element('button', '', label);
  made.addEventListener('click', onClick);
  return made;
}

export function table(headings: readonly string[], rows: readonly HTMLElement[]): HTMLElement {
  const head = element('tr', '', ...headings.map((heading) => element('th', '', heading)));
  return element('table', '', element('thead', '', head), element('tbody', '', ...rows));
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
