import { text } from 'node:stream/consumers';
import { Command } from 'commander';
import { hashPassword } from '../../server/auth/password-hash.ts';
import { updateUsers, USER_NAME, USER_NAME_RULE } from '../../server/auth/users-file.ts';
import { quote, RtpolError } from '../../yang/errors.ts';
import { askPasswords } from '../ask-passwords.ts';
import { printNotice } from '../output.ts';

/** Basic authentication cannot carry a control character (RFC 7617 section 2). */
const PASSWORD = /^\P{Cc}{1,1024}$/u;

export function passwdCommand(): Command {
  return new Command('passwd')
    .description("set a user's password, from a prompt or a pipe")
    .argument('<name>', 'the user, who is added if new')
    .requiredOption('--users <file>', 'the users file, which is created if absent')
    .action(passwd);
}

async function passwd(name: string, { users: file }: { users: string }, command: Command): Promise<void> {
  if (!USER_NAME.test(name)) command.error(`error: a name is ${USER_NAME_RULE}`);
  const given = process.stdin.isTTY ? await prompt() : (await text(process.stdin)).replace(/\r?\n$/, '');
  if (!PASSWORD.test(given))
    refuse('A password is one line of 1 to 1024 characters, with no control character.');
  const password = await hashPassword(given);
  updateUsers(file, (users) => users.set(name, { ...users.get(name), name, password }));
  printNotice(`${file}: set the password of ${quote(name)}`);
}

async function prompt(): Promise<string> {
  const [password, again] = await askPasswords('Password: ', 'Again: ');
  return password === again ? password! : refuse('The two passwords differ.');
}

function refuse(message: string): never {
  throw new RtpolError({ tag: 'invalid-value', message });
}
