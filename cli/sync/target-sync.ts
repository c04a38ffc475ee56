// Keeps a router's file at its target's latest text. Events only wake it, so it can miss any of them.
import { setTimeout as sleep } from 'node:timers/promises';
import type { RenderJson } from '../../library/messages/json-shapes.ts';
import { RtpolError } from '../../yang/errors.ts';
import { printable, shortened } from '../../yang/printable.ts';
import { printNotice, printResult } from '../output.ts';
import { ServerClient, ServerRefusal, type Connection } from '../remote/server-client.ts';
import type { RouterFile } from './router-file.ts';

/** All in milliseconds. A wait begins at the first of its pair, and doubles up to the second. */
const REPORT_INTERVAL = 30_000;
const SERVER_WAITS = [250, 10_000] as const;
const ROUTER_WAITS = [5_000, 900_000] as const;

/** Within the length of `last-error`, even once it is escaped. */
const LONGEST_ERROR = 600;

interface Rendered extends RenderJson {
  readonly revision: string;
}

export class TargetSync {
  readonly #connection: Connection;
  readonly #client: ServerClient;
  readonly #target: string;
  readonly #file: RouterFile;
  /** Undefined if it may be out of date. */
  #latest: Rendered | undefined;
  /** The text that the router would not take. A reload disturbs it, so it is not offered at each commit. */
  #failure: { text: string; message: string; times: number; retryAt: number } | undefined;
  #isListening = false;
  #isInstalling = false;
  #alarm = new AbortController();
  readonly #lastNotices = new Map<string, string | undefined>();

  constructor(connection: Connection, target: string, file: RouterFile) {
    this.#connection = connection;
    this.#client = new ServerClient(connection);
    this.#target = target;
    this.#file = file;
  }

  /** Gives whether the router has the text. Throws if the server gives none, or cannot be told. */
  async once(stop: AbortSignal): Promise<boolean> {
    if (stop.aborted) return false;
    this.#heed(stop);
    try {
      await this.#round();
      return !this.#failure;
    } finally {
      await this.#client.close();
    }
  }

  async follow(stop: AbortSignal): Promise<void> {
    this.#heed(stop);
    const ended = new AbortController();
    const listening = this.#listen(ended.signal);
    try {
      await this.#repeat(() => stop.aborted);
    } finally {
      ended.abort();
      await Promise.all([listening, this.#client.close()]);
    }
  }

  /** A text that is being installed is seen through, and reported, first. */
  #heed(stop: AbortSignal): void {
    stop.addEventListener('abort', () => {
      this.#alarm.abort();
      if (!this.#isInstalling) void this.#client.close();
    });
  }

  async #repeat(isStopped: () => boolean): Promise<void> {
    for (let failures = 0, isFirst = true; !isStopped(); isFirst = false) {
      if (this.#alarm.signal.aborted || !this.#isListening) this.#latest = undefined;
      this.#alarm = new AbortController();
      let wait: number;
      try {
        const isBehind = await this.#round();
        this.#notice('server', undefined);
        failures = 0;
        wait = isBehind
          ? 0
          : Math.min(REPORT_INTERVAL, (this.#failure?.retryAt ?? Infinity) - performance.now());
      } catch (error) {
        const isUnknownUser = error instanceof ServerRefusal && error.status === 401;
        if (!(error instanceof RtpolError) || (isFirst && isUnknownUser)) throw error;
        if (!isStopped()) this.#notice('server', error.message);
        this.#latest = undefined;
        wait = doubled(SERVER_WAITS, failures++);
      }
      await pause(wait, this.#alarm.signal);
    }
  }

  /** Gives whether the server has moved on meanwhile. */
  async #round(): Promise<boolean> {
    const latest = (this.#latest ??= await this.#render());
    await this.#install(latest);
    const isBehind = Number(await this.#report(this.#failure?.message)) > Number(latest.revision);
    if (isBehind) this.#latest = undefined;
    return isBehind;
  }

  async #render(): Promise<Rendered> {
    try {
      const input = JSON.stringify({ target: this.#target });
      const { text, revision, warning }: Partial<Rendered> = await this.#client.invoke('render', input);
      return text && revision ? { text, revision, warning } : this.#client.fail('The server gave no text.');
    } catch (error) {
      if (error instanceof ServerRefusal && [400, 403, 413, 501].includes(error.status))
        // If the target is gone, there is nothing to report on, and the first error says so.
        await this.#report(`The server gave no text. ${error.problems[0].message}`).catch(() => undefined);
      throw error;
    }
  }

  async #install({ text, revision, warning = [] }: Rendered): Promise<void> {
    const earlier = this.#failure?.text === text ? this.#failure : undefined;
    if (earlier && performance.now() < earlier.retryAt) return;
    this.#isInstalling = true;
    try {
      const before = this.#file.appliedRevision;
      if (await this.#file.install(text, revision)) {
        for (const one of warning) printNotice(`warning: ${one}`);
        printResult([`Applied revision ${revision}.`]);
      } else if (revision !== before) printResult([`Nothing to change in revision ${revision}.`]);
      this.#failure = undefined;
    } catch (error) {
      if (!(error instanceof RtpolError)) throw error;
      const [message, times] = [`Revision ${revision} is not applied. ${error.message}`, earlier?.times ?? 0];
      printNotice(message);
      const retryAt = performance.now() + doubled(ROUTER_WAITS, times);
      this.#failure = { text, message, times: times + 1, retryAt };
    } finally {
      this.#isInstalling = false;
    }
  }

  /** Gives the server's revision. */
  async #report(error: string | undefined): Promise<string | undefined> {
    // A router's output may hold what no YANG string can.
    const text = error && printable(shortened(error, LONGEST_ERROR)).replace(/[\p{Cs}\p{NChar}]/gu, '\ufffd');
    const input = {
      target: this.#target,
      'applied-revision': this.#file.appliedRevision,
      'last-error': text,
    };
    const output: { revision?: string } = await this.#client.invoke('report-target', JSON.stringify(input));
    return output.revision;
  }

  async #listen(ended: AbortSignal): Promise<void> {
    const client = new ServerClient(this.#connection);
    const isEnded = (): boolean => ended.aborted;
    for (let failures = 0; !isEnded(); failures++) {
      try {
        await client.watchCommits(ended, () => {
          [this.#isListening, failures] = [true, 0];
          this.#notice('events', undefined);
          this.#alarm.abort();
        });
      } catch (error) {
        if (!(error instanceof RtpolError)) throw error;
        if (!isEnded()) this.#notice('events', `There are no events for now. ${error.message}`);
      }
      this.#isListening = false;
      await pause(doubled(SERVER_WAITS, failures), ended);
    }
    await client.close();
  }

  /** A fault that lasts is told once. */
  #notice(subject: 'server' | 'events', message: string | undefined): void {
    if (message !== undefined && message !== this.#lastNotices.get(subject)) printNotice(message);
    this.#lastNotices.set(subject, message);
  }
}

function doubled([first, longest]: readonly [number, number], times: number): number {
  return Math.min(first * 2 ** times, longest);
}

/** The signal cuts it short. */
function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  return sleep(Math.max(milliseconds, 0), undefined, { signal }).catch(() => undefined);
}
