// rtpol:evaluate-batch. Each route is read, evaluated and written before the next, so that its garbage dies young.
import { costOf } from '../../../../evaluator/compile/cost.ts';
import { evaluateInSlices, SLIGHT_COST } from '../../../../evaluator/evaluate-in-slices.ts';
import { evaluate } from '../../../../evaluator/evaluate.ts';
import { routeCodec } from '../../../../evaluator/route/route-codec.ts';
import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  JsonScanner,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
} from '../../../../yang/codec/json-scanner.ts';
import { readMembers } from '../../../../yang/codec/read.ts';
import type { Branch, ListSchema, Operation } from '../../../../yang/model.ts';
import { shouldPause, type Work } from '../../../../yang/work.ts';
import type { Access } from '../../auth/nacm/access.ts';
import type { ServerEngine } from '../../engine.ts';
import { chainSelector, validInput, inputOptions } from '../../../../library/messages/input.ts';
import { sourceOf } from '../configurations.ts';
import { disclosable } from '../disclosure.ts';
import { PlainJsonReader } from './plain-json.ts';
import { verdictMembers } from './verdict-text.ts';

const PIECE_LENGTH = 16 * 1024;
/** The search for the list does not yield to other requests, so it covers only this much of the body. */
const MAX_SCANNED_BYTES = 16 * 1024;
const STEPS_A_CHECK = 64;
const BACKSLASH = 0x5c;
/** The document and its input stand around the list. */
const LEVELS_AROUND_LIST = 2;

/** The reply comes in pieces. */
export function fastBatch(
  engine: ServerEngine,
  operation: Operation,
): (body: Buffer, access: Access) => Work<Buffer[] | undefined> | undefined {
  return (body, access) => {
    const start = listStart(body, engine.limits.maxNesting);
    return start === undefined ? undefined : answer(engine, access, operation, body, start);
  };
}

/** The offset of the route list's `[`, found by reading the input's members in order. */
function listStart(body: Buffer, maxNesting: number): number | undefined {
  const json = new JsonScanner(body.subarray(0, MAX_SCANNED_BYTES), maxNesting);
  json.open(OPEN_OBJECT);
  if (!json.hasNext(CLOSE_OBJECT) || json.readName() !== 'rtpol:input') return undefined;
  json.open(OPEN_OBJECT);
  while (json.hasNext(CLOSE_OBJECT)) {
    if (json.readName() === 'route') return json.peek() === OPEN_ARRAY ? json.offset : undefined;
    json.skipValue();
  }
  return undefined;
}

/** The offset after the route list's `]`. Members after it may choose the chain, so they are needed first. */
function* listEnd(body: Buffer, start: number): Work<number | undefined> {
  let [depth, isInString] = [0, false];
  for (let offset = start, steps = 0; offset < body.length; offset++) {
    const byte = body[offset];
    if (byte === QUOTE) isInString = !isInString;
    else if (byte === BACKSLASH) offset++;
    else if (!isInString && byte === OPEN_ARRAY) depth++;
    else if (!isInString && byte === CLOSE_ARRAY && --depth === 0) return offset + 1;
    if (++steps % STEPS_A_CHECK === 0 && shouldPause()) yield;
  }
  return undefined;
}

/** Both the list and the input around it are parsed strictly, so a malformed body gets no answer here. */
function* answer(
  engine: ServerEngine,
  access: Access,
  operation: Operation,
  body: Buffer,
  start: number,
): Work<Buffer[] | undefined> {
  const { schema, limits } = engine;
  const end = yield* listEnd(body, start);
  if (end === undefined) return undefined;
  const withoutRoutes = Buffer.concat([body.subarray(0, start + 1), body.subarray(end - 1)]);
  const [member] = yield* readMembers(withoutRoutes, 'json', inputOptions(engine, operation));
  const input = yield* validInput(engine, operation, member!.data as Branch);
  const { compiled, revision } = yield* sourceOf(engine, input.child('datastore'));
  const chain = compiled.chain(chainSelector(input));
  const includesRoutes = input.child('include-routes').value === true;

  const list = input.child('route').schema as ListSchema;
  const [codec, prefixSlot] = [routeCodec(list), list.childrenByName.get('prefix')!.slot];
  const json = new JsonScanner(body.subarray(start, end), limits.maxNesting - LEVELS_AROUND_LIST, {
    sharesText: true,
  });
  const reader = new PlainJsonReader(json, schema);
  const pieces: Buffer[] = [];
  let text = '';
  let [count, accepted] = [0, 0];
  json.open(OPEN_ARRAY);
  while (json.hasNext(CLOSE_ARRAY)) {
    const data = reader.read(list);
    const prefix = data?.[prefixSlot] as string | undefined;
    if (prefix === undefined || ++count > limits.maxRoutes) return undefined;
    const route = codec.read(data!);
    const isSlight = costOf(chain, route) <= SLIGHT_COST;
    const verdict = disclosable(
      isSlight ? evaluate(chain, route) : yield* evaluateInSlices(chain, route),
      access,
    );
    if (verdict.accepted) accepted++;
    text += (count > 1 ? '},{' : '') + verdictMembers(verdict, prefix, includesRoutes);
    if (text.length > PIECE_LENGTH) {
      pieces.push(Buffer.from(text));
      text = '';
    }
    if (shouldPause()) yield;
  }
  json.expectEnd();
  if (count === 0) return undefined;
  engine.metrics.countVerdicts(accepted, count - accepted);
  const numbers = `${revision === undefined ? '' : `"revision":"${revision}",`}"accepted":${accepted},"rejected":${count - accepted}`;
  return [Buffer.from(`{"rtpol:output":{${numbers},"verdict":[{`), ...pieces, Buffer.from(`${text}}]}}`)];
}
