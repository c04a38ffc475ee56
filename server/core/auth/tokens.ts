// Bearer tokens (RFC 6750). One holds 256 random bits, so it needs no salt, no slow hash and no limit on guesses.
import { createHash, randomBytes } from 'node:crypto';
import type { Logger } from 'pino';
import { memoizeWeakly } from '../../../yang/memoize.ts';
import type { Login } from './password-verifier.ts';
import { networkOf, Throttle } from './throttle.ts';
import type { StoredToken, User, UserDirectory } from './users-file.ts';

/** The fixed start lets scanners of secrets find a token that has leaked. */
export function newToken(): { id: string; secret: string; hash: string } {
  const id = randomBytes(6).toString('hex');
  const secret = `rtpol_${id}_${randomBytes(32).toString('base64url')}`;
  return { id, secret, hash: hashOf(secret) };
}

/** A time that cannot be read counts as past. */
export function hasExpired({ expires }: StoredToken): boolean {
  return expires !== undefined && !(Date.now() < Date.parse(expires));
}

function hashOf(secret: string): string {
  return `sha256:${createHash('sha256').update(secret).digest('hex')}`;
}

const byHash = memoizeWeakly(
  (users: ReadonlyMap<string, User>) =>
    new Map(
      [...users.values()].flatMap(({ name, tokens = [] }) =>
        tokens.map((token) => [token.hash, { user: name, token }] as const),
      ),
    ),
);

export class TokenVerifier {
  readonly #directory: UserDirectory;
  readonly #log: Logger;
  /** A refusal costs a client nothing, so it must not fill the log. */
  readonly #logged = new Throttle({ burst: 10, milliseconds: 6000, capacity: 10_000 });

  constructor(directory: UserDirectory, log: Logger) {
    this.#directory = directory;
    this.#log = log;
  }

  get isInUse(): boolean {
    return byHash(this.#directory.users).size > 0;
  }

  verify(secret: string, address = ''): Login | undefined {
    const hash = hashOf(secret);
    const find = () => byHash(this.#directory.users).get(hash);
    const known = find();
    const isCurrent = (): boolean => {
      const now = find();
      return now !== undefined && now.user === known?.user && !hasExpired(now.token);
    };
    if (known && isCurrent()) return { user: known.user, isCurrent };
    const network = networkOf(address);
    if (!this.#logged.isBlocked(network)) {
      this.#logged.charge(network);
      this.#log.warn({ user: known?.user, expired: known?.token.id, address }, 'A token was refused');
    }
    return undefined;
  }
}
