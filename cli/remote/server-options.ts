// The options that name a running server, and the credentials to use with it.
import { Option, type Command } from 'commander';
import { readText } from '../../library/load.ts';
import { isLoopback } from '../../server/core/auth/exposure.ts';
import { askPasswords } from '../ask-passwords.ts';
import { withClient, type Connection, type ServerClient } from './server-client.ts';

export interface ServerOptions {
  readonly url?: string;
  readonly user?: string;
  readonly tlsCa?: string;
  readonly tlsCert?: string;
  readonly tlsKey?: string;
}

/** RTPOL_TLS_CERT and RTPOL_TLS_KEY are taken: they name a server's own files. */
const TLS_VARIABLES = { tlsCa: 'RTPOL_TLS_CA', tlsCert: 'RTPOL_CLIENT_CERT', tlsKey: 'RTPOL_CLIENT_KEY' };

export const CLIENT_VARIABLES = [
  ...['RTPOL_URL', 'RTPOL_TOKEN', 'RTPOL_USER', 'RTPOL_PASSWORD'],
  ...Object.values(TLS_VARIABLES),
];

/** RFC 6750 section 2.1. */
const TOKEN = /^[\w.~+/-]+=*$/;

/** RTPOL_URL and its like fill in the options, unless `--load` or `isLocal` says that the command works on files. */
export function addServerOptions(command: Command, isLocal?: (args: readonly string[]) => boolean): Command {
  return command
    .hook('preAction', () => {
      const { url, load = [] } = command.opts<ServerOptions & { load?: string[] }>();
      if (url !== undefined || (load.length === 0 && !isLocal?.(command.args))) takeVariables(command);
    })
    .addOption(
      new Option(
        '--url <url>',
        'ask this server instead of loading files (RTPOL_URL, with RTPOL_TOKEN)',
      ).conflicts('load'),
    )
    .option('--user <name>', 'whose password is in RTPOL_PASSWORD, or else is asked for')
    .option('--tls-ca <file>', "the authority that signed the server's certificate")
    .option('--tls-cert <file>', 'a client certificate')
    .option('--tls-key <file>', 'its private key');
}

/** An empty variable counts as unset, since a CI job sets a missing secret to that. */
function variable(name: string): string | undefined {
  const value = process.env[name]?.trim();
  return value === '' ? undefined : value;
}

function takeVariables(command: Command): void {
  const take = (key: string, name: string): void => {
    if (command.getOptionValue(key) === undefined && variable(name) !== undefined)
      command.setOptionValueWithSource(key, variable(name), 'env');
  };
  take('url', 'RTPOL_URL');
  const { url } = command.opts<ServerOptions>();
  if (url === undefined) return;
  if (variable('RTPOL_TOKEN') === undefined) take('user', 'RTPOL_USER');
  if (/^https:/i.test(url)) for (const [key, name] of Object.entries(TLS_VARIABLES)) take(key, name);
}

/** Says what is wrong with the options, if anything. It never repeats the URL, which may hold a secret. */
export function serverOptionsFault(
  { url, user, tlsCa, tlsCert, tlsKey }: ServerOptions,
  token?: string,
): string | undefined {
  const hasTls = (tlsCa ?? tlsCert ?? tlsKey) !== undefined;
  if (url === undefined)
    return hasTls || user !== undefined ? '--user and the --tls options need --url' : undefined;
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) return '--url takes a URL such as https://host:8080';
  const { protocol, hostname, search, hash } = new URL(url);
  // A slash in a password would make the URL parser take the user for the host.
  if (url.includes('@')) return '--url takes no credentials: use --user and RTPOL_PASSWORD';
  if (search || hash) return '--url takes no query or fragment';
  if ((tlsCert === undefined) !== (tlsKey === undefined)) return '--tls-cert and --tls-key go together';
  if (user?.includes(':')) return '--user takes only a name: the password goes in RTPOL_PASSWORD';
  if (token !== undefined && !TOKEN.test(token)) return 'RTPOL_TOKEN holds characters that no token has';
  if (protocol === 'https:') return undefined;
  if (hasTls) return 'the --tls options need an https URL';
  const isExposed = (user ?? token) !== undefined && !isLoopback(hostname.replace(/^\[|\]$/g, ''));
  const secret = user === undefined ? 'token' : 'password';
  return isExposed ? `${hostname} is not a loopback address, so a ${secret} needs https` : undefined;
}

/** Undefined without --url. */
export async function connectionOf(command: Command): Promise<Connection | undefined> {
  const options = command.opts<ServerOptions>();
  const token = options.user === undefined ? variable('RTPOL_TOKEN') : undefined;
  const fault = serverOptionsFault(options, token);
  if (fault) command.error(`error: ${fault}`);
  const { url, user, tlsCa, tlsCert, tlsKey } = options;
  if (url === undefined) return undefined;
  const tls = { ca: contentOf(tlsCa), cert: contentOf(tlsCert), key: contentOf(tlsKey) };
  const credentials = user === undefined ? undefined : Buffer.from(`${user}:${await passwordOf(command)}`);
  const authorization = credentials ? `Basic ${credentials.toString('base64')}` : token && `Bearer ${token}`;
  return { url: new URL(url), tls, authorization };
}

/** For a command that cannot do without a server. */
export async function requiredConnection(command: Command): Promise<Connection> {
  return (await connectionOf(command)) ?? command.error('error: name the server with --url');
}

export async function withServer(
  command: Command,
  use: (client: ServerClient) => Promise<void>,
): Promise<void> {
  await withClient(await requiredConnection(command), use);
}

function contentOf(file: string | undefined): Buffer | undefined {
  return file === undefined ? undefined : Buffer.from(readText(file));
}

async function passwordOf(command: Command): Promise<string> {
  const given = process.env.RTPOL_PASSWORD;
  if (given) return given;
  if (!process.stdin.isTTY) command.error('error: set RTPOL_PASSWORD, as there is no terminal to ask at');
  return (await askPasswords('Password: '))[0]!;
}
