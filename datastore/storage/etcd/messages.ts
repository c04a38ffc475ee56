// The part of etcd's v3 API that is used, as its HTTP gateway spells it: bytes in base64, 64-bit numbers as
// text, and zero values left out.

export interface KeyValue {
  readonly key: string;
  readonly value?: string;
  readonly mod_revision: string;
  readonly lease?: string;
}

export interface KeyRange {
  readonly key: string;
  readonly range_end?: string;
}

export interface RangeRequest extends KeyRange {
  readonly revision?: string;
  readonly sort_target?: 'CREATE';
  readonly sort_order?: 'ASCEND';
}

export interface RangeReply {
  readonly header: { readonly revision: string };
  readonly kvs?: readonly KeyValue[];
}

export interface Transaction {
  readonly compare: readonly object[];
  readonly success: readonly object[];
  readonly failure?: readonly object[];
}

export interface TransactionReply {
  readonly succeeded?: true;
  readonly responses?: readonly { readonly response_range?: RangeReply }[];
}

export function base64(content: string | Buffer): string {
  return (typeof content === 'string' ? Buffer.from(content) : content).toString('base64');
}

export function bytesOf(encoded = ''): Buffer {
  return Buffer.from(encoded, 'base64');
}

export function put(key: string, value: string | Buffer, lease?: string): object {
  return { request_put: { key, value: base64(value), lease } };
}

export function get(key: string): object {
  return { request_range: { key } };
}

export function remove(range: KeyRange): object {
  return { request_delete_range: range };
}

/** The key that a transaction read, where a `get` was the only operation of the branch that ran. */
export function foundBy({ responses }: TransactionReply): KeyValue | undefined {
  return responses?.[0]?.response_range?.kvs?.[0];
}

export function exists(key: string): object {
  return { key, target: 'CREATE', result: 'GREATER', create_revision: '0' };
}

export function holding(key: string, value: string): object {
  return { key, target: 'VALUE', value: base64(value) };
}

export function absent(range: KeyRange): object {
  return { ...range, target: 'CREATE', create_revision: '0' };
}

/** The value is compared too, since an etcd that was restored gives out its revision numbers again. */
export function unchanged(key: string, seen: KeyValue | undefined): object[] {
  const unwritten = { key, target: 'MOD', mod_revision: seen?.mod_revision ?? '0' };
  return seen ? [unwritten, { key, target: 'VALUE', value: seen.value }] : [unwritten];
}

/** A key that does not exist has the lease 0. */
export function leasedTo(key: string, lease = '0'): object {
  return { key, target: 'LEASE', lease };
}
