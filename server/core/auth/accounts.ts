import type { Logger } from 'pino';
import type { Author } from '../../../datastore/revision.ts';
import type { Slicing } from '../../../yang/work.ts';
import { CredentialWatch, type Credential } from './credential.ts';
import { hasAuthentication, type Exposure } from './exposure.ts';
import { PasswordVerifier } from './password-verifier.ts';
import { TokenVerifier } from './tokens.ts';
import { UserDirectory } from './users-file.ts';

/**
 * Who sent a request, as its transport has established. Give it to `runInSlices`, and the work stops when the client
 * has gone or a writer needs the memory.
 */
export interface Caller extends Author, Pick<Slicing, 'signal' | 'pause'> {
  /** Access control does not apply (RFC 8341 section 3.3.3). */
  readonly isRecovery: boolean;
  readonly credential?: Credential | undefined;
}

/** Who may call. All protocols share one instance, so failed logins are throttled across them. */
export interface Accounts {
  /** Whether anyone may call, with no credentials. */
  readonly isOpen: boolean;
  /** These three come with a users file. */
  readonly directory: UserDirectory | undefined;
  readonly passwords: PasswordVerifier | undefined;
  readonly tokens: TokenVerifier | undefined;
  readonly watch: CredentialWatch;
  /** For a user who has been authenticated, or for nobody. */
  callerOf(user: string | undefined, address: string | undefined, credential?: Credential): Caller;
}

export function openAccounts(exposure: Exposure, log: Logger): Accounts {
  const isOpen = !hasAuthentication(exposure);
  const admins = new Set(exposure.admin);
  const directory = exposure.users === undefined ? undefined : new UserDirectory(exposure.users, log);
  return {
    isOpen,
    directory,
    passwords: directory && new PasswordVerifier(directory, log),
    tokens: directory && new TokenVerifier(directory, log),
    watch: new CredentialWatch(),
    callerOf: (user, address, credential) => ({
      user,
      isRecovery: user === undefined ? isOpen : admins.has(user),
      address,
      credential,
    }),
  };
}
