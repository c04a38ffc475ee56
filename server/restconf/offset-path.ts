import { quote } from '../../yang/errors.ts';
import type { Schema } from '../../yang/schema/model.ts';
import type { DataPath } from '../../yang/tree/path.ts';
import { HttpError } from '../http/http-error.ts';
import { endsAtWholeList, entryRequired, formatApiPath, parseApiPath } from './api-path.ts';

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
