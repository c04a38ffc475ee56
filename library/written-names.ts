// Policies, statements and sets as a router's own text has them, for a person who has never seen the converted names.
import { setsOf } from '../evaluator/model/read-model.ts';
import { BUILT_IN_SETS } from '../evaluator/model/set-kinds.ts';
import { quote, RtpolError } from '../yang/errors.ts';
import { entryIn } from '../yang/memoize.ts';
import type { DataPath } from '../yang/model.ts';
import type { Loaded } from './load.ts';
import { placeText, type Origin } from './origins.ts';

export { summedUp } from '../formats/documents/sum-up.ts';

export interface WrittenStatement {
  /** Each is undefined if the text has no name for it. */
  readonly policy: string | undefined;
  readonly statement: string | undefined;
  /** Such as `edge.conf:12`. Undefined unless it is from a router's text. */
  readonly place?: string;
  /** What rtpol calls a rule that the router has outside any policy, such as `martians`. */
  readonly rule?: string | undefined;
}

const QUOTED = /(set |policy )?("(?:[^"\\]|\\.)*")/g;
const PATH_TO_MARKER = /\/ietf-routing-policy:.*?\/rtpol:not-understood\[\.=(?:'([^']*)'|"([^"]*)")\]/g;

/** A path to a line that is not understood ends in that line. The rest is of no use to the file's owner. */
export function withBareMarkers(message: string): string {
  return message.replace(PATH_TO_MARKER, (_, single?: string, double?: string) => quote(single ?? double!));
}

/** What is not from a router's text keeps its name. */
export class WrittenNames {
  readonly #loaded: Loaded | undefined;
  readonly #statements = new Map<string, Map<string, DataPath>>();
  #sets: Map<string, DataPath> | undefined;

  constructor(loaded?: Loaded) {
    this.#loaded = loaded?.origins?.hasRouterText ? loaded : undefined;
  }

  statement(policy: string, statement: string): WrittenStatement {
    const [own, around] = [this.#ofStatement(policy, statement), this.#ofPolicy(policy)];
    if (!own) return { policy, statement };
    const name = around?.written?.name;
    // No line stands for a route-map's final deny, so only its name can say what it is.
    const isFinal = name !== undefined && own.isImplied && own.line === around?.line;
    return {
      policy: name,
      statement: own.written?.name ?? (isFinal ? statement : undefined),
      place: placeText(own),
      rule: name === undefined && !around?.written?.isPartOfCaller ? policy : undefined,
    };
  }

  /** A message of the evaluator's, which may quote the statements of `policy`. */
  reworded(message: string, policy = ''): string {
    if (!this.#loaded) return message;
    return withBareMarkers(message).replace(
      QUOTED,
      (all: string, kind: string | undefined, quoted: string) => {
        const name = quoted.slice(1, -1);
        if (kind === 'policy ') policy = name;
        const origin =
          kind === 'set '
            ? this.#ofSet(name)
            : kind
              ? this.#ofPolicy(name)
              : (this.#ofStatement(policy, name) ?? this.#ofSet(name) ?? this.#ofPolicy(name));
        if (!origin) return all;
        const written = origin.written?.name;
        return (kind ?? '') + (written === undefined ? `[${placeText(origin)}]` : quote(written));
      },
    );
  }

  /** The error with a file's line in place of each path into what was converted. */
  placed(error: RtpolError): RtpolError {
    return error.map((problem) => {
      const origin = this.#originOf(problem.path);
      return origin ? { ...problem, path: undefined, file: origin.file, line: origin.line } : problem;
    });
  }

  /** Runs `work`, whose errors are then `placed`. */
  placing<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw error instanceof RtpolError ? this.placed(error) : error;
    }
  }

  #originOf(path: DataPath | undefined): Origin | undefined {
    return path && this.#loaded?.origins!.inRouterText(path);
  }

  #ofPolicy(name: string): Origin | undefined {
    return this.#originOf(this.#loaded?.compiled.model.policies.get(name)?.path);
  }

  #ofStatement(policy: string, name: string): Origin | undefined {
    const statements = this.#loaded?.compiled.model.policies.get(policy)?.statements ?? [];
    const paths = entryIn(
      this.#statements,
      policy,
      () => new Map(statements.map((one) => [one.name, one.path])),
    );
    return this.#originOf(paths.get(name));
  }

  #ofSet(name: string): Origin | undefined {
    const { model } = this.#loaded!.compiled;
    this.#sets ??= new Map(
      BUILT_IN_SETS.flatMap((kind) => setsOf(model, kind)).map((set) => [set.name, set.path]),
    );
    return this.#originOf(this.#sets.get(name));
  }
}
