import { NETCONF_NAMESPACE, type Encoding } from '../../yang/codec/document.ts';
import { CLOSE_OBJECT, JsonScanner, OPEN_OBJECT } from '../../yang/codec/json-scanner.ts';
import { detectEncoding } from '../../yang/codec/read.ts';
import { RtpolError } from '../../yang/errors.ts';
import { checkRoomForDocument } from '../../yang/heap.ts';
import { DEFAULT_DOCUMENT_LIMITS } from '../../yang/limits.ts';
import type { Branch, DataPath, Schema } from '../../yang/model.ts';
import { fromOpenConfig, isOpenConfigOrigin } from '../openconfig/read/from-openconfig.ts';
import { readRouterText, type RouterDialect } from '../routers/dialects.ts';
import { isJunosDocument } from '../routers/junos/documents.ts';
import { pruned } from './conversion.ts';
import type { ConvertedDocument } from './document.ts';
import { unwrap, type Unwrapped } from './envelopes.ts';
import { fromDraft17, isDraft17 } from './from-draft-17.ts';
import { readJsonRoots, readXmlRoot, someBelow, type LooseNode } from './loose-tree.ts';
import { moduleOf, refuseMisspeltOpenConfig, INTERFACES, withoutOtherModels } from './other-models.ts';
import { typedJson } from './typed-json.ts';
import { refuseFormat, refuseLookalike, refuseOtherMaker, refuseUnknownText } from './unknown-format.ts';
import { isYamlThroughout, readYaml, startsAsYaml } from './yaml.ts';

