// The query parameters of a GET (RFC 8040 section 4.8, RFC 8527 section 3.2), and those of an edit.
import { quote, type Problem } from '../../yang/errors.ts';
import type { Schema, TypedSchema } from '../../yang/model.ts';
import { shortened } from '../../yang/printable.ts';
import { InvalidValue } from '../../yang/types/parsing.ts';
import { moduleNames, parserOf } from '../../yang/types/value-parser.ts';
import { DATASTORES, OPERATIONAL, type DatastoreView } from '../core/reading/datastore-views.ts';
import { CONTENTS, DEFAULTS_MODES, type Selection } from '../core/reading/selection.ts';
import { HttpError } from '../http/http-error.ts';
import type { Request } from '../http/resource.ts';

const MAX_DEPTH = 65535;

const PARAMETERS = ['content', 'depth', 'fields', 'with-defaults'];
export const REVISION = 'revision';

export function readParameters(view: DatastoreView): readonly string[] {
  if (view === DATASTORES.get('running')) return [...PARAMETERS, REVISION];
  return view === OPERATIONAL ? [...PARAMETERS, 'with-origin'] : PARAMETERS;
}

/** All but `fields`, which needs the schema. */
export function selectionOf(query: Request['query']): Selection {
  if (query.get('with-origin')) throw badValue(query, 'with-origin', 'no value');
  return {
    content: oneOf(query, 'content', CONTENTS),
    depth: depthOf(query),
    withDefaults: oneOf(query, 'with-defaults', DEFAULTS_MODES),
    withOrigin: query.has('with-origin'),
  };
}

export function depthOf(query: Request['query']): number {
  const text = query.get('depth') ?? 'unbounded';
  if (text === 'unbounded') return Infinity;
  if (/^[1-9]\d*$/.test(text) && Number(text) <= MAX_DEPTH) return Number(text);
  throw badValue(query, 'depth', `a number from 1 to ${MAX_DEPTH}, or unbounded`);
}

export function oneOf<Word extends string>(
  query: Request['query'],
  name: string,
  words: readonly Word[],
  details?: Partial<Problem>,
): Word | undefined {
  const word = words.find((candidate) => candidate === query.get(name));
  if (word === undefined && query.has(name))
    throw badValue(query, name, `one of ${words.join(', ')}`, details);
  return word;
}

export function badValue(
  query: Request['query'],
  name: string,
  expected: string,
  details?: Partial<Problem>,
): HttpError {
  const message = `The query parameter "${name}" takes ${expected}, not ${quote(query.get(name)!)}.`;
  return new HttpError(400, 'invalid-value', message, details);
}

export const DRY_RUN = 'dry-run';
export const ALLOW_UNGUARDED = 'allow-unguarded';
export const COMMENT = 'comment';

/** As the typedef in rtpol.yang has it. */
export const LONGEST_COMMENT = 1000;

/** RFC 8072 sets no limit to a patch's own comment, so a long one is cut and not refused. */
export function commentOf(
  schema: Schema,
  view: DatastoreView,
  { query }: Pick<Request, 'query'>,
  ofPatch = '',
): string {
  const text = query.get(COMMENT);
  if (text === undefined)
    return ofPatch.length > LONGEST_COMMENT ? shortened(ofPatch, LONGEST_COMMENT - 1) : ofPatch;
  const refuse = (cause: string): never => {
    throw new HttpError(400, 'invalid-value', `The query parameter "${COMMENT}" is refused: ${cause}.`);
  };
  if (view.source === 'candidate') refuse('an edit of <candidate> makes no commit, so give it to "commit"');
  if (ofPatch !== '' && ofPatch !== text) refuse('the patch has another comment');
  const leaf = schema.root.operations.get('rtpol:rollback')!.input.childrenByName.get(COMMENT) as TypedSchema;
  const value = parserOf(leaf)(text, 'string', moduleNames(schema));
  return value instanceof InvalidValue ? refuse(value.message) : text;
}

export function isDryRun({ query }: Pick<Request, 'query'>): boolean {
  return hasFlag(query, DRY_RUN, 'make the change');
}

export function allowsUnguarded({ query }: Pick<Request, 'query'>): boolean {
  return hasFlag(query, ALLOW_UNGUARDED, 'keep the guards');
}

/** A value such as `false` is refused, as either reading of it could do harm. */
function hasFlag(query: Request['query'], name: string, without: string): boolean {
  const value = query.get(name);
  if (value === undefined || value === '' || value === 'true') return value !== undefined;
  const message = `"${name}" takes no value, not ${quote(value)}. Leave it out to ${without}.`;
  throw new HttpError(400, 'invalid-value', message);
}
