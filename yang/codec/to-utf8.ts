// The one place where users' bytes become text. The encoding is the one that a byte-order mark names, or else the
// charset parameter, or else the XML declaration, or else UTF-8.
import { isUtf8 } from 'node:buffer';
import { getEncoding } from 'encoding-sniffer/sniffer';
import { quote, RtpolError } from '../errors.ts';
import { checkRoomForDocument } from '../heap.ts';

/** Enough for an XML declaration. Further on, the sniffer would heed a <meta> tag that a description quotes. */
const SNIFFED_BYTES = 80;
const UTF8_MARK = Buffer.from('\uFEFF');

export function encodingOf(bytes: Uint8Array, charset = ''): string {
  return getEncoding(bytes, {
    maxBytes: SNIFFED_BYTES,
    transportLayerEncodingLabel: charset,
    defaultEncoding: 'UTF-8',
  });
}

/** Without a byte-order mark. UTF-8 is checked and not copied, as a document may have hundreds of megabytes. */
export function toUtf8(bytes: Buffer, charset?: string): Buffer {
  const encoding = encodingOf(bytes, charset);
  if (encoding === 'UTF-8' && isUtf8(bytes))
    return UTF8_MARK.compare(bytes, 0, Math.min(3, bytes.length)) ? bytes : bytes.subarray(3);
  if (encoding === 'UTF-8')
    throw malformed(
      'The text is not UTF-8 and declares no other encoding. Save it as UTF-8.',
      firstBadLine(bytes),
    );
  checkRoomForDocument(bytes.length);
  try {
    // Unless it streams, Node.js 20 decodes windows-1252 as Latin-1.
    const decoder = new TextDecoder(encoding, { fatal: true });
    return Buffer.from(decoder.decode(bytes, { stream: true }) + decoder.decode());
  } catch {
    throw malformed(`The text is not valid ${quote(encoding.toLowerCase())}.`);
  }
}

/** A file's whole text. Errors name the file. */
export function toText(content: Uint8Array | string, file: string): string {
  try {
    return toUtf8(Buffer.from(content), 'utf-8').toString();
  } catch (error) {
    throw error instanceof RtpolError ? error.map((problem) => ({ ...problem, file })) : error;
  }
}

function firstBadLine(content: Buffer): number {
  for (let line = 1, start = 0; ; line++) {
    const end = content.indexOf('\n', start);
    if (end < 0 || (end > start && !isUtf8(content.subarray(start, end)))) return line;
    start = end + 1;
  }
}

function malformed(message: string, line?: number): RtpolError {
  return new RtpolError({ type: 'rpc', tag: 'malformed-message', message, line });
}
