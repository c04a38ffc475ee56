// rtpol:evaluate in its everyday form: a short request about <intended>, without a trace.
import { costOf } from '../../../../evaluator/compile/cost.ts';
import { COST_OF_SLICE } from '../../../../evaluator/evaluate-in-slices.ts';
import { evaluate } from '../../../../evaluator/evaluate.ts';
import type { ChainSelector } from '../../../../evaluator/model/chains.ts';
import type { Direction } from '../../../../evaluator/model/policy.ts';
import { routeCodec } from '../../../../evaluator/route/route-codec.ts';
import { CLOSE_OBJECT, JsonScanner, OPEN_OBJECT } from '../../../../yang/codec/json-scanner.ts';
import type { Branch, BranchSchema, Operation } from '../../../../yang/model.ts';
import type { Entries } from '../../../../yang/tree/entries.ts';
import type { Access } from '../../auth/nacm/access.ts';
import type { ServerEngine } from '../../engine.ts';
import { disclosable } from '../disclosure.ts';
import { PlainJsonReader } from './plain-json.ts';
import { slotsOf } from './slots.ts';
import { verdictMembers } from './verdict-text.ts';

/** This path runs to its end without yielding to other requests, so it takes only bodies up to this size. */
const MOST_BYTES = 16 * 1024;

const LEAVES = {
  point: 'attachment-point',
  direction: 'direction',
  policies: 'policy',
  byDefault: 'default-policy',
  as: 'local-as',
  address: 'local-address',
  datastore: 'datastore',
  trace: 'trace',
};

export function fastEvaluate(
  engine: ServerEngine,
  { input }: Operation,
): (body: Buffer, access: Access) => string | undefined {
  const { schema, limits, datastore, metrics } = engine;
  const slots = slotsOf(input, LEAVES);
  const routeNode = input.childrenByName.get('route') as BranchSchema;
  const [codec, prefixSlot] = [routeCodec(routeNode), routeNode.childrenByName.get('prefix')!.slot];

  function read(body: Buffer): Branch | undefined {
    const json = new JsonScanner(body, limits.maxNesting);
    json.open(OPEN_OBJECT);
    if (!json.hasNext(CLOSE_OBJECT) || json.readName() !== 'rtpol:input') return undefined;
    const data = new PlainJsonReader(json, schema).read(input);
    if (!data || json.hasNext(CLOSE_OBJECT)) return undefined;
    json.expectEnd();
    return data[slots.datastore] === undefined && data[slots.trace] !== true ? data : undefined;
  }

  /** PlainJsonReader has already checked that only one case of each choice is given. */
  function selectorOf(data: Branch): ChainSelector | undefined {
    const local = {
      as: data[slots.as] as number | undefined,
      address: data[slots.address] as string | undefined,
    };
    const policies = (data[slots.policies] as Entries<string> | undefined)?.toArray();
    const byDefault = data[slots.byDefault];
    if (policies)
      return {
        policies,
        acceptsByDefault: byDefault === 'accept-route',
        isDefaultOmitted: byDefault === undefined,
        local,
      };
    const attachmentPoint = data[slots.point] as string | undefined;
    const direction = data[slots.direction] as Direction | undefined;
    return attachmentPoint !== undefined && direction ? { attachmentPoint, direction, local } : undefined;
  }

  return (body, access) => {
    const data = body.length <= MOST_BYTES ? read(body) : undefined;
    const selector = data && selectorOf(data);
    const route = data?.[routeNode.slot] as Branch | undefined;
    const prefix = route?.[prefixSlot] as string | undefined;
    if (!selector || prefix === undefined) return undefined;
    const { compiled, number } = datastore.current;
    const [chain, given] = [compiled.chain(selector), codec.read(route!)];
    if (costOf(chain, given) > COST_OF_SLICE) return undefined;
    const verdict = disclosable(evaluate(chain, given), access);
    metrics.countVerdicts(Number(verdict.accepted), Number(!verdict.accepted));
    return `{"rtpol:output":{${verdictMembers(verdict, prefix, true)},"revision":"${number}"}}`;
  };
}
