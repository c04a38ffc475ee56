import { createReadStream, type ReadStream } from 'node:fs';
import { sizeFault } from '../../evaluator/route/route-size.ts';
import { makeRoute, type Route } from '../../evaluator/route/route.ts';
import { counted, RtpolError } from '../../yang/errors.ts';
import type { Schema } from '../../yang/model.ts';
import { bunzip2 } from '../compression/bunzip2.ts';
import { gunzip } from '../compression/gunzip.ts';
import { unreadable } from '../documents/document.ts';
import { prefixesIn } from './length-ranges.ts';
import { refuse, type Emit, type Gap, type LengthRange, type Tally } from './route-decoder.ts';
import { MRT } from './route-formats.ts';
import { TextRouteDecoder } from './text-route-decoder.ts';

/** Routes that follow one another in a file. */
interface RouteBatch {
  readonly routes: Route[];
  /** The line on which each route starts. MRT is binary, and has no lines. */
  readonly lines: (number | undefined)[];
  /** How many routes came before. */
  readonly offset: number;
}

/** An MRT header (RFC 6396 section 2), which is also enough for every signature. */
const HEAD_BYTES = 12;

const BATCH_OF_RANGE = 4096;

const UNSUPPORTED = { xz: '\xfd7zXZ\0', zstd: '\x28\xb5\x2f\xfd', 'zip or a spreadsheet': 'PK\x03\x04' };

/** A file of routes in any format, read no faster than its batches are taken. */
export class RouteFile implements Tally {
  readonly name: string;
  /** What was not a route, by reason. */
  readonly skipped = new Map<string, number>();
  /** What the file does not show of the routes so far. */
  readonly gaps = new Set<Gap>();
  readonly #path: string;
  readonly #schema: Schema;
  #stream: ReadStream | undefined;
  #count = 0;

  /** `-` is standard input. */
  constructor(path: string, schema: Schema) {
    this.name = path === '-' ? 'standard input' : path;
    this.#path = path;
    this.#schema = schema;
  }

  /** Before decompression. Unknown for standard input. */
  get bytesRead(): number | undefined {
    return this.#stream?.bytesRead;
  }

  skip(reason: string, count = 1): void {
    this.skipped.set(reason, (this.skipped.get(reason) ?? 0) + count);
  }

  /** Yields all the routes that come before an error, and only then throws it. */
  async *batches(): AsyncGenerator<RouteBatch> {
    const source = this.#path === '-' ? process.stdin : (this.#stream = createReadStream(this.#path));
    try {
      const { head, chunks } = await peek(await decompressed(source));
      const context = { schema: this.#schema, tally: this, gaps: this.gaps };
      const decoder = MRT.recognises(head) ? MRT.decoder(context) : new TextRouteDecoder(head, context);
      for await (const chunk of chunks)
        yield* this.#collect((emit) => {
          decoder.push(chunk, emit);
        });
      yield* this.#collect((emit) => {
        decoder.end(emit);
      });
    } catch (error) {
      throw this.#placed(error);
    } finally {
      source.destroy();
    }
  }

  /** Adds the file's name and the route's position to an error that one route of a batch caused. */
  blame(error: RtpolError, { lines, offset }: RouteBatch, index: number): RtpolError {
    const line = lines[index];
    const file = line === undefined ? `${this.name}, route ${offset + index + 1}` : this.name;
    return error.map((problem) => ({ ...problem, file, line }));
  }

  *#collect(decode: (emit: Emit) => void): Generator<RouteBatch> {
    const batch: RouteBatch = { routes: [], lines: [], offset: this.#count };
    const ranges = new Map<number, LengthRange>();
    let tooLarge: RtpolError | undefined;
    try {
      decode((route, line, lengths) => {
        const message = sizeFault(route);
        if (message) throw (tooLarge = new RtpolError({ tag: 'invalid-value', message, line }));
        if (lengths) ranges.set(batch.routes.length, lengths);
        batch.routes.push(route);
        batch.lines.push(line);
      });
    } catch (error) {
      // A decoder would count the line from the start of its own piece.
      throw tooLarge ?? error;
    } finally {
      for (const part of ranges.size > 0 ? expanded(batch, ranges) : [batch]) {
        this.#count += part.routes.length;
        if (part.routes.length > 0) yield part;
      }
    }
  }

  #placed(error: unknown): unknown {
    if (!(error instanceof RtpolError))
      return (error as NodeJS.ErrnoException).syscall ? unreadable(this.name, error) : error;
    const progress = ` Reading stopped after ${counted(this.#count, 'route')}.`;
    return error.map((problem) => ({
      ...problem,
      file: this.name,
      message: problem.message + (problem.line === undefined ? progress : ''),
    }));
  }
}

/** A few lines can stand for millions of prefixes, so they are made a batch at a time. */
function* expanded(
  { routes, lines, offset }: RouteBatch,
  ranges: Map<number, LengthRange>,
): Generator<RouteBatch> {
  let batch: RouteBatch = { routes: [], lines: [], offset };
  for (const [index, route] of routes.entries()) {
    const lengths = ranges.get(index);
    for (const prefix of lengths ? prefixesIn(route.prefix, lengths) : [route.prefix]) {
      batch.lines.push(lines[index]);
      if (batch.routes.push(makeRoute(prefix, route)) < BATCH_OF_RANGE) continue;
      yield batch;
      batch = { routes: [], lines: [], offset: batch.offset + BATCH_OF_RANGE };
    }
  }
  yield batch;
}

export async function decompressed(source: AsyncIterable<Buffer>): Promise<AsyncIterable<Buffer>> {
  const { head, chunks } = await peek(source);
  const start = head.toString('latin1', 0, HEAD_BYTES);
  if (start.startsWith('\x1f\x8b')) return gunzip(chunks);
  // More than "BZh1" is checked, as those bytes are also an MRT timestamp in April 2005.
  if (/^BZh[1-9](?:1AY&SY|.rE8P)/.test(start)) return bunzip2(chunks);
  for (const [format, signature] of Object.entries(UNSUPPORTED)) {
    if (start.startsWith(signature)) refuse(`This is ${format}. Unpack it, or save it as CSV.`);
  }
  return chunks;
}

/** The first bytes, and all the chunks from the start. */
async function peek(source: AsyncIterable<Buffer>): Promise<{ head: Buffer; chunks: AsyncIterable<Buffer> }> {
  const rest = source[Symbol.asyncIterator]();
  let head: Buffer = Buffer.alloc(0);
  while (head.length < HEAD_BYTES) {
    const next = await rest.next();
    if (next.done) break;
    head = head.length === 0 ? next.value : Buffer.concat([head, next.value]);
  }
  async function* chunks(): AsyncGenerator<Buffer> {
    yield head;
    yield* { [Symbol.asyncIterator]: () => rest };
  }
  return { head, chunks: chunks() };
}
