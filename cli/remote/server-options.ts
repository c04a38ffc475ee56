// The options that name a running server, and the credentials to use with it.
import { Option, type Command } from 'commander';
import { readText } from '../../library/load.ts';
import { isLoopback } from '../../server/core/auth/exposure.ts';
import { askPasswords } from '../ask-passwords.ts';
import type { Connection } from './server-client.ts';

export interface ServerOptions {
  readonly url?: string;
  readonly user?: string;
  readonly tlsCa?: string;
  readonly tlsCert?: string;
  readonly tlsKey?: string;
}

export function addServerOptions(command: Command): Command {
  return command
    .addOption(new Option('--url <url>', 'ask this server instead of loading files').conflicts('load'))
    .option('--user <name>', 'whose password is in RTPOL_PASSWORD, or else is asked for')
    .option('--tls-ca <file>', "the authority that signed the server's certificate")
    .option('--tls-cert <file>', 'a client certificate')
    .option('--tls-key <file>', 'its private key');
}

/** Says what is wrong with the options, if anything. It never repeats the URL, which may hold a secret. */
export function serverOptionsFault({ url, user, tlsCa, tlsCert, tlsKey }: ServerOptions): string | undefined {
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
  if (protocol === 'https:') return undefined;
  if (hasTls) return 'the --tls options need an https URL';
  const isExposed = user !== undefined && !isLoopback(hostname.replace(/^\[|\]$/g, ''));
  return isExposed ? `${hostname} is not a loopback address, so a password needs https` : undefined;
}

/** Undefined without --url. */
export async function connectionOf(
  options: ServerOptions,
  command: Command,
): Promise<Connection | undefined> {
  const fault = serverOptionsFault(options);
  if (fault) command.error(`error: ${fault}`);
  const { url, user, tlsCa, tlsCert, tlsKey } = options;
  if (url === undefined) return undefined;
  const tls = { ca: contentOf(tlsCa), cert: contentOf(tlsCert), key: contentOf(tlsKey) };
  const credentials = user === undefined ? undefined : Buffer.from(`${user}:${await passwordOf(command)}`);
  return { url: new URL(url), tls, authorization: credentials && `Basic ${credentials.toString('base64')}` };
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
