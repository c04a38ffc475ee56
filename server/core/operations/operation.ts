import type { Precondition } from '../../../datastore/apply-edits.ts';
import type { Version } from '../../../datastore/revision.ts';
import type { Encoding } from '../../../yang/codec/document.ts';
import type { Branch, ContainerSchema } from '../../../yang/model.ts';
import type { View } from '../../../yang/tree/view.ts';
import type { Work } from '../../../yang/work.ts';
import type { Caller } from '../auth/accounts.ts';
import type { Access } from '../auth/nacm/access.ts';
import type { ServerEngine } from '../engine.ts';

export interface Invocation {
  readonly engine: ServerEngine;
  readonly caller: Caller;
  readonly access: Access;
  /** The operation's input, already validated. */
  readonly input: View;
  readonly output: ContainerSchema;
  /** From RESTCONF's If-Match and its like. Every operation that writes must call it. */
  readonly precondition?: Precondition | undefined;
  /** Of the reply. XML when absent. */
  readonly encoding?: Encoding;
  /** Over RESTCONF: the tag that a GET of <running> gives at a revision. */
  readonly entityTag?: (revision: Version) => string;
  /** Over RESTCONF: hears the revision of <running> that an operation leaves, if it is one that commits. */
  readonly onRevision?: (revision: Version) => void;
}

/** Gives the output's data. */
export type OperationHandler = (invocation: Invocation) => Work<Branch> | Promise<Branch>;

/** Whether the input says `allow-unguarded`, which rtpol.yang adds to NETCONF's operations and has in its own. */
export function allowsUnguarded(input: View): boolean {
  const names = ['rtpol:allow-unguarded', 'allow-unguarded'].filter((name) => input.defines(name));
  return names.map((name) => input.child(name)).some(({ isSet, value }) => isSet && value !== false);
}
