import { ProblemList, quote, RtpolError, type Problem } from '../errors.ts';
import { checkRoom } from '../heap.ts';
import { DEFAULT_DOCUMENT_LIMITS } from '../limits.ts';
import type {
  Branch,
  BranchSchema,
  Choice,
  CollectionSchema,
  ContainerSchema,
  Data,
  DataPath,
  Entry,
  ListSchema,
  NodeSchema,
  Opaque,
  PathStep,
  TypedSchema,
  Value,
} from '../model.ts';
import { isKey, newBranch, newEntries, normalized } from '../tree/data.ts';
import { Entries } from '../tree/entries.ts';
import { InvalidValue, type Form, type NameScope } from '../types/parsing.ts';
import { parserOf } from '../types/value-parser.ts';
import { valueText } from '../types/value.ts';
import type { Work } from '../work.ts';
import type { ReadOptions } from './document.ts';
import { qualifiedName, type Candidate } from './unknown-node.ts';

const ENTRIES_PER_CHECK = 4096;
const SUDDEN_BYTES_PER_ENTRY = 28;

export type OpenBranch = (Data | undefined)[];

/**
 * What reading JSON and reading XML have in common: the place in the tree, the checks of RFC 7950 section
 * 8.3.1, and the problems found so far. A `mark` is the reader's own note of a place in the text.
 */
export class TreeBuilder {
  readonly options: ReadOptions;
  readonly problems: ProblemList;
  /** The node whose children stand at the top of the document. */
  readonly top: BranchSchema;
  /** A step's key is the entry being read, so a problem's path gains keys that come later in the text. */
  readonly #steps: PathStep[];
  /** Entries whose key was reported as invalid, so that it is not also reported as missing. */
  readonly #entriesWithBadKey = new Set<Entry | undefined>();
  readonly #lineAt: (mark: number) => number;

  constructor(options: ReadOptions, lineAt: (mark: number) => number) {
    this.options = options;
    this.problems = new ProblemList((options.limits ?? DEFAULT_DOCUMENT_LIMITS).maxErrors);
    this.top = (options.parent?.at(-1)?.node ?? options.schema.root) as BranchSchema;
    this.#steps = [...(options.parent ?? [])];
    this.#lineAt = lineAt;
  }

  get path(): DataPath {
    return this.#steps.filter(({ node }) => (node as ContainerSchema).role !== 'root');
  }

  enter(node: NodeSchema): void {
    this.#steps.push({ node, key: undefined, position: undefined });
  }

  leave(mark: number): void {
    if (this.options.onNode) this.#announce(this.path, mark);
    this.#steps.pop();
  }

  report(mark: number, problem: Problem): void {
    this.problems.add({ path: this.path, line: this.#lineAt(mark), ...problem });
  }

  /** Reports a problem with a child that was not entered. */
  reportAt(node: NodeSchema, mark: number, problem: Problem): void {
    if (isKey(node)) this.#entriesWithBadKey.add(this.#steps.at(-1)?.key);
    this.report(mark, { path: [...this.path, { node }], ...problem });
  }

  /** Whether a child may be read into the branch. If not, it reports the reason. */
  admits(branch: OpenBranch, node: NodeSchema, mark: number): boolean {
    if (branch[node.slot] !== undefined) {
      const message = `"${node.name}" is given twice.`;
      this.reportAt(node, mark, { tag: 'bad-element', message, info: { badElement: node.name } });
      return false;
    }
    if (node.config || node.slot < 0 || this.options.allowState) return true;
    this.reportAt(node, mark, {
      tag: 'invalid-value',
      message: `"${node.name}" is state data, which cannot be set. To read only what can be written back, add ?content=config to the GET, or use <get-config>.`,
    });
    return false;
  }

  value(node: TypedSchema, text: string, form: Form, scope: NameScope, mark: number): Value | undefined {
    const value = parserOf(node)(text, form, scope);
    if (value instanceof InvalidValue) {
      this.reportAt(node, mark, { tag: 'invalid-value', appTag: value.appTag, message: value.message });
      return undefined;
    }
    if (this.options.onNode)
      this.#announce([...this.path, { node, key: node.kind === 'leaf-list' ? value : undefined }], mark);
    return value;
  }

  /** Call before each entry of a list or leaf-list is added. */
  checkEntryLimit(list: CollectionSchema, entriesSoFar: number): void {
    // The arrays that gather the entries grow in one step, and so does the tree that is made of them.
    if (entriesSoFar % ENTRIES_PER_CHECK === 0) checkRoom(SUDDEN_BYTES_PER_ENTRY * entriesSoFar);
    const limit = this.options.entryLimit;
    if (limit?.list === list && entriesSoFar >= limit.max) {
      const message = `There are more than ${limit.max} "${list.name}" entries. The limit is ${limit.setting}.`;
      throw new RtpolError({ tag: 'too-big', message });
    }
  }

  /** The list's next entry, to be filled in. */
  enterEntry(list: ListSchema, entriesSoFar: number): OpenBranch {
    const entry = newBranch(list);
    const isKeyed = list.keys.length > 0;
    this.#steps.push({
      node: list,
      key: isKeyed ? entry : undefined,
      position: isKeyed ? undefined : entriesSoFar + 1,
    });
    return entry;
  }

