import {
  Identity,
  InstanceIdentifier,
  type Branch,
  type CollectionSchema,
  type Data,
  type DataPath,
  type Module,
  type NodeSchema,
  type PathStep,
  type Value,
} from '../model.ts';
import { printable, shortened } from '../printable.ts';
import { valueText } from '../types/value.ts';
import { EMPTY_BRANCH, entriesOf } from './data.ts';
import { keyingOf } from './keying.ts';

/** Stands for `$USER` as a key in a NACM rule's path. No value equals it, as YANG forbids U+0000 in a string. */
export const USER_VARIABLE = '\0USER';

export function picksEntry(step: PathStep): boolean {
  return step.key !== undefined || step.position !== undefined;
}

export function sameStep(a: PathStep, b: PathStep): boolean {
  if (a.node !== b.node || a.position !== b.position) return false;
  if (a.key === undefined || b.key === undefined) return a.key === b.key;
  return keyingOf(a.node as CollectionSchema).same(a.key, b.key);
}

/** A path whose keys are whole entries keeps those entries alive. This one is safe to keep. */
export function withBareKeys(path: DataPath): DataPath {
  return path.map((step) =>
    step.node.kind === 'list' && step.key
      ? { ...step, key: (step.key as Branch).slice(0, step.node.keys.length) }
      : step,
  );
}

/** What one step leads to from a branch. */
export function dataAtStep(branch: Branch, step: PathStep): Data | undefined {
  const { node, key, position } = step;
  if ((node.kind !== 'list' && node.kind !== 'leaf-list') || !picksEntry(step)) return branch[node.slot];
  const entries = entriesOf(branch, node);
  return key === undefined ? entries?.toArray()[position! - 1] : entries?.get(key);
}

export function dataAt(root: Branch, path: DataPath): Data | undefined {
  let data: Data | undefined = root;
  for (const step of path) data = dataAtStep((data ?? EMPTY_BRANCH) as Branch, step);
  return data;
}

/** Gives the XML prefix of a module, and sees to it that the prefix gets declared. */
type PrefixOf = (module: Module) => string;

/** As an instance-identifier: in JSON's form (RFC 7951 section 6.11), or with `prefixOf` in XML's. */
export function formatPath(path: DataPath, prefixOf?: PrefixOf): string {
  const nameOf = (node: NodeSchema): string =>
    prefixOf ? `${prefixOf(node.module)}:${node.name}` : node.memberName;
  const literal = (value: Value): string =>
    value === USER_VARIABLE
      ? '$USER'
      : xpathLiteral(prefixOf ? xmlValueText(value, prefixOf) : valueText(value));
  const predicates = ({ node, key, position }: PathStep): string => {
    if (key === undefined) return position === undefined ? '' : `[${position}]`;
    if (node.kind !== 'list') return `[.=${literal(key as Value)}]`;
    // The path of an error may lack the key that the error is about.
    return node.keys
      .filter(({ slot }) => (key as Branch)[slot] !== undefined)
      .map((leaf) => `[${nameOf(leaf)}=${literal((key as Branch)[leaf.slot] as Value)}]`)
      .join('');
  };
  return path.map((step) => `/${nameOf(step.node)}${predicates(step)}`).join('') || '/';
}

/** For a message. */
export function describePath(path: DataPath): string {
  return printable(formatPath(withShortKeys(path)));
}

/** Programs follow an error's path, so it stays exact for any key that a person would write. */
const LONGEST_KEY = 500;

/** The path with only the start of each long key. */
export function withShortKeys(path: DataPath): DataPath {
  const short = (value: Data | undefined): Data | undefined =>
    typeof value === 'string' ? shortened(value, LONGEST_KEY) : value;
  return withBareKeys(path).map((step) => {
    const { node, key } = step;
    if (key === undefined) return step;
    return { ...step, key: node.kind === 'list' ? (key as Branch).map(short) : (short(key) as Value) };
  });
}

/** A value's text where names take XML prefixes. It is not yet escaped. */
export function xmlValueText(value: Value, prefixOf: PrefixOf): string {
  if (value instanceof Identity) return `${prefixOf(value.module)}:${value.name}`;
  return value instanceof InstanceIdentifier ? formatPath(value.path, prefixOf) : valueText(value);
}

/** XPath has no escapes, so text with both kinds of quote needs `concat`. */
function xpathLiteral(text: string): string {
  if (!text.includes("'")) return `'${text}'`;
  if (!text.includes('"')) return `"${text}"`;
  return `concat('${text.replaceAll("'", `',"'",'`)}')`;
}
