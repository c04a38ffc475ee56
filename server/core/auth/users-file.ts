import { chownSync, existsSync, realpathSync, renameSync, rmSync, statSync } from 'node:fs';
import { closeSync, fsyncSync, openSync, writeFileSync } from 'node:fs';
import type { Logger } from 'pino';
import { quote, RtpolError } from '../../../yang/errors.ts';
import { readJsonFile } from '../read-json-file.ts';
import { PASSWORD_HASH } from './password-hash.ts';
import { Reloaded } from './reloaded.ts';

export interface User {
  readonly name: string;
  /** A hash. */
  readonly password?: string;
  /** Public keys, each as a line of OpenSSH's authorized_keys. */
  readonly 'ssh-keys'?: readonly string[];
  readonly tokens?: readonly StoredToken[] | undefined;
}

export interface StoredToken {
  /** Is no secret. */
  readonly id: string;
  readonly hash: string;
  readonly created: string;
  readonly expires?: string | undefined;
  readonly comment?: string | undefined;
}

/** Basic authentication cannot carry a colon or a control character in a name (RFC 7617 section 2). */
export const USER_NAME = /^[^:\p{Cc}]{1,128}$/u;
export const USER_NAME_RULE = '1 to 128 characters, with no colon or control character';

const VERSION = 1;

const TIME_SCHEMA = {
  type: 'string',
  pattern: /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z$/.source,
  description: 'a time such as 2030-01-31T00:00:00Z',
};

const TOKEN_SCHEMA = {
  type: 'object',
  required: ['id', 'hash', 'created'],
  additionalProperties: false,
  properties: {
    id: { type: 'string' },
    hash: { type: 'string', pattern: '^sha256:[0-9a-f]{64}$', description: 'a hash from rtpol token' },
    created: TIME_SCHEMA,
    expires: TIME_SCHEMA,
    comment: { type: 'string' },
  },
};

const USER_SCHEMA = {
  type: 'object',
  required: ['name'],
  additionalProperties: false,
  properties: {
    name: { type: 'string', pattern: USER_NAME.source, description: USER_NAME_RULE },
    password: { type: 'string', pattern: PASSWORD_HASH.source, description: 'a hash from rtpol passwd' },
    'ssh-keys': { type: 'array', items: { type: 'string' } },
    tokens: { type: 'array', items: TOKEN_SCHEMA },
  },
};

const FILE_SCHEMA = {
  type: 'object',
  required: ['version', 'users'],
  additionalProperties: false,
  properties: { version: { enum: [VERSION] }, users: { type: 'array', items: USER_SCHEMA } },
};

export function readUsers(file: string): Map<string, User> {
  const users = new Map<string, User>();
  for (const user of (readJsonFile(file, FILE_SCHEMA) as { users: User[] }).users) {
    if (users.has(user.name)) {
      throw new RtpolError({
        tag: 'invalid-value',
        file,
        message: `User ${quote(user.name)} is here twice.`,
      });
    }
    users.set(user.name, user);
  }
  return users;
}

/** Changes the file, or creates it. A reader sees the old file or the new one, never a part. */
export function updateUsers(path: string, change: (users: Map<string, User>) => void): void {
  const exists = existsSync(path);
  const file = exists ? realpathSync(path) : path;
  // The draft is also the lock, so that two writers cannot lose each other's change.
  const draft = `${file}.new`;
  const descriptor = openDraft(draft);
  try {
    const users = existsSync(file) ? readUsers(file) : new Map<string, User>();
    change(users);
    writeFileSync(
      descriptor,
      `${JSON.stringify({ version: VERSION, users: [...users.values()] }, null, 2)}\n`,
    );
    fsyncSync(descriptor);
    // A file that root rewrites must stay readable to the server.
    if (exists && process.getuid?.() === 0) chownSync(draft, statSync(file).uid, statSync(file).gid);
    renameSync(draft, file);
  } catch (error) {
    rmSync(draft);
    throw error instanceof RtpolError ? error : unwritable(file, error);
  } finally {
    closeSync(descriptor);
  }
}

function openDraft(draft: string): number {
  try {
    return openSync(draft, 'wx', 0o600);
  } catch (error) {
    throw unwritable(draft, error);
  }
}

function unwritable(file: string, error: unknown): RtpolError {
  const { code, message: cause } = error as NodeJS.ErrnoException;
  const message =
    code === 'EEXIST'
      ? 'Another rtpol passwd or token is writing this file. If none is running, remove it.'
      : `Cannot write this file: ${cause}`;
  return new RtpolError({ tag: 'operation-failed', file, message });
}

/** The users file as it is now. */
export class UserDirectory {
  readonly #users: Reloaded<ReadonlyMap<string, User>>;

  constructor(file: string, log: Logger) {
    this.#users = new Reloaded<ReadonlyMap<string, User>>([file], () => readUsers(file), {
      onReload(users) {
        log.info({ users: users.size }, 'Read the changed users file');
      },
      onFault(cause) {
        log.error({ cause }, 'The users file is invalid. The last users stay.');
      },
    });
  }

  get users(): ReadonlyMap<string, User> {
    return this.#users.current;
  }
}
