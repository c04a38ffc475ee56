import { readXmlContent, type ReadChild } from '../../../yang/codec/read-xml.ts';
import type { XmlElement, XmlScanner } from '../../../yang/codec/xml-scanner.ts';
import { Opaque, type Branch, type Data } from '../../../yang/model.ts';
import { isKey } from '../../../yang/tree/data.ts';
import type { Work } from '../../../yang/work.ts';
import type { ServerEngine } from '../../core/engine.ts';
import { isEditAttribute, isRemoval, operationAttribute } from './edit-attributes.ts';

/** A `<config>` that has been read against the schema. Its text is not kept. */
export class Config extends Opaque {
  /** The part of the configuration that has no edit attributes anywhere in it. */
  readonly plain: Branch;
  /** The nodes with an attribute on or beneath them, which `plain` lacks. By parent, in document order. */
  readonly marked: ReadonlyMap<Data | undefined, readonly ReadChild[]>;

  constructor(plain: Branch, marked: Config['marked']) {
    super('xml', '');
    this.plain = plain;
    this.marked = marked;
  }
}

export function* readConfig(
  { schema, limits }: ServerEngine,
  xml: XmlScanner,
  element: XmlElement,
): Work<Config> {
  const marked = new Map<Data | undefined, ReadChild[]>();
  const plain = yield* readXmlContent(
    xml,
    element,
    schema.root,
    { schema, limits },
    {
      acceptsAttribute: isEditAttribute,
      skipsValue: (leaf, node) =>
        leaf.attributes.length > 0 && !isKey(node) && isRemoval(operationAttribute(leaf)),
      claims(child, parent) {
        if (child.element.attributes.length === 0 && (marked.size === 0 || !marked.has(child.data)))
          return false;
        const siblings = marked.get(parent);
        if (siblings) siblings.push(child);
        else marked.set(parent, [child]);
        // A key also stays in the plain tree, since its entry needs it.
        return !isKey(child.node);
      },
    },
  );
  return new Config(plain, marked);
}
