import type { WriteGuard } from '../../../../datastore/apply-edits.ts';
import { RtpolError } from '../../../../yang/errors.ts';
import type { Branch, ContainerSchema, Schema } from '../../../../yang/model.ts';
import type { Plain } from '../../../../yang/tree/build.ts';
import { childOf } from '../../../../yang/tree/data.ts';
import { View } from '../../../../yang/tree/view.ts';
import { rootInstance } from '../../../../yang/xpath/evaluate-xpath.ts';
import type { Caller } from '../accounts.ts';
import { FULL_ACCESS, type Access, type Denials } from './access.ts';
import { RestrictedAccess } from './restricted-access.ts';
import { rulesFor } from './rules.ts';

const NACM = 'ietf-netconf-acm:nacm';

/** NACM (RFC 8341). The rules are those of <running>, whichever datastore is asked for. */
export class AccessControl {
  readonly #schema: Schema;
  readonly #node: ContainerSchema;
  readonly #running: () => Branch;
  readonly #denials: Denials = { 'denied-operations': 0, 'denied-data-writes': 0, 'denied-notifications': 0 };
  readonly #byUser = new Map<string | undefined, Access>();
  #compiledFrom: Branch | undefined;

  constructor(schema: Schema, running: () => Branch) {
    this.#schema = schema;
    this.#node = schema.root.childrenByName.get(NACM) as ContainerSchema;
    this.#running = running;
  }

  accessOf({ user, isRecovery }: Caller): Access {
    if (isRecovery) return FULL_ACCESS;
    const tree = this.#running();
    if (childOf(tree, this.#node) !== this.#compiledFrom) this.#byUser.clear();
    this.#compiledFrom = childOf(tree, this.#node);
    let access = this.#byUser.get(user);
    if (!access) this.#byUser.set(user, (access = this.#compile(tree, user)));
    return access;
  }

  /** Checks a write by the rules of the revision that it applies to, which may be newer than the request. */
  guardOf(caller: Caller, allowUnguarded = false): WriteGuard {
    return {
      checkEdit: (edit, tree) => this.accessOf(caller).checkEdit(edit, tree),
      checkResult: (before, after) => {
        if (allowUnguarded) this.checkMayUnguard(caller);
        return this.accessOf(caller).checkResult(before, after);
      },
    };
  }

  /** Throws unless the caller may say `allow-unguarded`, which is for those who could delete the invariants anyway. */
  checkMayUnguard(caller: Caller): void {
    const node = this.#schema.root.childrenByName.get('rtpol:invariants')!;
    if (this.accessOf(caller).canWriteAll([{ node }])) return;
    const message = '"allow-unguarded" takes the right to create, update and delete every invariant.';
    throw new RtpolError({ tag: 'access-denied', message });
  }

  state(): Plain {
    return {
      [NACM]: Object.fromEntries(Object.entries(this.#denials).map(([name, count]) => [name, count >>> 0])),
    };
  }

  #compile(tree: Branch, user: string | undefined): Access {
    const nacm = View.of(rootInstance(this.#schema, tree)).at(this.#node);
    if (nacm.child('enable-nacm').value === false) return FULL_ACCESS;
    return new RestrictedAccess(this.#schema.root, rulesFor(nacm, user), this.#denials);
  }
}