const JSON_OR_XML = /^\s*(?:(?:\[\s*)?\{\s*["}]|\[\s*\]\s*$|<[?!\w])/;
const JSON_ARRAY = /^\s*\[\s*[{\]]/;
/** `gnmic subscribe` prints one JSON document after another. */
const GNMI_STREAM = /"(?:updates?|sync-?[rR]esponse)"\s*:/;

const OPENCONFIG_NAMES =
  /^(?:config|state|masklength-range|(?:prefix|neighbor|tag)-set-name|(?:accept|reject)-route|install-protocol-eq|igp-actions)$/;

/** Text that suggests another dialect. A file without any is taken as RFC 9067, and is not parsed twice. */
const SIGN_OF_DIALECT = new RegExp(
  [
    'openconfig|masklength-range|-set-name|set-preference|subinterface|install-protocol-eq|igp-actions',
    String.raw`[":](?:config|state|accept-route|reject-route)"\s*:|<(?:[\w.-]+:)?(?:state|accept-route|reject-route)[\s/>]`,
    String.raw`</(?:[\w.-]+:)?config>\s*<(?!/(?:[\w.-]+:)?rpc-reply)`,
    String.raw`match-route-type(?:"\s*:\s*\[|(?:\s[^<>]*)?>\s*[^<\s])`,
  ].join('|'),
);

/** Converts any document that rtpol reads to RFC 9067 in JSON. Undefined if it is plain RFC 9067 already. */
export function convertDialect(
  bytes: Buffer,
  schema: Schema,
  yangDirs: readonly string[] = [],
  from?: RouterDialect,
): ConvertedDocument | undefined {
  const text = bytes.toString('utf8', 0, 64 * 1024);
  refuseLookalike(text);
  const isJsonOrXml = JSON_OR_XML.test(text);
  if (!isJsonOrXml) checkRoomForDocument(bytes.length);
  const whole = isJsonOrXml ? text : bytes.toString();
  if (isJsonOrXml || !isYamlThroughout(whole)) {
    if (!isJsonOrXml) refuseOtherMaker(whole);
    const router = JSON_ARRAY.test(text) ? undefined : readRouterText(bytes, from);
    if (router) return router;
  }
  if (!isJsonOrXml && startsAsYaml(whole)) return fromYaml(whole, schema);
  const encoding = detectEncoding(bytes);
  if (!/^\s*[<{]/.test(text) && !isJsonOrXml) refuseUnknownText(text);
  const end = encoding === 'xml' ? endOfMessage(bytes) : undefined;
  const roots = end ? [readXmlRoot(bytes.subarray(0, end))] : rootsUnlessPlain(bytes, encoding, text, schema);
  if (!roots) return undefined;
  const unwrapped = unwrap(roots, schema);
  const policy = policyIn(unwrapped.models);
  if (isOpenConfig(unwrapped.models, schema)) return convertOpenConfig(unwrapped);
  if (unwrapped.isPlain && policy && hasSign(policy, isDraft17)) {
    return {
      text: JSON.stringify(fromDraft17(bytes, encoding, policy, schema, yangDirs)),
      notes: ['converted from draft -17'],
    };
  }
  return convertRfc9067(
    { ...unwrapped, isPlain: unwrapped.isPlain && !JSON_ARRAY.test(text) && !end },
    schema,
  );
}

/** The text, unless it is JSON, XML or YAML. It may then be a router's commands, which can be joined to others. */
export function commandsIn(bytes: Buffer): string | undefined {
  if (JSON_OR_XML.test(bytes.toString('utf8', 0, 64 * 1024))) return undefined;
  checkRoomForDocument(bytes.length);
  const text = bytes.toString();
  return isYamlThroughout(text) || isJunosDocument(text) ? undefined : text;
}

/** A message that was saved from a NETCONF session may end with the delimiter of RFC 6242 section 4.3. */
function endOfMessage(bytes: Buffer): number | undefined {
  const start = Math.max(0, bytes.length - 64);
  const at = bytes.toString('latin1', start).search(/\]\]>\]\]>\s*$/);
  return at < 0 ? undefined : start + at;
}

function fromYaml(text: string, schema: Schema): ConvertedDocument | undefined {
  const unwrapped = { ...unwrap(readYaml(text), schema), isPlain: false };
  if (isOpenConfig(unwrapped.models, schema)) return convertOpenConfig(unwrapped);
  if (unwrapped.models.every((node) => node.text !== undefined && node.origin === ''))
    refuseUnknownText(text);
  return convertRfc9067(unwrapped, schema);
}

function rootsUnlessPlain(
  bytes: Buffer,
  encoding: Encoding,
  start: string,
  schema: Schema,
): LooseNode[] | undefined {
  const raw = bytes.toString('latin1');
  const mayBePlain = !SIGN_OF_DIALECT.test(raw) && !JSON_ARRAY.test(start);
  try {
    if (mayBePlain && (encoding === 'xml' ? isBareXml(raw, schema) : isBareJson(bytes, schema)))
      return undefined;
    return encoding === 'xml' ? [readXmlRoot(bytes)] : readJsonRoots(bytes, GNMI_STREAM.test(start));
  } catch (error) {
    // The reader of RFC 9067 reports bad syntax together with the faults of the other files.
    if (mayBePlain && error instanceof RtpolError) return undefined;
    throw error;
  }
}

// A bare document has no envelope to take off, and no other model to skip. These two tests cost far less than parsing.

function isBareXml(raw: string, schema: Schema): boolean {
  const first = /<(?!(?:config|data)[\s>])(?:[\w.-]+:)?([\w.-]+)[\s/>]/.exec(raw)?.[1];
  const namespaces = Array.from(raw.matchAll(/xmlns[\w:.-]*\s*=\s*["']([^"']*)/g), ([, uri]) => uri!);
  return (
    schema.root.children.some(({ name }) => name === first) &&
    !/(?:operation|inactive)\s*=/.test(raw) &&
    namespaces.every((uri) => uri === NETCONF_NAMESPACE || schema.modulesByNamespace.has(uri))
  );
}

function isBareJson(bytes: Buffer, schema: Schema): boolean {
  const json = new JsonScanner(bytes, DEFAULT_DOCUMENT_LIMITS.maxNesting);
  json.open(OPEN_OBJECT);
  while (json.hasNext(CLOSE_OBJECT)) {
    const node = schema.root.childrenByName.get(json.readName());
    if (!node) return false;
    if (node.module.name !== INTERFACES) json.skipValue();
    else if (/:[\w.-]+"\s*:/.test(json.readRaw())) return false;
  }
  return true;
}

function policyIn(models: readonly LooseNode[]): LooseNode | undefined {
  const policies = models.filter(({ name }) => name === 'routing-policy');
  return policies.find(({ origin }) => isOpenConfigOrigin(origin)) ?? policies[0];
}

/** Nodes of other modules are ignored, since an augment of RFC 9067 may happen to use OpenConfig's names. */
function hasSign(policy: LooseNode, isSign: (node: LooseNode) => boolean): boolean {
  const isOwn = ({ origin }: LooseNode): boolean =>
    origin === policy.origin || origin === '' || isOpenConfigOrigin(origin);
  return someBelow([policy], (node) => isOwn(node) && isSign(node));
}

function isOpenConfig(models: readonly LooseNode[], schema: Schema): boolean {
  const policy = policyIn(models);
  if (policy)
    return isOpenConfigOrigin(policy.origin) || hasSign(policy, ({ name }) => OPENCONFIG_NAMES.test(name));
  return models.some(({ name, origin }) =>
    origin === ''
      ? name === 'network-instances' || name === 'bgp'
      : isOpenConfigOrigin(origin) && (name === 'network-instances' || !moduleOf(schema, origin)),
  );
}

function convertOpenConfig({ models, notes }: Unwrapped): ConvertedDocument {
  refuseMisspeltOpenConfig(models);
  const { json, conversion, holdsAttachmentPoints } = fromOpenConfig(models);
  conversion.finish();
  const policy = policyIn(models);
  if (!policy && !holdsAttachmentPoints)
    throw new RtpolError({
      tag: 'invalid-value',
      message: 'This is OpenConfig, but it neither defines nor applies routing policy.',
    });
  return {
    text: JSON.stringify(pruned(json)),
    notes: ['converted from OpenConfig', ...notes, ...conversion.notes],
    lineOf: (path) => nearestLine(models, path),
  };
}

function convertRfc9067(
  { models, notes, isPlain }: Unwrapped,
  schema: Schema,
): ConvertedDocument | undefined {
  const skipped: string[] = [];
  const kept = withoutOtherModels(models, schema, skipped);
  if (isPlain && skipped.length === 0) return undefined;
  if (kept.length === 0)
    refuseFormat(`There is no configuration in it${notes.map((note) => `; ${note}`).join('')}.`);
  return { ...typedJson(kept, schema), notes: [...notes, ...skipped] };
}

/** The line of the last node on a path of RFC 9067 that OpenConfig names in the same way. */
function nearestLine(models: readonly LooseNode[], path: DataPath): number | undefined {
  let [nodes, line] = [models, undefined as number | undefined];
  for (const { node, key } of path) {
    const name = node.kind === 'list' && key ? (key as Branch)[0] : undefined;
    const withConfig = (parent: LooseNode): LooseNode[] =>
      parent.children.flatMap((child) => (child.name === 'config' ? child.children : child));
    const found = nodes.findLast(
      (loose) =>
        loose.name === node.name.replace(/^prefix-list$/, 'prefix') &&
        (name === undefined ||
          withConfig(loose).some((leaf) => /name$|^ip-prefix$/.test(leaf.name) && leaf.text === name)),
    );
    if (!found) break;
    [nodes, line] = [withConfig(found), found.line];
  }
  return line;
}
