// RFC 4252. The SSH user name is the NETCONF user name (RFC 6242 section 3).
import type { AuthContext, PublicKeyAuthContext } from 'ssh2';
import type { Accounts, Caller } from '../../core/auth/accounts.ts';
import { publicKey } from './public-key.ts';

/** `acceptable` answers a client that only asks whether a key would do. It has proved nothing yet. */
export async function logIn(
  accounts: Accounts,
  attempt: AuthContext,
  address: string | undefined,
): Promise<Caller | 'acceptable' | 'refused'> {
  const isQuestion = attempt.method === 'publickey' && !attempt.signature;
  if (accounts.isOpen) return isQuestion ? 'acceptable' : accounts.callerOf(undefined, address);
  if (attempt.method === 'publickey') {
    const lines = (): readonly string[] =>
      accounts.directory?.users.get(attempt.username)?.['ssh-keys'] ?? [];
    const line = lines().find((known) => publicKey(known)?.getPublicSSH().equals(attempt.key.data));
    if (line === undefined) return 'refused';
    if (isQuestion) return 'acceptable';
    if (!isSignedBy(line, attempt)) return 'refused';
    return accounts.callerOf(attempt.username, address, { isCurrent: () => lines().includes(line) });
  }
  // In a request to change the password, ssh2 gives an object.
  if (attempt.method !== 'password' || typeof attempt.password !== 'string') return 'refused';
  const login = await accounts.passwords?.verify(attempt.username, attempt.password, address);
  return typeof login === 'object' ? accounts.callerOf(attempt.username, address, login) : 'refused';
}

function isSignedBy(line: string, { blob, signature, hashAlgo }: PublicKeyAuthContext): boolean {
  // Whatever its type says, `verify` may return an Error.
  const result: unknown = publicKey(line)!.verify(blob!, signature!, hashAlgo);
  return result === true;
}
