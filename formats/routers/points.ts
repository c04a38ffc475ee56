// The chains and points that every reader makes up for what a router does around its policies.
import type { Direction } from '../../evaluator/model/policy.ts';
import { everyPrefix } from '../../evaluator/model/prefix-range.ts';
import { parsePrefix } from '../../yang/types/ip.ts';
import {
  decision,
  inList,
  not,
  type RouterChain,
  type RouterPoint,
  type RouterPolicy,
  type RouterTest,
} from './model.ts';

export const ACCEPTS_ALL: RouterChain = { policies: [], acceptsByDefault: true };
export const REJECTS_ALL: RouterChain = { policies: [], acceptsByDefault: false };

export function rejecting(name: string, line: number, test: RouterTest): RouterPolicy {
  return { name, line, body: [{ kind: 'if', label: 'denies', line, test, then: [decision(false)] }] };
}

export function onlyPrefix(text: string | undefined, line: number): RouterPolicy | undefined {
  const prefix = parsePrefix(text ?? '');
  if (!prefix) return undefined;
  const [name, ranges] = [`network ${text!}`, [{ prefix, lower: prefix.length, upper: prefix.length }]];
  return rejecting(name, line, not(inList({ kind: 'prefix', name, line, ranges })));
}

export function isOfFamily(family: 4 | 6, line?: number): RouterTest {
  return inList({ kind: 'prefix', name: `any ipv${family}`, line, ranges: [everyPrefix(family)] });
}

/** A place without a session, such as a redistribution. Routes pass it in one direction only. */
export function oneWayPoint(
  { name, line, localAs }: { name: string; line: number; localAs?: number | undefined },
  direction: Direction,
  chain: RouterChain,
): RouterPoint {
  return { name, line, groups: [], localAs, import: REJECTS_ALL, export: REJECTS_ALL, [direction]: chain };
}
