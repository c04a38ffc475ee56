import type { Precondition } from '../../../datastore/apply-edits.ts';
import { wrapperFor, type ReadOptions } from '../../../yang/codec/document.ts';
import type { Branch, ContainerSchema, Operation } from '../../../yang/model.ts';
import type { View } from '../../../yang/tree/view.ts';
import type { Work } from '../../../yang/work.ts';
import type { Caller } from '../auth/accounts.ts';
import type { Access } from '../auth/nacm/access.ts';
import type { Engine } from '../engine.ts';

export interface Invocation {
  readonly engine: Engine;
  readonly caller: Caller;
  readonly access: Access;
  /** The operation's input, already validated. */
  readonly input: View;
  readonly output: ContainerSchema;
  /** From RESTCONF's If-Match and its like. Every operation that writes must call it. */
  readonly precondition?: Precondition | undefined;
}

/** Gives the output's data. */
export type OperationHandler = (invocation: Invocation) => Work<Branch> | Promise<Branch>;

/** How to read an operation's input, as a document whose one member is `input`. */
export function inputOptions({ schema, limits }: Engine, { input }: Operation): ReadOptions {
  const routes = input.childrenByName.get('rtpol:route');
  return {
    schema,
    limits,
    wrappers: [wrapperFor(input)],
    wrappersOnly: true,
    allowState: true,
    ...(routes?.kind === 'list' && {
      entryLimit: { list: routes, max: limits.maxRoutes, setting: 'max-routes' },
    }),
  };
}

/** Whether the input says `allow-unguarded`, which rtpol.yang adds to NETCONF's operations and has in its own. */
export function allowsUnguarded(input: View): boolean {
  const names = ['rtpol:allow-unguarded', 'allow-unguarded'].filter((name) => input.defines(name));
  return names.map((name) => input.child(name)).some(({ isSet, value }) => isSet && value !== false);
}