  /** The entry, unless it lacks a key. */
  leaveEntry(list: ListSchema, entry: OpenBranch, mark: number): Branch | undefined {
    const implied = this.options.impliedKey;
    let isWhole = true;
    for (let slot = 0; slot < list.keys.length; slot++) {
      if (implied?.list === list) entry[slot] ??= implied.key[slot];
      if (entry[slot] !== undefined) continue;
      isWhole = false;
      if (this.#entriesWithBadKey.has(entry)) continue;
      const { name } = list.keys[slot]!;
      const message = `This "${list.name}" entry lacks its key "${name}".`;
      this.report(mark, { tag: 'missing-element', message, info: { badElement: name } });
    }
    this.leave(mark);
    return isWhole ? entry : undefined;
  }

  /** Gives back the content of an anydata, once it is noted as read. */
  opaque(node: NodeSchema, content: Opaque, mark: number): Opaque {
    this.enter(node);
    this.leave(mark);
    return content;
  }

  /** `marks` has one for each item. */
  *finishCollection(
    node: CollectionSchema,
    items: readonly Entry[],
    marks: readonly number[],
  ): Work<Entries<Entry>> {
    const entries = yield* newEntries(node, items).indexed();
    if (items.length < 2) return entries;
    for (const key of entries.duplicates()) {
      const what =
        node.kind === 'list' ? 'An entry with this key' : `The value ${quote(valueText(key as Value))}`;
      const path = [...this.path, { node, key }];
      this.report(marks[items.lastIndexOf(key)]!, {
        tag: 'invalid-value',
        path,
        message: `${what} is given twice.`,
      });
    }
    return entries;
  }

  /** Drops empty lists and containers from the branch, and checks that each choice has one case at most. */
  finishBranch({ children, choices }: BranchSchema, branch: OpenBranch, mark: number): Branch {
    for (const choice of choices) this.#checkChoice(choice, branch, mark);
    for (let slot = 0; slot < branch.length; slot++) {
      if (typeof branch[slot] === 'object') branch[slot] = normalized(children[slot]!, branch[slot]);
    }
    return branch;
  }

  #checkChoice({ name, cases }: Choice, branch: OpenBranch, mark: number): void {
    let chosen: NodeSchema | undefined;
    for (const { nodes } of cases) {
      const given = nodes.find(({ slot }) => isGiven(branch[slot]));
      if (chosen && given) {
        const message = `"${chosen.name}" and "${given.name}" exclude each other: they are cases of the choice "${name}".`;
        this.report(mark, { tag: 'bad-element', message, info: { badElement: given.name } });
        return;
      }
      chosen ??= given;
    }
  }

  /** A separate method, because a closure inside its callers would cost an allocation on each of their calls. */
  #announce(path: DataPath, mark: number): void {
    this.options.onNode?.(path, () => this.#lineAt(mark));
  }
}

/** An empty array holds no node, whereas an empty container is one. */
function isGiven(data: Data | undefined): boolean {
  return data instanceof Entries ? data.size > 0 : data !== undefined;
}

/** What may stand at the top of a document. There, JSON names always carry their module. */
export function topLevelCandidates({ options, top }: TreeBuilder): (Candidate & { node: NodeSchema })[] {
  const wrappers = (options.wrappers ?? []).map(({ module, namespace, name, node }) => ({
    node,
    name,
    module: { name: module, namespace },
    memberName: `${module}:${name}`,
  }));
  if (options.wrappersOnly) return wrappers;
  const children = top.children.map((node) => ({
    node,
    name: node.name,
    module: node.module,
    memberName: qualifiedName(node),
  }));
  return [...children, ...wrappers];
}
