import { toUtf8 } from '../../yang/codec/to-utf8.ts';
import { RtpolError } from '../../yang/errors.ts';
import type { Schema } from '../../yang/model.ts';
import { withinHeap } from '../../yang/out-of-room.ts';
import { printable, shortened } from '../../yang/printable.ts';
import { convertDialect, type DialectOptions } from './convert-dialect.ts';
import type { Document } from './document.ts';
import { refuseBinary } from './unknown-format.ts';

const LONGEST_NOTE = 1000;

interface OpenOptions extends DialectOptions {
  /** Gets each note on the conversion. */
  readonly tell?: ((note: string) => void) | undefined;
  /** The document is to be merged with others. */
  readonly hasCompany: boolean;
}

/** A document in any format that rtpol reads, as RFC 9067 in JSON or XML. */
export function openDocument(
  document: Document,
  { schema, yangDirs }: { readonly schema: Schema; readonly yangDirs?: readonly string[] | undefined },
  { tell, hasCompany, ...options }: OpenOptions,
): Document {
  const { name, content } = document;
  try {
    const isText = typeof content === 'string';
    const bytes = isText
      ? Buffer.from(content)
      : Buffer.from(content.buffer, content.byteOffset, content.byteLength);
    refuseBinary(bytes);
    const converted = withinHeap(() =>
      convertDialect(toUtf8(bytes, isText ? 'utf-8' : undefined), schema, yangDirs, options),
    );
    if (!converted) return document;
    const { text, notes, ...places } = converted;
    for (const note of notes) tell?.(printable(`${name}: ${shortened(note, LONGEST_NOTE)}`));
    const isOtherDialect = notes.some((note) => note.startsWith('converted from'));
    if (hasCompany && text.includes('"rtpol:evaluation":{"'))
      tell?.(`${name}: its dialect's rtpol:evaluation settings hold for the other files too`);
    return { ...places, name, content: text, isGenerated: true, isOtherDialect };
  } catch (error) {
    throw error instanceof RtpolError ? error.map((problem) => ({ ...problem, file: name })) : error;
  }
}
