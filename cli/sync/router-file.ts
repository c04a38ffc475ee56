// The file that a router includes. Its content never shows that the router has loaded it: only the record beside it does.
import { hash } from 'node:crypto';
import { closeSync, fchmodSync, fchownSync, fstatSync, fsyncSync, lstatSync, openSync } from 'node:fs';
import { readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync, type Stats } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { lockFile } from '../../library/lock-file.ts';
import { RtpolError } from '../../yang/errors.ts';
import { runShell } from './run-shell.ts';

export interface RouterCommands {
  readonly check?: string;
  readonly reload?: string;
  /** For each, in seconds. */
  readonly timeout: number;
}

interface State {
  /** Of the last text that the router took. */
  readonly revision?: string | undefined;
  readonly sha256?: string | undefined;
  /** A reload may have given the router something else since. */
  readonly isInDoubt?: boolean | undefined;
  /** While a text is on trial: the file before it, in base64, or null if there was none. */
  readonly undo?: string | null | undefined;
}

export class RouterFile {
  readonly #file: string;
  readonly #record: string;
  readonly #commands: RouterCommands;
  #state: State;

  /** Keeps other runs off the file meanwhile. They would undo a text that is on trial, just before its reload. */
  static async hold(
    path: string,
    commands: RouterCommands,
    use: (file: RouterFile) => Promise<void>,
  ): Promise<void> {
    let lock, router;
    try {
      const file = realFile(path);
      lock = await lockFile(file);
      if (!lock)
        throw new RtpolError({
          tag: 'in-use',
          file: path,
          message: 'Another rtpol sync is keeping this file.',
        });
      router = new RouterFile(file, commands);
    } catch (error) {
      await lock?.unlock();
      throw explained(error, path);
    }
    try {
      await use(router);
    } finally {
      await lock.unlock();
    }
  }

  /** Puts the old file back if an earlier run ended in the middle of a replacement. */
  private constructor(file: string, commands: RouterCommands) {
    this.#file = file;
    this.#record = beside(file, 'rtpol');
    this.#commands = commands;
    this.#state = readState(this.#record);
    this.#undo();
  }

  get appliedRevision(): string | undefined {
    return this.#state.revision;
  }

  /** Gives whether the router needed the text. Throws if it has not taken it. */
  async install(text: string, revision: string): Promise<boolean> {
    try {
      this.#undo();
      const [before, old, content] = [this.#state, contentOf(this.#file), Buffer.from(text)];
      const sha256 = hash('sha256', content);
      const isNeeded = before.isInDoubt === true || before.sha256 !== sha256 || !old?.equals(content);
      if (isNeeded) await this.#tryOut(content, old);
      if (isNeeded || revision !== before.revision) this.#save({ revision, sha256 });
      return isNeeded;
    } catch (error) {
      throw explained(error, this.#file);
    }
  }

  async #tryOut(content: Buffer, old: Buffer | undefined): Promise<void> {
    const before = this.#state;
    this.#save({ ...before, isInDoubt: true, undo: old?.toString('base64') ?? null });
    this.#write(this.#file, content);
    const refusal = await this.#run('check');
    const faults = [refusal ?? (await this.#run('reload'))].filter((fault) => fault !== undefined);
    if (faults.length === 0) return;
    this.#undo();
    if (refusal !== undefined) this.#save(before);
    else if (old && hash('sha256', old) === before.sha256) {
      // A reload that fails may have got half way.
      const again = await this.#run('reload');
      if (again === undefined) this.#save({ ...before, isInDoubt: undefined });
      else faults.push("So did the reload of the old text, so the router's state is unknown.");
    }
    throw new RtpolError({ tag: 'operation-failed', message: faults.join(' ') });
  }

  async #run(name: 'check' | 'reload'): Promise<string | undefined> {
    const { [name]: command, timeout } = this.#commands;
    const fault = command === undefined ? undefined : await runShell(command, timeout);
    return fault && `The ${name} failed (it ${fault}).`;
  }

  #undo(): void {
    const { undo, ...rest } = this.#state;
    if (undo === undefined) return;
    if (undo === null) rmSync(this.#file, { force: true });
    else this.#write(this.#file, Buffer.from(undo, 'base64'));
    this.#save(rest);
  }

  #save(state: State): void {
    this.#write(this.#record, Buffer.from(`${JSON.stringify(state)}\n`));
    this.#state = state;
  }

  /** The record may hold the file's content, so it too gets the file's mode. */
  #write(path: string, content: Buffer): void {
    replaceFile(path, content, statSync(this.#file, { throwIfNoEntry: false }));
  }
}

function realFile(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })) return join(realpathSync(dirname(path)), basename(path));
  if (statSync(path).isFile()) return realpathSync(path);
  throw new RtpolError({ tag: 'invalid-value', file: path, message: 'This is not a regular file.' });
}

/** Hidden, and with another ending, so that a router's `include "*.conf"` passes over it. */
function beside(file: string, ending: string): string {
  return join(dirname(file), `.${basename(file).replace(/^\./, '_')}.${ending}`);
}

/** A reader sees the old content or the new, also after a power cut. */
function replaceFile(path: string, content: Buffer, like: Stats | undefined): void {
  const draft = beside(path, `${process.pid}.new`);
  rmSync(draft, { force: true });
  try {
    withSynced(openSync(draft, 'wx', like && 0o600), (descriptor) => {
      writeFileSync(descriptor, content);
      if (!like) return;
      // Only root can give a file away. A router that reads by its group must not lose that right.
      const [own, uid] = [fstatSync(descriptor), process.getuid?.() === 0 ? like.uid : -1];
      if (own.uid !== like.uid || own.gid !== like.gid) fchownSync(descriptor, uid, like.gid);
      fchmodSync(descriptor, like.mode & 0o7777);
    });
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
  withSynced(openSync(dirname(path), 'r'));
}

function withSynced(descriptor: number, use?: (descriptor: number) => void): void {
  try {
    use?.(descriptor);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function contentOf(file: string): Buffer | undefined {
  return statSync(file, { throwIfNoEntry: false }) && readFileSync(file);
}

function readState(record: string): State {
  const text = contentOf(record)?.toString() ?? '{}';
  try {
    return { ...(JSON.parse(text) as State) };
  } catch {
    const message = 'This record is damaged. Delete it, and the router will be reloaded.';
    throw new RtpolError({ tag: 'operation-failed', file: record, message });
  }
}

function explained(error: unknown, file: string): unknown {
  if (!(error instanceof Error && 'syscall' in error)) return error;
  return new RtpolError({
    tag: 'operation-failed',
    file,
    message: `Cannot replace this file: ${error.message}`,
  });
}
