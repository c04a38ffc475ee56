import { toUtf8 } from '../../yang/codec/to-utf8.ts';
import { RtpolError } from '../../yang/errors.ts';
import type { Schema } from '../../yang/model.ts';
import { withinHeap } from '../../yang/out-of-room.ts';
import { printable, shortened } from '../../yang/printable.ts';
import type { RouterDialect } from '../routers/dialects.ts';
import { convertDialect } from './convert-dialect.ts';
import type { ConvertedDocument, Document } from './document.ts';
import { refuseBinary } from './unknown-format.ts';

const LONGEST_NOTE = 1000;

export interface OpenOptions {
  /** Whose text it is, where a router's text could be that of several. */
  readonly from?: RouterDialect | undefined;
  /** Gets each note on a conversion. */
  readonly onNotice?: ((notice: string) => void) | undefined;
}

/** A document whose content is RFC 9067 in JSON or XML. */
export interface OpenedDocument extends Document {
  /** Present if rtpol wrote the content, whose own line numbers then mean nothing to the user. */
  readonly converted?: Pick<ConvertedDocument, 'lineOf' | 'router'> & {
    /** The file was OpenConfig, a draft or a router's text, whose rules of evaluation the content holds as settings. */
    readonly isOtherDialect?: boolean;
  };
}

interface Modules {
  readonly schema: Schema;
  readonly yangDirs: readonly string[];
}

/** Opens the documents of one configuration, each in any format that rtpol reads. */
export function openDocuments(
  documents: readonly Document[],
  modules: Modules,
  options: OpenOptions = {},
): OpenedDocument[] {
  return documents.map((document) => {
    const opened = openDocument(document, modules, options);
    const { name, content, converted } = opened;
    if (documents.length > 1 && converted && (content as string).includes('"rtpol:evaluation":{"'))
      options.onNotice?.(`${name}: its dialect's rtpol:evaluation settings hold for the other files too`);
    return opened;
  });
}

function openDocument(
  document: Document,
  { schema, yangDirs }: Modules,
  { from, onNotice }: OpenOptions,
): OpenedDocument {
  const { name, content } = document;
  try {
    const isText = typeof content === 'string';
    const bytes = isText
      ? Buffer.from(content)
      : Buffer.from(content.buffer, content.byteOffset, content.byteLength);
    refuseBinary(bytes);
    const converted = withinHeap(() =>
      convertDialect(toUtf8(bytes, isText ? 'utf-8' : undefined), schema, yangDirs, from),
    );
    if (!converted) return { name, content };
    const { text, notes, ...wayBack } = converted;
    for (const note of notes) onNotice?.(printable(`${name}: ${shortened(note, LONGEST_NOTE)}`));
    const isOtherDialect = notes.some((note) => note.startsWith('converted from'));
    return { name, content: text, converted: { ...wayBack, isOtherDialect } };
  } catch (error) {
    throw error instanceof RtpolError ? error.map((problem) => ({ ...problem, file: name })) : error;
  }
}
