import { buffer } from 'node:stream/consumers';
import { Command } from 'commander';
import { readText, toText } from '../../library/load.ts';
import { hashPassword } from '../../server/core/auth/password-hash.ts';
import { updateUsers, USER_NAME, USER_NAME_RULE } from '../../server/core/auth/users-file.ts';
import { quote, RtpolError } from '../../yang/errors.ts';
import { askPasswords } from '../ask-passwords.ts';
import { printNotice } from '../output.ts';

/** Basic authentication cannot carry a control character (RFC 7617 section 2). */
const PASSWORD = /^\P{Cc}{1,1024}$/u;

export function passwdCommand(): Command {
  return new Command('passwd')
    .description("set a user's password, from a prompt or a pipe, or delete a user")
    .argument('<name>', 'the user, who is added if new')
    .requiredOption('--users <file>', 'the users file, which is created if absent')
    .option('--ssh-key <file>', 'add this SSH public key instead, for NETCONF')
    .option('--delete', 'delete the user, or with --ssh-key only that key')
    .action(passwd);
}

async function passwd(
  name: string,
  { users: file, sshKey, delete: deletes }: { users: string; sshKey?: string; delete?: boolean },
  command: Command,
): Promise<void> {
  if (!USER_NAME.test(name)) command.error(`error: a name is ${USER_NAME_RULE}`);
  if (sshKey !== undefined) return changeKey(name, file, sshKey, deletes);
  if (deletes) {
    deleteUser(name, file);
    return;
  }
  const given = process.stdin.isTTY
    ? await prompt()
    : toText(await buffer(process.stdin), 'standard input').replace(/\r?\n$/, '');
  if (!PASSWORD.test(given))
    refuse('A password is one line of 1 to 1024 characters, with no control character.');
  const password = await hashPassword(given);
  updateUsers(file, (users) => users.set(name, { ...users.get(name), name, password }));
  printNotice(`${file}: set the password of ${quote(name)}`);
}

function deleteUser(name: string, file: string): void {
  updateUsers(file, (users) => {
    if (!users.delete(name)) refuse(`There is no user ${quote(name)}.`, file);
  });
  printNotice(`${file}: deleted ${quote(name)}`);
}

async function changeKey(name: string, file: string, keyFile: string, deletes = false): Promise<void> {
  const { publicKey } = await import('../../server/netconf/ssh/public-key.ts');
  const line = readText(keyFile).trim();
  const key = publicKey(line)?.getPublicSSH();
  if (!key) {
    const message = 'This is not one Ed25519, ECDSA or RSA public key, as in a .pub file of ssh-keygen.';
    throw new RtpolError({ tag: 'invalid-value', file: keyFile, message });
  }
  updateUsers(file, (users) => {
    const user = users.get(name);
    const old = user?.['ssh-keys'] ?? [];
    // One key may stand in several lines, each with another comment.
    const keys = deletes
      ? old.filter((one) => !publicKey(one)?.getPublicSSH().equals(key))
      : [...new Set([...old, line])];
    if (deletes && keys.length === old.length) refuse(`No user ${quote(name)} has this key.`, file);
    users.set(name, { ...user, name, 'ssh-keys': keys });
  });
  printNotice(`${file}: ${deletes ? 'deleted' : 'added'} an SSH key of ${quote(name)}`);
}

async function prompt(): Promise<string> {
  const [password, again] = await askPasswords('Password: ', 'Again: ');
  return password === again ? password! : refuse('The two passwords differ.');
}

function refuse(message: string, file?: string): never {
  throw new RtpolError({ tag: 'invalid-value', file, message });
}
