// Operations on plain objects, for the library and the commands. The shapes are RFC 7951's.
import type { CompiledChain } from '../evaluator/compile/compile-policy.ts';
import type { CompiledPolicy } from '../evaluator/compiled-policy.ts';
import type { ChainSelector } from '../evaluator/model/chains.ts';
import { checkNesting } from '../yang/codec/check-nesting.ts';
import { joinChunks } from '../yang/codec/document.ts';
import { readMembers } from '../yang/codec/read.ts';
import { writeMembers } from '../yang/codec/write.ts';
import { RtpolError } from '../yang/errors.ts';
import type { Branch, Operation } from '../yang/model.ts';
import type { View } from '../yang/tree/view.ts';
import { runToEnd } from '../yang/work.ts';
import { FULL_ACCESS } from '../server/core/auth/nacm/access.ts';
import type { Engine } from '../server/core/engine.ts';
import { chainSelector } from '../server/core/operations/chain-input.ts';
import { verdictFor } from '../server/core/operations/evaluate.ts';
import { validInput } from '../server/core/operations/invoke.ts';
import { inputOptions, type Invocation } from '../server/core/operations/operation.ts';
import { diffOutput, searchOutput } from '../server/core/operations/proofs.ts';
import { renderOutput } from '../server/core/operations/render.ts';

type Result = 'accept-route' | 'reject-route';

export type ChainJson = (
  | { readonly 'attachment-point': string; readonly direction: 'import' | 'export' }
  | { readonly 'apply-policy': string; readonly direction: 'import' | 'export' }
  | { readonly policy: readonly string[]; readonly 'default-policy'?: Result }
) & { readonly 'local-as'?: number; readonly 'local-address'?: string };

/** Identities are written `module:name`. */
export interface RouteJson {
  readonly prefix: string;
  readonly neighbor?: string;
  readonly interface?: string;
  readonly 'source-protocol'?: string;
  readonly 'route-type'?: string;
  readonly tag?: readonly (number | string)[];
  readonly 'application-tag'?: number | string;
  readonly metric?: number;
  readonly 'metric-type'?: string;
  readonly 'route-level'?: string;
  readonly preference?: number;
  readonly bgp?: {
    readonly 'as-path'?: string;
    readonly origin?: 'igp' | 'egp' | 'incomplete';
    readonly 'local-pref'?: number;
    readonly med?: number;
    readonly 'next-hop'?: string;
    readonly 'igp-cost'?: number;
    readonly 'afi-safi'?: string;
    readonly community?: readonly string[];
    readonly 'ext-community'?: readonly string[];
    readonly 'ipv6-ext-community'?: readonly string[];
    readonly 'large-community'?: readonly string[];
    readonly 'origin-validation'?: 'valid' | 'invalid' | 'not-found';
    readonly weight?: number;
  };
  readonly [addedByAnotherModule: `${string}:${string}`]: unknown;
}

export interface StepJson {
  readonly depth: number;
  readonly policy: string;
  readonly statement: string;
  readonly matched: boolean;
  readonly condition?: readonly {
    readonly name: string;
    readonly matched: boolean;
    readonly reason: string;
  }[];
  readonly change?: readonly { readonly attribute: string; readonly from?: string; readonly to?: string }[];
}

export interface VerdictJson {
  readonly result: Result;
  /** Absent when the chain's default decided, and with `decider-hidden`. */
  readonly 'decided-by'?: { readonly policy: string; readonly statement: string };
  /** A statement decided that the server's user may not read. */
  readonly 'decider-hidden'?: true;
  /** The accepted route, after the actions. */
  readonly route?: RouteJson;
  /** The trace, when it was asked for. */
  readonly step?: readonly StepJson[];
}

/** Every member given must hold, and an array holds if any of its values does. */
interface RouteTestsJson {
  /** As in RFC 2622: `10.0.0.0/8^16-24`. */
  readonly 'prefix-range'?: readonly string[];
  readonly 'prefix-set'?: readonly string[];
  readonly 'as-path'?: readonly string[];
  readonly 'plain-as-path'?: boolean;
  /** A range as in YANG, like `local-pref`, `med` and `weight`: `0`, `400..max`. */
  readonly 'as-path-length'?: string;
  readonly community?: readonly string[];
  readonly 'ext-community'?: readonly string[];
  readonly 'ipv6-ext-community'?: readonly string[];
  readonly 'large-community'?: readonly string[];
  readonly 'local-pref'?: string;
  readonly med?: string;
  readonly 'origin-validation'?: readonly ('valid' | 'invalid' | 'not-found')[];
  readonly weight?: string;
  readonly 'accepted-by'?: string;
}

export interface RouteSetJson extends RouteTestsJson {
  readonly except?: RouteTestsJson;
}

/** A verdict, or the error that evaluation gives in its place. */
export interface OutcomeJson extends Partial<Omit<VerdictJson, 'step'>> {
  readonly error?: string;
}

