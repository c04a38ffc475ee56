import type { Edit } from '../../../../datastore/edit.ts';
import { RtpolError, type Problem } from '../../../../yang/errors.ts';
import type { Branch, ContainerSchema, Data, DataPath, Operation } from '../../../../yang/model.ts';
import { changesBetween } from '../../../../yang/tree/changes.ts';
import { shouldPause, type Work } from '../../../../yang/work.ts';
import type { Access, Denials, MappedOperations } from './access.ts';
import { DataRights } from './data-rights.ts';
import { permittedBranch, permittedPart } from './permitted-part.ts';
import { DENY_ALL, matchesMessage, RIGHT_FOR, type UserRules } from './rules.ts';
import { isReadable, mayAttempt, mayChange, type AllRights } from './write-check.ts';

type Named = Pick<Operation, 'module' | 'name' | 'extensions'>;

const DENIED_UNLESS_PERMITTED = new Set(['kill-session', 'delete-config']);

/** One and the same for every cause, so that it tells nothing about hidden data. */
const HIDDEN: Problem = {
  tag: 'access-denied',
  message: 'The request involves data that you may not access.',
};

export class RestrictedAccess implements Access {
  readonly isUnrestricted = false;
  readonly #root: ContainerSchema;
  readonly #rules: UserRules;
  readonly #rights: AllRights;
  readonly #denials: Denials;

  constructor(root: ContainerSchema, rules: UserRules, denials: Denials) {
    const at = (right: keyof AllRights): DataRights => DataRights.atRoot(root, right, rules);
    this.#root = root;
    this.#rules = rules;
    this.#rights = { create: at('create'), read: at('read'), update: at('update'), delete: at('delete') };
    this.#denials = denials;
  }

  canRead(path: DataPath): boolean {
    return isReadable(this.#rights.read, path);
  }

  canReadAll(path: DataPath): boolean {
    const last = path.at(-1);
    if (!this.canRead(path)) return false;
    if (!last || last.key !== undefined) return this.#rights.read.at(path).coversSubtree;
    return this.#rights.read.at(path.slice(0, -1)).coversChild(last.node);
  }

  canWriteAll(container: DataPath): boolean {
    const { create, update, delete: remove } = this.#rights;
    return [create, update, remove].every((rights) => rights.at(container).coversSubtree);
  }

  *readable(path: DataPath, data: Data): Work<Data | undefined> {
    const { read } = this.#rights;
    if (path.length === 0) return yield* permittedBranch(read, this.#root, data as Branch);
    const parent = path.slice(0, -1);
    return this.canRead(parent) ? yield* permittedPart(read.at(parent), path.at(-1)!, data) : undefined;
  }

  mayWriteAnything(): boolean {
    return (['create', 'update', 'delete'] as const).some((right) => this.#rights[right].holdsSomewhereBelow);
  }

  /** RFC 8341 section 3.4.6. */
  canReceive(notification: ContainerSchema): boolean {
    const isPermitted = this.#permits('notification', notification);
    if (!isPermitted) this.#denials['denied-notifications']++;
    return isPermitted;
  }

  /** Section 3.4.4. */
  mayRun(operation: Named): boolean {
    const { module, name } = operation;
    return (module.name === 'ietf-netconf' && name === 'close-session') || this.#permits('rpc', operation);
  }

  checkOperation(operation: Named): void {
    if (!this.mayRun(operation)) this.#deny(`You may not run "${operation.module.name}:${operation.name}".`);
  }

  /** Section 3.2.3. A rule that denies any operation refuses, unless an earlier rule permits the first. */
  checkMapped(operations: MappedOperations): void {
    for (const rule of this.#rules.rules) {
      const named = operations.find((operation) => matchesMessage(rule, 'rpc', operation));
      if (named && !rule.permits)
        this.#deny(`This request counts as "${named.module}:${named.name}", which you may not run.`);
      if (named === operations[0]) return;
    }
  }

  *checkEdit(edit: Edit, tree: Branch): Work<void> {
    if (!(yield* mayAttempt(this.#root, this.#rights, edit, tree))) throw new RtpolError(HIDDEN);
  }

  *checkResult(before: Branch, after: Branch): Work<boolean> {
    const changes = yield* changesBetween(this.#root, before, after);
    for (const change of changes) {
      if (shouldPause()) yield;
      if (yield* mayChange(this.#root, this.#rights, change, after)) continue;
      throw new RtpolError({
        tag: 'access-denied',
        message: 'You may not make this change.',
        path: change.path,
      });
    }
    return changes.length > 0;
  }

  redact(error: unknown, counter?: keyof Denials): unknown {
    if (!(error instanceof RtpolError)) return error;
    const redacted = this.#redacted(error);
    if (counter && redacted.problems[0].tag === 'access-denied') this.#denials[counter]++;
    return redacted;
  }

  #redacted(error: RtpolError): RtpolError {
    const isAboutHidden = ({ path = [] }: Problem): boolean =>
      path[0]?.node.slot !== -1 && !this.canRead(path);
    if (error.problems.some((problem) => problem.message === HIDDEN.message || isAboutHidden(problem)))
      return new RtpolError({ ...HIDDEN, conceals: error.problems });
    const quotesHidden = ({ quotes, info }: Problem): boolean =>
      [...(quotes?.paths ?? []), ...(info?.nonUnique ?? [])].some((path) => !this.canReadAll(path));
    if (!error.problems.some(quotesHidden)) return error;
    return error.map((problem) =>
      quotesHidden(problem)
        ? { ...problem, message: problem.quotes?.otherwise ?? problem.message, info: {}, layout: undefined }
        : problem,
    );
  }

  #deny(message: string): never {
    this.#denials['denied-operations']++;
    throw new RtpolError({ type: 'protocol', tag: 'access-denied', message });
  }

  #permits(kind: 'rpc' | 'notification', { module, name, extensions }: Named): boolean {
    const match = this.#rules.rules.find((rule) => matchesMessage(rule, kind, { module: module.name, name }));
    if (match) return match.permits;
    if (
      extensions.includes(DENY_ALL) ||
      (module.name === 'ietf-netconf' && DENIED_UNLESS_PERMITTED.has(name))
    )
      return false;
    return this.#rules.permitsByDefault[RIGHT_FOR[kind]];
  }
}
