import ssh2, { type ParsedKey } from 'ssh2';

/** No options may come first, as none would be enforced. */
const KEY_LINE = /^(?:ssh-ed25519|ssh-rsa|ecdsa-sha2-nistp\d+) [A-Za-z\d+/]+=*(?: \P{Cc}*)?$/u;

/** From a line of OpenSSH's authorized_keys. Undefined if it is anything else. */
export function publicKey(line: string): ParsedKey | undefined {
  const key = KEY_LINE.test(line) ? ssh2.utils.parseKey(line) : undefined;
  return key instanceof Error ? undefined : key;
}
