import { createHmac, randomBytes } from 'node:crypto';
import type { Logger } from 'pino';
import type { Credential } from './credential.ts';
import { decoyHash, matchesHash } from './password-hash.ts';
import { networkOf, Throttle } from './throttle.ts';
import { USER_NAME, type UserDirectory } from './users-file.ts';

export interface Login extends Credential {
  readonly user: string;
}

type Verification = Login | 'wrong' | 'throttled';

/** A throttled client gets one more guess after this long. */
export const RETRY_SECONDS = 6;
const BUCKET = { milliseconds: RETRY_SECONDS * 1000, capacity: 10_000 };
const MAX_WAITING = 64;

/** Checks passwords for any protocol. */
export class PasswordVerifier {
  readonly #directory: UserDirectory;
  readonly #log: Logger;
  readonly #digestKey = randomBytes(32);
  /** For each user, the last password that was right, as a keyed digest. */
  readonly #verified = new Map<string, { digest: string; login: Login }>();
  readonly #byNetwork = new Throttle({ ...BUCKET, burst: 30 });
  readonly #byUserAndNetwork = new Throttle({ ...BUCKET, burst: 10 });
  /** Checks under way, by digest, so that a client's parallel requests count as one guess. */
  readonly #waiting = new Map<string, Promise<Verification>>();
  #queue: Promise<unknown> = Promise.resolve();

  constructor(directory: UserDirectory, log: Logger) {
    this.#directory = directory;
    this.#log = log;
  }

  async verify(user: string, password: string, address = ''): Promise<Verification> {
    if (!USER_NAME.test(user)) return 'wrong';
    const network = networkOf(address);
    const pair = `${user}:${network}`;
    const digest = createHmac('sha256', this.#digestKey).update(`${user}:${password}`).digest('base64');
    const underWay = this.#waiting.get(`${pair} ${digest}`);
    if (underWay) return underWay;
    // This comes before the cache of right passwords, which would otherwise answer any number of guesses at
    // full speed.
    if (this.#byUserAndNetwork.isBlocked(pair)) return 'throttled';
    const verified = this.#verified.get(user);
    if (verified?.digest === digest && verified.login.isCurrent()) return verified.login;
    if (this.#byNetwork.isBlocked(network) || this.#waiting.size >= MAX_WAITING) {
      if (verified) this.#byUserAndNetwork.charge(pair);
      return 'throttled';
    }

    // The guess counts as a failure until it proves right, so that guesses sent together cannot all pass the
    // throttle.
    this.#byNetwork.charge(network);
    this.#byUserAndNetwork.charge(pair);
    const check = this.#inTurn(() => this.#check(user, password, address));
    this.#waiting.set(`${pair} ${digest}`, check);
    const login = await check.finally(() => this.#waiting.delete(`${pair} ${digest}`));
    if (login === 'wrong') return login;
    this.#byNetwork.refund(network);
    this.#byUserAndNetwork.refund(pair);
    this.#verified.set(user, { digest, login });
    return login;
  }

  /** One hash at a time bounds the memory, and leaves threads for files and gzip. */
  #inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(task);
    this.#queue = result.catch(() => undefined);
    return result;
  }

  async #check(user: string, password: string, address: string): Promise<Login | 'wrong'> {
    const hash = this.#hashOf(user);
    const model = [...this.#directory.users.values()].find((other) => other.password)?.password;
    if (await matchesHash(password, hash ?? decoyHash(model))) {
      return { user, isCurrent: () => this.#hashOf(user) === hash };
    }
    // An unknown name may be a password that was typed in the wrong place.
    this.#log.warn({ user: hash === undefined ? undefined : user, address }, 'A login failed');
    return 'wrong';
  }

  #hashOf(user: string): string | undefined {
    return this.#directory.users.get(user)?.password;
  }
}
