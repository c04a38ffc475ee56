import type { XmlElement, XmlScanner } from '../../../../yang/codec/xml-scanner.ts';
import { RtpolError } from '../../../../yang/errors.ts';
import { Opaque } from '../../../../yang/model.ts';
import { shouldPause, type Work } from '../../../../yang/work.ts';

const MAX_ELEMENTS = 100_000;

export interface FilterNode {
  readonly element: XmlElement;
  /** Without the white space around it (RFC 6241 section 6.2.5). */
  readonly text: string;
  readonly children: readonly FilterNode[];
}

/** A `<filter>` or `<subtree-filter>`, with its attributes. */
export class Filter extends Opaque {
  readonly top: FilterNode;

  constructor(top: FilterNode) {
    super('xml', '', top.element.namespaces);
    this.top = top;
  }

  /** The XPath of a filter whose type is `xpath`. Undefined for a subtree filter. */
  get select(): string | undefined {
    const { attributes, name: badElement, line } = this.top.element;
    const refuse = (
      tag: 'bad-attribute' | 'missing-attribute' | 'unknown-attribute',
      badAttribute: string,
      message: string,
    ): never => {
      throw new RtpolError({ type: 'protocol', tag, message, line, info: { badAttribute, badElement } });
    };
    const stray = attributes.find(({ name }) => name !== 'type' && name !== 'select');
    if (stray) refuse('unknown-attribute', stray.name, 'A filter takes only "type" and "select".');
    const [type = 'subtree', select] = ['type', 'select'].map(
      (wanted) => attributes.find(({ name }) => name === wanted)?.value,
    );
    if (type === 'xpath')
      return select ?? refuse('missing-attribute', 'select', 'An XPath filter needs "select".');
    if (type !== 'subtree') refuse('bad-attribute', 'type', 'The type of a filter is "subtree" or "xpath".');
    return select === undefined
      ? undefined
      : refuse('bad-attribute', 'select', '"select" needs type="xpath".');
  }
}

/** Reads the content of a filter's element, which was just opened. */
export function* readFilter(xml: XmlScanner, top: XmlElement): Work<Filter> {
  let count = 0;

  function* readNode(element: XmlElement): Work<FilterNode> {
    const { line } = element;
    if (++count > MAX_ELEMENTS) {
      const message = `A filter may hold at most ${MAX_ELEMENTS} elements.`;
      throw new RtpolError({ type: 'protocol', tag: 'too-big', message, line });
    }
    let text = '';
    const children: FilterNode[] = [];
    for (let next; (next = xml.nextChildOrText()) !== undefined;) {
      if (typeof next === 'string') text += next;
      else children.push(yield* readNode(next));
      if (shouldPause()) yield;
    }
    text = text.trim();
    if (text !== '' && (children.length > 0 || element === top)) {
      const message = 'In a filter, text may stand only in place of the value of a leaf.';
      throw new RtpolError({
        type: 'protocol',
        tag: 'bad-element',
        message,
        line,
        info: { badElement: element.name },
      });
    }
    return { element, text, children };
  }

  return new Filter(yield* readNode(top));
}
