import { toUtf8 } from '../../yang/codec/to-utf8.ts';
import { RtpolError } from '../../yang/errors.ts';
import type { Schema } from '../../yang/model.ts';
import { entryIn } from '../../yang/memoize.ts';
import { withinHeap } from '../../yang/out-of-room.ts';
import { printable, shortened } from '../../yang/printable.ts';
import { withIncludes, type Included } from '../routers/bird/includes.ts';
import { BIRD, possibleDialects, readAs, type Dialect, type RouterDialect } from '../routers/dialects.ts';
import { commandsIn, convertDialect } from './convert-dialect.ts';
import type { ConvertedDocument, Document, Place } from './document.ts';
import { joined, oneRouter, refuseUseOfForeignLists, type RouterFile } from './several-files.ts';
import { summedUp } from './sum-up.ts';
import { refuseBinary, refuseLookalike, refuseOtherMaker } from './unknown-format.ts';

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
  readonly converted?: Pick<ConvertedDocument, 'lineOf' | 'placeOf' | 'listsAlone' | 'router'> & {
    /** The file was OpenConfig, a draft or a router's text, whose rules of evaluation the content holds as settings. */
    readonly isOtherDialect?: boolean;
  };
}

interface Modules {
  readonly schema: Schema;
  readonly yangDirs: readonly string[];
}

/** Opens the documents of one configuration, each in any format that rtpol reads. Routers' texts become one. */
export function openDocuments(
  documents: readonly Document[],
  { schema, yangDirs }: Modules,
  { from, onNotice }: OpenOptions = {},
): OpenedDocument[] {
  const texts = documents.map((one) => (documents.length > 1 ? routerFile(one, from) : undefined));
  const router = oneRouter(texts.filter((text) => text !== undefined));
  const opened = documents.flatMap((document, index) => {
    const position = router.files.length > 1 ? router.files.indexOf(texts[index]!) : -1;
    if (position > 0) return [];
    const name = position < 0 ? document.name : router.files.map((file) => file.name).join(' + ');
    const converted = inFile(name, () => {
      if (position >= 0) return readPlaced(router.dialects, joined(router));
      const included = includedBy(document, from);
      return included
        ? readPlaced([BIRD], included)
        : convertDialect(bytesIn(document), schema, yangDirs, from);
    });
    if (!converted) return { name, content: document.content };
    const { text, notes, ...wayBack } = converted;
    for (const notice of noticesOf(name, converted)) onNotice?.(notice);
    const isOtherDialect = notes.some((note) => note.startsWith('converted from'));
    return { name, content: text, converted: { ...wayBack, isOtherDialect } };
  });
  if (opened.length > 1) checkTogether(opened, documents, router.files, onNotice);
  return opened;
}

function checkTogether(
  opened: readonly OpenedDocument[],
  documents: readonly Document[],
  joinedFiles: readonly RouterFile[],
  onNotice: OpenOptions['onNotice'],
): void {
  const [router, another] = opened.filter(({ converted }) => converted?.router && !converted.listsAlone);
  if (another) {
    const message = `This cannot be read as one router with ${router!.name}. Only commands and text in braces can be given in several files.`;
    throw new RtpolError({ tag: 'invalid-value', file: another.name, message });
  }
  const alone = documents.find(({ name }) => name === router?.name);
  const texts = alone ? [{ name: alone.name, text: bytesIn(alone).toString() }] : joinedFiles;
  for (const { name, content, converted } of opened) {
    if (router && converted?.listsAlone)
      for (const text of texts) refuseUseOfForeignLists(text, name, converted.listsAlone);
    if (converted && /"rtpol:evaluation":\{"(?:match|subroutine)/.test(content as string))
      onNotice?.(`${name}: its dialect's rtpol:evaluation settings hold for the other files too`);
  }
}

/** Undefined unless the document is a router's commands. */
function routerFile(document: Document, from: RouterDialect | undefined): RouterFile | undefined {
  return inFile(document.name, () => {
    const included = includedBy(document, from);
    if (included) {
      const router = placed(included.placeOf, () => BIRD.read(included.text));
      return { ...included, name: document.name, dialects: [BIRD], router };
    }
    const text = commandsIn(bytesIn(document));
    if (text === undefined) return undefined;
    const dialects = possibleDialects(text, from);
    if (!dialects[0]) return undefined;
    refuseLookalike(text);
    refuseOtherMaker(text);
    return { name: document.name, text, dialects, router: dialects[0].read(text) };
  });
}

/** Undefined unless the document is a file of BIRD's that includes others. */
function includedBy(document: Document, from: RouterDialect | undefined): Included | undefined {
  const bytes = document.isOnDisk ? bytesIn(document) : undefined;
  const text = bytes?.includes('include') ? commandsIn(bytes) : undefined;
  const isBird = text !== undefined && possibleDialects(text, from).includes(BIRD);
  return isBird ? withIncludes(document.name, text) : undefined;
}

/** What it includes, for those who only compare or sort files. Opening it tells why an include fails. */
export function includesOf(document: Document): Included | undefined {
  try {
    return includedBy(document, undefined);
  } catch (error) {
    if (error instanceof RtpolError) return undefined;
    throw error;
  }
}

function readPlaced(dialects: readonly Dialect[], { text, placeOf }: ReturnType<typeof joined>) {
  return placed(placeOf, () => readAs(dialects, text, placeOf));
}

function placed<Result>(placeOf: (line: number) => Place, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof RtpolError)) throw error;
    throw error.map((problem) => ({ ...problem, ...(problem.line !== undefined && placeOf(problem.line)) }));
  }
}

/** Each file's notes, summed up by cause. */
function noticesOf(name: string, { notes, placeOf }: ConvertedDocument): string[] {
  const byFile = new Map<string, string[]>();
  for (const note of notes) {
    const [start = '', line] = /^line (\d+)/.exec(note) ?? [];
    const place = line === undefined ? undefined : placeOf?.(Number(line));
    entryIn(byFile, place?.file ?? name, () => []).push(
      shortened(place ? `line ${place.line}${note.slice(start.length)}` : note, LONGEST_NOTE),
    );
  }
  return [...byFile].flatMap(([file, own]) => summedUp(own).map((note) => printable(`${file}: ${note}`)));
}

function bytesIn({ content }: Document): Buffer {
  const isText = typeof content === 'string';
  const bytes = isText
    ? Buffer.from(content)
    : Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  refuseBinary(bytes);
  return toUtf8(bytes, isText ? 'utf-8' : undefined);
}

function inFile<Result>(file: string, read: () => Result): Result {
  try {
    return withinHeap(read);
  } catch (error) {
    throw error instanceof RtpolError
      ? error.map((problem) => ({ ...problem, file: problem.file ?? file }))
      : error;
  }
}
