import type { DataPath } from './model.ts';
import { printable, printableJson, shortened } from './printable.ts';
import { describePath } from './tree/path.ts';
import type { Work } from './work.ts';

/** RFC 6241 appendix A. */
export type ErrorTag =
  | 'in-use'
  | 'invalid-value'
  | 'too-big'
  | 'missing-attribute'
  | 'bad-attribute'
  | 'unknown-attribute'
  | 'missing-element'
  | 'bad-element'
  | 'unknown-element'
  | 'unknown-namespace'
  | 'access-denied'
  | 'lock-denied'
  | 'resource-denied'
  | 'rollback-failed'
  | 'data-exists'
  | 'data-missing'
  | 'operation-not-supported'
  | 'operation-failed'
  | 'malformed-message';

/** One thing that is wrong, in the fields of NETCONF's rpc-error. */
export interface Problem {
  /** `application` when absent. */
  readonly type?: 'transport' | 'rpc' | 'protocol' | 'application';
  readonly tag: ErrorTag;
  readonly appTag?: string | undefined;
  readonly message: string;
  readonly path?: DataPath | undefined;
  readonly info?: ErrorInfo;
  /** Other nodes whose content the message reveals, and the message for users who may not read them. */
  readonly quotes?: { readonly paths: readonly DataPath[]; readonly otherwise: string } | undefined;
  /** The message as a heading and labelled lines, for a terminal. */
  readonly layout?: { readonly heading: string; readonly rows: readonly Row[] } | undefined;
  /** What this stands for, where the client may not be told. It is for the server's log alone. */
  readonly conceals?: readonly Problem[];
  /** Which of a commit's edits could not be applied. */
  readonly editIndex?: number;
  readonly file?: string | undefined;
  readonly line?: number | undefined;
}

export type Row = readonly [label: string, text: string];

/** What RFC 6241 appendix A and RFC 7950 section 15 put in error-info. */
export interface ErrorInfo {
  readonly badElement?: string;
  readonly badAttribute?: string;
  readonly badNamespace?: string;
  readonly sessionId?: string;
  readonly missingChoice?: string;
  readonly nonUnique?: readonly DataPath[];
}

/** A refusal. Every layer throws this one type, and each protocol renders it in its own way. */
export class RtpolError extends Error {
  override readonly name = 'RtpolError';
  readonly problems: readonly [Problem, ...Problem[]];

  constructor(...problems: [Problem, ...Problem[]]) {
    super(problems.map(describeProblem).join('\n'));
    this.problems = problems.map((one) => ({ ...one, message: printable(one.message) })) as typeof problems;
  }

  /** The same refusal with each problem amended. */
  map(amend: (problem: Problem, index: number) => Problem): RtpolError {
    return new RtpolError(...(this.problems.map(amend) as [Problem, ...Problem[]]));
  }
}

/** `file:line: path: message`, with whichever parts are known. */
export function describeProblem({ file, line, path, message }: Omit<Problem, 'tag'>): string {
  const lineOnly = line === undefined ? undefined : `line ${line}`;
  const place = file !== undefined && line !== undefined ? `${file}:${line}` : (file ?? lineOnly);
  return printable(
    [place, path?.length ? describePath(path) : undefined, message].filter(Boolean).join(': '),
  );
}

/** Gathers problems so that one reply names many, and gives up at the limit. */
export class ProblemList {
  readonly #problems: Problem[] = [];
  readonly #limit: number;

  constructor(limit: number) {
    this.#limit = limit;
  }

  add(problem: Problem): void {
    if (this.#problems.push(problem) >= this.#limit) this.throwIfAny();
  }

  /** Runs a check, and takes in its problems if it refuses. */
  attempt<Result>(check: () => Result): Result | undefined {
    try {
      return check();
    } catch (error) {
      this.#takeIn(error);
      return undefined;
    }
  }

  *gather(check: Work<void>): Work<void> {
    try {
      yield* check;
    } catch (error) {
      this.#takeIn(error);
    }
  }

  throwIfAny(): void {
    if (this.#problems.length > 0) throw new RtpolError(...(this.#problems as [Problem, ...Problem[]]));
  }

  #takeIn(error: unknown): void {
    if (!(error instanceof RtpolError)) throw error;
    for (const problem of error.problems) this.add(problem);
  }
}

/** Users' text for a message: quoted, with control and bidirectional characters escaped, and cut when long. */
export function quote(text: string): string {
  return printableJson(JSON.stringify(shortened(text)));
}

export function grouped(count: number): string {
  return String(count).replace(/\B(?=(?:\d{3})+$)/g, ',');
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Where a rule puts what it finds. */
export type ProblemSink = Pick<ProblemList, 'add'>;
