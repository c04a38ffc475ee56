// Reads a small JSON object without a generator and without tracking its path. It gives up on a list or an error.
import { memoize } from '../../../../yang/memoize.ts';
import type {
  Branch,
  BranchSchema,
  Data,
  LeafListSchema,
  NodeSchema,
  Schema,
  Value,
} from '../../../../yang/model.ts';
import { isBranch, newBranch, newEntries, normalized } from '../../../../yang/tree/data.ts';
import { isCaseChosen } from '../../../../yang/tree/instance.ts';
import { InvalidValue, type NameScope, type ValueParser } from '../../../../yang/types/parsing.ts';
import { moduleNames, parserOf } from '../../../../yang/types/value-parser.ts';
import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  type JsonScanner,
} from '../../../../yang/codec/json-scanner.ts';

/** A longer leaf-list is left to the general reader, which can pause. */
const MOST_VALUES = 100;
const [ZERO, NINE, LETTER_F, LETTER_T] = [0x30, 0x39, 0x66, 0x74];

/** What reading a node needs, in one shape for all kinds. */
interface Layout {
  readonly node: NodeSchema;
  readonly kind: NodeSchema['kind'];
  readonly isState: boolean;
  readonly parse: ValueParser | undefined;
  readonly children: ReadonlyMap<string, Layout>;
  readonly hasChoices: boolean;
}

const layoutOf = memoize((node: NodeSchema): Layout => ({
  node,
  kind: node.kind,
  isState: !node.config,
  parse: 'type' in node ? parserOf(node) : undefined,
  children: new Map(isBranch(node) ? node.children.map((child) => [child.memberName, layoutOf(child)]) : []),
  hasChoices: isBranch(node) && node.choices.length > 0,
}));

export class PlainJsonReader {
  readonly #json: JsonScanner;
  readonly #names: NameScope;

  constructor(json: JsonScanner, schema: Schema) {
    this.#json = json;
    this.#names = moduleNames(schema);
  }

  /** The container or route that comes next. Undefined if it is not plain. */
  read(node: BranchSchema): Branch | undefined {
    return this.#readObject(layoutOf(node));
  }

  #readObject({ node, children, hasChoices }: Layout): Branch | undefined {
    const json = this.#json;
    if (json.peek() !== OPEN_OBJECT) return undefined;
    const branch = newBranch(node as BranchSchema);
    let hasEmptyMember = false;
    json.open(OPEN_OBJECT);
    while (json.hasNext(CLOSE_OBJECT)) {
      const child = children.get(json.readName());
      if (!child || branch[child.node.slot] !== undefined) return undefined;
      const data = (branch[child.node.slot] = this.#readMember(child));
      if (data === undefined) return undefined;
      hasEmptyMember ||= child.kind !== 'leaf' && normalized(child.node, data) === undefined;
    }
    if (hasChoices && mixesCases(node as BranchSchema, branch)) return undefined;
    if (hasEmptyMember)
      for (const child of children.values())
        branch[child.node.slot] = normalized(child.node, branch[child.node.slot]);
    return branch;
  }

  #readMember(layout: Layout): Data | undefined {
    if (layout.kind === 'leaf') return this.#readValue(layout.parse!);
    if (layout.kind === 'container') return this.#readObject(layout);
    return layout.kind === 'leaf-list' ? this.#readValues(layout) : undefined;
  }

  #readValues({ node, parse, isState }: Layout): Data | undefined {
    const json = this.#json;
    if (json.peek() !== OPEN_ARRAY) return undefined;
    const values: Value[] = [];
    json.open(OPEN_ARRAY);
    while (json.hasNext(CLOSE_ARRAY)) {
      const value = this.#readValue(parse!);
      if (value === undefined || values.push(value) > MOST_VALUES) return undefined;
    }
    const entries = newEntries(node as LeafListSchema, values);
    const hasRepeats = !isState && values.length > 1 && !entries.duplicates().next().done;
    return hasRepeats ? undefined : entries;
  }

  #readValue(parse: ValueParser): Value | undefined {
    const json = this.#json;
    const first = json.peek();
    let value: Value | InvalidValue | undefined;
    if (first === QUOTE) value = parse(json.readString(), 'string', this.#names);
    else if (first >= ZERO && first <= NINE) value = parse(json.readLiteral(), 'number', this.#names);
    else if (first === LETTER_T || first === LETTER_F)
      value = parse(json.readLiteral(), 'boolean', this.#names);
    return typeof value === 'object' && value instanceof InvalidValue ? undefined : value;
  }
}

function mixesCases({ choices }: BranchSchema, branch: Branch): boolean {
  for (const { cases } of choices) {
    let chosen = 0;
    for (const option of cases) if (isCaseChosen(option, branch)) chosen++;
    if (chosen > 1) return true;
  }
  return false;
}