export interface SearchJson {
  readonly answer: 'found' | 'none' | 'undecided';
  /** Why it is undecided. */
  readonly reason?: string;
  readonly example?: readonly { readonly route: RouteJson; readonly verdict: OutcomeJson }[];
}

/** All routes with one kind of change between one pair of deciding statements. */
export interface DifferenceJson {
  readonly 'attachment-point'?: string;
  readonly direction?: 'import' | 'export';
  readonly change:
    | 'newly-accepted'
    | 'newly-rejected'
    | 'attributes-changed'
    | 'newly-failing'
    | 'no-longer-failing'
    | 'attachment-point-added'
    | 'attachment-point-removed';
  /** Each attribute that differs on some of these routes. */
  readonly attribute?: readonly string[];
  readonly 'prefix-range'?: readonly string[];
  readonly 'more-prefix-ranges'?: boolean;
  /** An example. Like `before` and `after`, it is absent where an attachment point is added or removed. */
  readonly route?: RouteJson;
  readonly before?: OutcomeJson;
  readonly after?: OutcomeJson;
}

export interface DiffJson {
  readonly answer: 'same' | 'different' | 'undecided';
  /** Why it is undecided, or why the list of differences may be incomplete. */
  readonly reason?: string;
  readonly difference?: readonly DifferenceJson[];
}

export function evaluateJson(engine: Engine, compiled: CompiledPolicy, input: object): VerdictJson {
  return invokeJson(engine, 'rtpol:evaluate', input, (asked) =>
    runToEnd(verdictFor(compiled, asked)),
  ) as VerdictJson;
}

/** Throws if the chain is not valid, does not exist, or is not understood. */
export function chainFromJson(engine: Engine, compiled: CompiledPolicy, chain: ChainJson): CompiledChain {
  return compiled.chain(selectorFromJson(engine, chain));
}

export function selectorFromJson(engine: Engine, chain: ChainJson): ChainSelector {
  // Of the operations that take a chain, this one needs nothing else.
  const operation = engine.schema.root.operations.get('rtpol:evaluate-batch')!;
  return chainSelector(inputFromJson(engine, operation, chain));
}

export function searchJson(engine: Engine, compiled: CompiledPolicy, input: object): SearchJson {
  return invokeJson(engine, 'rtpol:search', input, (asked) =>
    runToEnd(searchOutput(compiled, asked)),
  ) as SearchJson;
}

export function renderJson(engine: Engine, compiled: CompiledPolicy, input: object): { text: string } {
  return invokeJson(engine, 'rtpol:render', input, (asked) =>
    runToEnd(renderOutput({ compiled, revision: undefined }, asked)),
  ) as { text: string };
}

/** One of two configurations, and what an error calls it. */
interface Side {
  readonly name: string;
  readonly compiled: CompiledPolicy;
}

/** `after` must come from `draftReplacement` on `before`. */
export function diffJson(engine: Engine, before: Side, after: Side, input: object): DiffJson {
  // The schema demands that the input name the other configuration, though `diffOutput` does not read it.
  const whole = { ...input, datastore: 'ietf-datastores:candidate' };
  return invokeJson(engine, 'rtpol:diff', whole, (asked) =>
    runToEnd(diffOutput(before.compiled, after.compiled, asked, { names: [before.name, after.name] })),
  ) as DiffJson;
}

function invokeJson(
  engine: Engine,
  name: string,
  input: object,
  answer: (asked: Pick<Invocation, 'engine' | 'input' | 'output' | 'access'>) => Branch,
): object {
  const { schema } = engine;
  const operation = schema.root.operations.get(name)!;
  const { output } = operation;
  const data = answer({
    engine,
    input: inputFromJson(engine, operation, input),
    output,
    access: FULL_ACCESS,
  });
  const text = joinChunks(writeMembers([{ node: output, data }], 'json', { schema }));
  return (JSON.parse(text) as { 'rtpol:output': object })['rtpol:output'];
}

export function inputFromJson(engine: Engine, operation: Operation, input: object): View {
  checkNesting(input, engine.limits.maxNesting);
  const bytes = Buffer.from(JSON.stringify({ [`${operation.module.name}:input`]: input }, refuseNonJson));
  try {
    const [member] = runToEnd(readMembers(bytes, 'json', inputOptions(engine, operation)));
    return runToEnd(validInput(engine, operation, member!.data as Branch));
  } catch (error) {
    // The caller wrote no text, so there is no line to name.
    throw error instanceof RtpolError ? error.map((problem) => ({ ...problem, line: undefined })) : error;
  }
}

/** JSON.stringify would drop these without a word, or throw a TypeError. */
function refuseNonJson(name: string, value: unknown): unknown {
  if (typeof value !== 'function' && typeof value !== 'symbol' && typeof value !== 'bigint') return value;
  throw new RtpolError({
    tag: 'invalid-value',
    message: `"${name}" is a ${typeof value}, which is not a JSON value.`,
  });
}
