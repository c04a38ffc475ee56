// How a reader gives up on one line, and goes on with the others.
import type { Unknown } from './model.ts';
import { numberIn } from './values.ts';

export interface Line {
  readonly line: number;
  readonly indent: number;
  /** Trimmed, with one space between words. */
  readonly text: string;
}

/** Ends the reading of one line of a policy. `culprit` is the line of a list that is at fault, if it is not the policy's. */
export class NotModelled extends Error {
  readonly culprit: Line | undefined;

  constructor(culprit?: Line) {
    super('rtpol cannot model this line.');
    this.culprit = culprit;
  }
}

export function notModelled(culprit?: Line): never {
  throw new NotModelled(culprit);
}

/** Gives the line at fault, if `read` meets something that rtpol cannot model. */
export function faultOf(line: Line, read: (line: Line) => void): Line | undefined {
  try {
    read(line);
    return undefined;
  } catch (error) {
    if (error instanceof NotModelled) return error.culprit ?? line;
    throw error;
  }
}

export function unknown({ line, text }: Line, basis?: string): Unknown {
  return { kind: 'unknown', line, text, basis };
}

export function numberOf(word: string | undefined, most?: number): number {
  return numberIn(word, most) ?? notModelled();
}
