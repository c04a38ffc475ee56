import { isIP } from 'node:net';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { ROUTER_DIALECTS, type RouterDialect } from '../library/load.ts';
import type { ChainJson } from '../library/messages/json-shapes.ts';
import { ATTRIBUTES } from '../library/routes.ts';
import { didYouMean } from '../yang/suggest.ts';

const REPEATABLE = '(repeatable)';

/** Repeated rather than variadic, so that it never swallows a positional argument. */
export function repeatable(flags: string, description: string): Option {
  return new Option(flags, `${description} ${REPEATABLE}`).argParser(
    (value, earlier: string[] | undefined) => [...(earlier ?? []), value],
  );
}

/** Refuses a second use of an option that is not repeatable. Commander would silently keep the last. */
export function refuseRepeats(command: Command): Command {
  for (const option of command.options.filter(({ description }) => !description.endsWith(REPEATABLE))) {
    let times = 0;
    command.on(`option:${option.name()}`, () => {
      if (++times > 1) command.error(`error: --${option.name()} is given twice`);
    });
  }
  return command;
}

export function routesOption(): Option {
  return new Option(
    '--routes <file>',
    "prefixes, CSV, JSON, MRT or a BGP tool's output; - is standard input",
  );
}

export interface GapOptions {
  readonly assumeAbsent?: string[];
}

export function assumeAbsentOption(): Option {
  const option = repeatable(
    '--assume-absent <attribute>',
    'take it as absent where the file of routes cannot carry it',
  );
  const append = option.parseArg!;
  const names: string[] = ATTRIBUTES.map(({ name }) => name);
  return option.argParser((name, earlier: string[] | undefined) => {
    if (names.includes(name)) return append(name, earlier);
    throw new InvalidArgumentError(
      didYouMean(name, names).trim() || `The attributes are ${names.join(', ')}.`,
    );
  });
}

export function formatOption(formats = ['table', 'json']): Option {
  return new Option('--format <format>', 'of the output').choices(formats).default('table');
}

export function yangDirOption(): Option {
  return repeatable('--yang-dir <dir>', 'implement each YANG module in this folder');
}

/** How a command reads its configuration files. */
export interface FileOptions {
  readonly yangDir?: string[] | undefined;
  readonly from?: RouterDialect | undefined;
}

export function fromOption(): Option {
  return new Option('--from <dialect>', "of routers' own text, where the content does not tell").choices(
    ROUTER_DIALECTS,
  );
}

export function loadOption(): Option {
  return repeatable('--load <file>', "JSON, XML, YAML or a router's text; several are merged in order");
}

export interface ChainOptions {
  readonly attachmentPoint?: string;
  readonly applyPolicy?: string;
  readonly direction?: 'import' | 'export';
  readonly policy?: string[];
  readonly defaultPolicy?: 'accept-route' | 'reject-route';
  readonly localAs?: number;
  readonly localAddress?: string;
}

export function addChainOptions(command: Command): Command {
  const attached = ['attachmentPoint', 'applyPolicy', 'direction'];
  return command
    .addOption(new Option('--attachment-point <name>', 'run a chain of this attachment point'))
    .addOption(
      new Option('--apply-policy <path>', 'run a chain of this apply-policy container').conflicts(
        'attachmentPoint',
      ),
    )
    .addOption(new Option('--direction <direction>', 'which of its two chains').choices(['import', 'export']))
    .addOption(repeatable('--policy <name>', 'run these policies instead').conflicts(attached))
    .addOption(
      new Option(
        '--default-policy <result>',
        'when none of them decides; unless given, reject-route, or for Junos no verdict',
      )
        .choices(['accept-route', 'reject-route'])
        .conflicts(attached),
    )
    .option('--local-as <number>', 'the AS that is prepended when an action names none', parseAsNumber)
    .option('--local-address <address>', 'the next hop that "self" stands for', parseLocalAddress);
}

export function parseRevision(text: string): string {
  if (/^\d{1,15}$/.test(text)) return text;
  throw new InvalidArgumentError('It must be the number of a revision.');
}

export function secondsUpTo(most: number): (text: string) => number {
  return (text) => {
    if (/^[1-9]\d*$/.test(text) && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number of seconds, from 1 to ${most}.`);
  };
}

function parseAsNumber(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 0xffffffff) return Number(text);
  throw new InvalidArgumentError('An AS number is a whole number up to 4294967295.');
}

function parseLocalAddress(text: string): string {
  if (isIP(text) !== 0 && !text.includes('%')) return text;
  throw new InvalidArgumentError('It must be an IPv4 or IPv6 address.');
}

export function chainOf(options: ChainOptions, command: Command): ChainJson {
  return {
    ...namedChain(options, command),
    'local-as': options.localAs,
    'local-address': options.localAddress,
  };
}

/** Undefined if no option of a chain is given. */
export function optionalChainOf(options: ChainOptions, command: Command): ChainJson | undefined {
  const { attachmentPoint, applyPolicy, direction, policy, defaultPolicy, localAs, localAddress } = options;
  const given = [attachmentPoint, applyPolicy, direction, policy, defaultPolicy, localAs, localAddress];
  return given.some((value) => value !== undefined) ? chainOf(options, command) : undefined;
}

function namedChain(options: ChainOptions, command: Command): ChainJson {
  const { attachmentPoint, applyPolicy, direction, policy, defaultPolicy } = options;
  if (policy) return { policy, 'default-policy': defaultPolicy };
  if (direction && attachmentPoint !== undefined) return { 'attachment-point': attachmentPoint, direction };
  if (direction && applyPolicy !== undefined) return { 'apply-policy': applyPolicy, direction };
  const isAttached = (attachmentPoint ?? applyPolicy) !== undefined;
  return command.error(
    isAttached
      ? 'error: add --direction import or --direction export'
      : 'error: name a chain, with --attachment-point, --apply-policy or --policy',
  );
}
