// Data resource identifiers (RFC 8040 section 3.5.3). A path is split at its raw slashes, equals signs and
// commas, and only then is each piece decoded, once.
import { qualifiedName, unknownMember } from '../../yang/codec/unknown-node.ts';
import { quote, RtpolError } from '../../yang/errors.ts';
import type {
  DataPath,
  Entry,
  NodeSchema,
  Operation,
  PathStep,
  Schema,
  TypedSchema,
  Value,
} from '../../yang/model.ts';
import { isBranch, isCollection } from '../../yang/tree/data.ts';
import { InvalidValue } from '../../yang/types/parsing.ts';
import { moduleNames, parserOf } from '../../yang/types/value-parser.ts';
import { formatApiPath, percentEncoded } from '../core/format-api-path.ts';
import { HttpError } from '../http/http-error.ts';

interface ApiTarget {
  /** Only its last step may stand for a whole list. */
  readonly path: DataPath;
  /** Set when the last segment names an action of the node at `path`. */
  readonly action?: Operation;
}

/** Takes what follows the datastore in a URL: nothing, or segments that each begin with a slash. */
export function parseApiPath(schema: Schema, raw: string): ApiTarget {
  const segments = raw === '/' ? [] : raw.split('/').slice(1);
  const path: PathStep[] = [];
  for (const [index, segment] of segments.entries()) {
    if (endsAtWholeList(path)) throw entryRequired(path);
    const parent = path.at(-1)?.node ?? schema.root;
    if (segment === '') throw invalid(path, 'The path has an empty segment.');
    if (!isBranch(parent)) throw invalid(path, `There is nothing below the ${parent.kind} "${parent.name}".`);

    const equals = segment.indexOf('=');
    const name = decodeOnce(equals < 0 ? segment : segment.slice(0, equals));
    const node = parent.childrenByName.get(name);
    if (node) {
      const texts = equals < 0 ? undefined : segment.slice(equals + 1).split(',');
      path.push({ node, key: texts && parseKey(schema, [...path, { node }], texts.map(decodeOnce)) });
      continue;
    }
    const action = parent.operations.get(name.includes(':') ? name : qualifiedName({ ...parent, name }));
    if (action && path.length > 0 && equals < 0 && index === segments.length - 1) return { path, action };
    throw new RtpolError({ type: 'protocol', path, ...unknownMember(schema, name, parent.children) });
  }
  return { path };
}

export function decodeOnce(raw: string): string {
  try {
    // Node.js gives each byte that a client left unencoded as one character.
    return decodeURIComponent(raw.replace(/[\x80-\xff]/g, percentEncoded));
  } catch {
    throw invalid([], `${quote(raw)} is not percent-encoded UTF-8. Write a percent sign as %25.`);
  }
}

/** The refusal of a path whose last step should pick one entry and does not. */
export function entryRequired(path: DataPath, keysGiven = 0): RtpolError {
  const { node } = path.at(-1)!;
  const names = keyLeaves(node).map(({ name }) => `<${node.kind === 'list' ? name : 'value'}>`);
  if (names.length === 0)
    return invalid(path, `The ${node.kind} "${node.name}" has no keys to pick an entry by.`);
  const [character, escape] = keysGiven > names.length ? ['comma', '%2C'] : ['slash', '%2F'];
  const advice = keysGiven > 0 ? ` Write a ${character} inside a value as ${escape}.` : '';
  return invalid(path, `The URL must name one entry, as ${node.name}=${names.join(',')}.${advice}`);
}

export function endsAtWholeList(path: DataPath): boolean {
  const last = path.at(-1);
  return last !== undefined && isCollection(last.node) && last.key === undefined;
}

function parseKey(schema: Schema, path: DataPath, texts: readonly string[]): Entry {
  const { node } = path.at(-1)!;
  const leaves = keyLeaves(node);
  if (texts.length !== leaves.length) throw entryRequired(path, texts.length);
  const values = leaves.map((leaf, index) => {
    const value = parserOf(leaf)(texts[index]!, 'text', moduleNames(schema));
    if (!(value instanceof InvalidValue)) return value;
    throw invalid(path, `The "${leaf.name}" in the URL is invalid. ${value.message}`, value.appTag);
  });
  return node.kind === 'list' ? values : (values[0] as Value);
}

export function keyLeaves(node: NodeSchema): readonly TypedSchema[] {
  if (node.kind === 'list') return node.keys;
  return node.kind === 'leaf-list' ? [node] : [];
}

function invalid(path: DataPath, message: string, appTag?: string): RtpolError {
  return new RtpolError({ type: 'protocol', tag: 'invalid-value', appTag, message, path });
}

/** The one data resource that a `point` or a YANG Patch's `target` names, starting from `base`. */
export function offsetPath(schema: Schema, base: DataPath, offset: string): DataPath {
  if (!offset.startsWith('/')) refuse(`The path ${quote(offset)} must begin with a slash.`);
  // The parser takes one character for each byte, as in a URL.
  const below = offset === '/' ? '' : Buffer.from(offset).toString('latin1');
  const { path, action } = parseApiPath(schema, formatApiPath(base) + below);
  if (action || path.length === 0) refuse(`The path ${quote(offset)} does not name a data resource.`);
  if (endsAtWholeList(path)) throw entryRequired(path);
  return path;
}

function refuse(message: string): never {
  throw new HttpError(400, 'invalid-value', message);
}
