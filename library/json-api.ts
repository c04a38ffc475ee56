// The jobs on plain objects, for the package and the commands. Each takes its operation's input and gives its output.
import type { ChainSelector } from '../evaluator/model/chains.ts';
import { checkNesting } from '../yang/codec/check-nesting.ts';
import { joinChunks } from '../yang/codec/document.ts';
import { readMembers } from '../yang/codec/read.ts';
import { writeMembers } from '../yang/codec/write.ts';
import { RtpolError } from '../yang/errors.ts';
import {
  InstanceIdentifier,
  type Branch,
  type ContainerSchema,
  type DataPath,
  type LeafSchema,
  type ListSchema,
  type Operation,
} from '../yang/model.ts';
import { withinHeap } from '../yang/out-of-room.ts';
import { buildBranch } from '../yang/tree/build.ts';
import type { View } from '../yang/tree/view.ts';
import { moduleNames, parserOf } from '../yang/types/value-parser.ts';
import { runToEnd, type Work } from '../yang/work.ts';
import type { Engine } from './engine.ts';
import { diff } from './jobs/diff.ts';
import { evaluate } from './jobs/evaluate.ts';
import { lint } from './jobs/lint.ts';
import { render } from './jobs/render.ts';
import { search } from './jobs/search.ts';
import type { Loaded } from './load.ts';
import {
  chainSelector,
  diffQuestion,
  evaluateQuestion,
  inputOptions,
  renderRequest,
  searchQuestion,
  validInput,
} from './messages/input.ts';
import type {
  ChainJson,
  DiffJson,
  LintJson,
  RenderJson,
  SearchJson,
  VerdictJson,
} from './messages/json-shapes.ts';
import { diffOutput, evaluateOutput, lintOutput, searchOutput } from './messages/output.ts';
import { located } from './origins.ts';

export function evaluateJson(loaded: Loaded, json: object): VerdictJson {
  return answer(loaded, 'rtpol:evaluate', json, function* (input, output) {
    return evaluateOutput(output, yield* evaluate(loaded, evaluateQuestion(input)));
  }) as VerdictJson;
}

export function searchJson(loaded: Loaded, json: object): SearchJson {
  return answerWithinHeap(loaded, 'rtpol:search', json, function* (input, output) {
    return searchOutput(output, yield* search(loaded, yield* searchQuestion(input, loaded)));
  }) as SearchJson;
}

export function diffJson(before: Loaded, after: Loaded, json: object, mostDifferences?: number): DiffJson {
  return answerWithinHeap(before, 'rtpol:diff', json, function* (input, output) {
    const question = { ...(yield* diffQuestion(input, before)), mostDifferences };
    return diffOutput(output, yield* diff(before, after, question));
  }) as DiffJson;
}

export function lintJson(loaded: Loaded): LintJson {
  return answerWithinHeap(loaded, 'rtpol:lint', {}, function* (_, output) {
    return yield* lintOutput(output, yield* lint(loaded), loaded.origins);
  });
}

export function renderJson(loaded: Loaded, json: object): RenderJson {
  return answerWithinHeap(loaded, 'rtpol:render', json, function* (input, output) {
    const request = renderRequest(input, loaded);
    try {
      return buildBranch(output, { ...(yield* render(loaded, request)) });
    } catch (error) {
      throw located(error, loaded.origins);
    }
  }) as RenderJson;
}

export function selectorFromJson(engine: Engine, chain: ChainJson): ChainSelector {
  // Of the operations that take a chain, this one needs nothing else.
  const operation = engine.schema.root.operations.get('rtpol:evaluate-batch')!;
  return chainSelector(inputFromJson(engine, operation, chain));
}

/** Undefined if the instance-identifier names a node that this schema lacks. */
export function pathFromJson({ schema }: Engine, text: string): DataPath | undefined {
  const error = schema.templates.get('ietf-restconf:errors')!.childrenByName.get('error') as ListSchema;
  const value = parserOf(error.childrenByName.get('error-path') as LeafSchema)(
    text,
    'string',
    moduleNames(schema),
  );
  return value instanceof InstanceIdentifier ? value.path : undefined;
}

function answer(
  { engine }: Loaded,
  name: string,
  json: object,
  job: (input: View, output: ContainerSchema) => Work<Branch>,
): object {
  const { schema } = engine;
  const operation = schema.root.operations.get(name)!;
  const data = runToEnd(job(inputFromJson(engine, operation, json), operation.output));
  const text = joinChunks(writeMembers([{ node: operation.output, data }], 'json', { schema }));
  return (JSON.parse(text) as { 'rtpol:output'?: object })['rtpol:output'] ?? {};
}

function answerWithinHeap(...question: Parameters<typeof answer>): object {
  return withinHeap(() => answer(...question));
}

/** The choice with which a server's client names the second configuration. Here the caller hands that over instead. */
const OTHER_CONFIGURATION = 'other';

/** Validates a caller's object against the operation's input. */
export function inputFromJson(engine: Engine, operation: Operation, json: object): View {
  checkNesting(json, engine.limits.maxNesting);
  const bytes = Buffer.from(JSON.stringify({ [`${operation.module.name}:input`]: json }, refuseNonJson));
  try {
    const [member] = runToEnd(readMembers(bytes, 'json', inputOptions(engine, operation)));
    return runToEnd(validInput(engine, operation, member!.data as Branch, OTHER_CONFIGURATION));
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
