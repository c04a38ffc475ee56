import { createRequire } from 'node:module';
import type * as AjvModule from 'ajv';
import { readDocument } from '../../formats/documents/document.ts';
import { toText } from '../../yang/codec/to-utf8.ts';
import { quote, RtpolError } from '../../yang/errors.ts';
import { checkRoomForDocument } from '../../yang/heap.ts';
import { withinHeap } from '../../yang/out-of-room.ts';
import { didYouMean } from '../../yang/suggest.ts';

let ajv: AjvModule.Ajv | undefined;

/** Reads a file that must fit a JSON Schema. No message repeats a value, which may be a secret. */
export function readJsonFile(file: string, schema: AjvModule.SchemaObject): unknown {
  const { content } = readDocument(file);
  withinHeap(() => {
    checkRoomForDocument(2 * content.length);
  });
  const value = parse(file, toText(content, file));
  ajv ??= loadAjv();
  const validate = ajv.compile(schema);
  if (validate(value)) return value;
  throw new RtpolError({ tag: 'invalid-value', file, message: explain(validate.errors![0]!) });
}

/** Only on demand, as it is slow to load. */
function loadAjv(): AjvModule.Ajv {
  const { Ajv } = createRequire(import.meta.url)('ajv') as typeof AjvModule;
  return new Ajv({ verbose: true, meta: false, validateSchema: false });
}

function parse(file: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /at position (\d+)/.exec((error as Error).message)?.[1];
    const line = position === undefined ? undefined : text.slice(0, Number(position)).split('\n').length;
    throw new RtpolError({ tag: 'malformed-message', file, line, message: 'This is not well-formed JSON.' });
  }
}

function explain(error: AjvModule.ErrorObject): string {
  const { instancePath, keyword, params, parentSchema, message } = error as AjvModule.DefinedError;
  const place = instancePath || 'The top level';
  if (keyword === 'additionalProperties') {
    const key = params.additionalProperty;
    const known = Object.keys(parentSchema!.properties as object);
    return `${place} has the unknown key ${quote(key)}.${didYouMean(key, known)}`;
  }
  if (keyword === 'enum') return `${place} must be ${params.allowedValues.join(' or ')}.`;
  if (keyword === 'pattern') return `${place} must be ${parentSchema!.description as string}.`;
  return `${place} ${message!}.`;
}
