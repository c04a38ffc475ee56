// What the decoders of all route formats share: their interface, and how they report bad input.
import type { AttributeName } from '../../evaluator/route/attributes.ts';
import type { Route } from '../../evaluator/route/route.ts';
import { RtpolError } from '../../yang/errors.ts';
import type { Schema } from '../../yang/model.ts';

/** Counts what a file holds besides routes, so that nothing is dropped in silence. */
export interface Tally {
  skip(reason: string, count?: number): void;
}

/** Attributes that routes may have had, and that their file does not show. */
export interface Gap {
  /** The format, or the part of it, as the subject of a sentence. */
  readonly format: string;
  readonly lacks: readonly AttributeName[];
  /** Whether other values are shown, and only 0 cannot be told from an absent attribute. */
  readonly onlyZero?: boolean;
  /** Where only some routes have the gap. If it matters to the chain they are skipped, and the run goes on. */
  readonly routes?: WeakSet<Route>;
}

export interface ReaderContext {
  schema: Schema;
  tally: Tally;
  /** Each is added before the first route that it concerns is emitted. */
  gaps: Set<Gap>;
}

export type LengthRange = readonly [lower: number, upper: number];

/**
 * A text format also tells the line at which the route starts. With `lengths`, the route stands for every prefix of
 * those lengths inside its own.
 */
export type Emit = (route: Route, line?: number, lengths?: LengthRange) => void;

/** Turns bytes into routes, however the bytes are split into chunks. Bad input throws an RtpolError. */
export interface RouteDecoder {
  push(chunk: Buffer, emit: Emit): void;
  end(emit: Emit): void;
}

/** Turns text into routes. It is given either whole lines without their endings, or JSON in pieces of any size. */
export interface FormatDecoder {
  /** `line` is where the text starts. */
  push(text: string, line: number, emit: Emit): void;
  end?(emit: Emit): void;
  /** While this is true, empty lines and comments are content. */
  readonly isInsideRow?: boolean;
}

/** Reads one line, given without its ending. Not every line holds a route. */
export type LineDecoder = (line: string) => Route | undefined;

export function lineByLine(decode: LineDecoder): FormatDecoder {
  return {
    push(text, line, emit) {
      try {
        const route = decode(text.trim());
        if (route) emit(route, line);
      } catch (error) {
        throw fromLine(error, line);
      }
    },
  };
}

/** Throws an error about the file's content. RouteFile adds the file's name. */
export function refuse(message: string, line?: number): never {
  throw new RtpolError({ tag: 'malformed-message', message, line });
}

/** Whether the text is made of what prefixes and addresses are. Any other text in their place may be a secret. */
export function looksLikeAddress(text: string): boolean {
  return /^(?:\d+\.[\d.]*|[\da-f]*:[\da-f]*:[\da-f:.]*)(?:\/\d*)?$/i.test(text);
}

/** Turns the line numbers of an error in a piece of text, which starts at line `first`, into the file's. */
export function fromLine(error: unknown, first: number): unknown {
  if (!(error instanceof RtpolError)) return error;
  return error.map((problem) => ({ ...problem, line: first + (problem.line ?? 1) - 1 }));
}

/** The longest line or JSON route that is accepted. The largest BGP message takes a quarter of it. */
export const LONGEST_ROUTE = 1024 * 1024;

/** Comments and titles may be in any code page, but a route may not. */
export function checkDecoded(text: string, line: number): void {
  if (text.includes('\uFFFD')) refuse('The text is neither UTF-8 nor UTF-16. Save it as UTF-8.', line);
}
