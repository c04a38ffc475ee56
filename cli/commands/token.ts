import { Command, InvalidArgumentError } from 'commander';
import { hasExpired, newToken } from '../../server/core/auth/tokens.ts';
import { readUsers, updateUsers, USER_NAME, USER_NAME_RULE } from '../../server/core/auth/users-file.ts';
import { quote, RtpolError } from '../../yang/errors.ts';
import { formatOption } from '../options.ts';
import { alignColumns, printJson, printNotice, printResult } from '../output.ts';

interface TokenOptions {
  readonly users: string;
  readonly expires?: string;
  readonly comment?: string;
  readonly format?: string;
}

const UNITS = new Map(Object.entries({ s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 }));

export function tokenCommand(): Command {
  const token = new Command('token').description('make, list and revoke bearer tokens for service accounts');
  const subcommand = (name: string, description: string): Command =>
    token.command(name).description(description).requiredOption('--users <file>', 'the users file');
  subcommand('create', 'make a token, and print it this once')
    .argument('<name>', 'the user, who is added if new')
    .option('--expires <when>', 'a duration such as 90d, 12h or 30m, or a date such as 2030-01-31', expiryOf)
    .option('--comment <text>', 'what it is for')
    .action(create);
  subcommand('list', 'list the tokens, without their secrets').addOption(formatOption()).action(list);
  subcommand('revoke', 'delete a token, which ends what it has open')
    .argument('<id>', 'as "list" shows it')
    .action(revoke);
  return token;
}

function expiryOf(text: string): string {
  const [, count, unit = ''] = /^(\d{1,6})([smhd])$/.exec(text) ?? [];
  const time = count ? Date.now() + Number(count) * UNITS.get(unit)! : Date.parse(text);
  const written = Number.isNaN(time) ? '' : new Date(time).toISOString();
  // Date.parse takes much that is no date, and moves 30 February on to March.
  if (!count && written !== `${text}T00:00:00.000Z`)
    throw new InvalidArgumentError('Give a duration such as 90d, 12h or 30m, or a date such as 2030-01-31.');
  if (time <= Date.now()) throw new InvalidArgumentError('That is not in the future.');
  return written;
}

function create(name: string, { users: file, expires, comment }: TokenOptions, command: Command): void {
  if (!USER_NAME.test(name)) command.error(`error: a name is ${USER_NAME_RULE}`);
  const { id, secret, hash } = newToken();
  const token = { id, hash, created: new Date().toISOString(), expires, comment };
  updateUsers(file, (users) => {
    const user = users.get(name);
    users.set(name, { ...user, name, tokens: [...(user?.tokens ?? []), token] });
  });
  printResult([secret]);
  printNotice(`${file}: made the token ${id} of ${quote(name)}. It is not shown again.`);
}

function list({ users: file, format }: TokenOptions): void {
  const tokens = [...readUsers(file).values()].flatMap(({ name: user, tokens: own = [] }) =>
    own.map((token) => {
      const { id, created, expires, comment } = token;
      return { id, user, created, expires, expired: hasExpired(token), comment };
    }),
  );
  const rows = tokens.map(({ id, user, created, expires = 'never', expired, comment = '' }) => [
    id,
    user,
    created,
    expired ? 'expired' : expires,
    comment,
  ]);
  if (format === 'json') printJson({ tokens });
  else printResult(alignColumns([['ID', 'USER', 'CREATED', 'EXPIRES', 'COMMENT'], ...rows]));
}

function revoke(given: string, { users: file }: TokenOptions): void {
  // Whoever finds a leaked token pastes all of it. So the error does not repeat the argument.
  const id = /^rtpol_([\da-f]+)_/.exec(given)?.[1] ?? given;
  updateUsers(file, (users) => {
    const owners = [...users.values()].filter(({ tokens }) => tokens?.some((token) => token.id === id));
    if (owners.length === 0)
      throw new RtpolError({ tag: 'invalid-value', file, message: 'No token has that id.' });
    for (const user of owners) {
      const tokens = user.tokens!.filter((token) => token.id !== id);
      users.set(user.name, { ...user, tokens: tokens.length > 0 ? tokens : undefined });
    }
  });
  printNotice(`${file}: revoked the token ${id}`);
}
