// plan, apply, confirm, export, history and rollback: from files to a server, and back.
import { Command, InvalidArgumentError, Option } from 'commander';
import type { Engine } from '../../library/engine.ts';
import { rewrite } from '../../library/jobs/convert.ts';
import { ignoring } from '../../library/jobs/reconcile.ts';
import type { CommitJson, PlanJson } from '../../library/messages/json-shapes.ts';
import { readRepository, type Repository } from '../../library/repository.ts';
import { counted, RtpolError } from '../../yang/errors.ts';
import { engineFor } from '../load-files.ts';
import {
  formatOption,
  fromOption,
  parseRevision,
  repeatable,
  secondsUpTo,
  yangDirOption,
  type FileOptions,
} from '../options.ts';
import { printJson, printNotice, printResult, STATUS, streamResult } from '../output.ts';
import { appliedTable, describeRefusal, historyTable, planMarkdown, planTable } from '../plan/formats.ts';
import { withPlaces } from '../plan/places.ts';
import { ServerRefusal, type ServerClient } from '../remote/server-client.ts';
import { addServerOptions, withServer, type ServerOptions } from '../remote/server-options.ts';

interface PlanOptions extends FileOptions, ServerOptions {
  readonly ignore?: string[];
  readonly prune?: boolean;
  readonly allowUnguarded?: boolean;
  readonly format: 'table' | 'json' | 'markdown';
}

interface ApplyOptions extends PlanOptions {
  readonly message?: string;
  readonly ifMatch?: string;
  readonly confirm?: number;
}

interface ExportOptions extends FileOptions, ServerOptions {
  readonly to: 'json' | 'xml' | 'yaml';
  readonly revision?: string;
}

interface RollbackOptions
  extends ServerOptions, Pick<ApplyOptions, 'message' | 'ifMatch' | 'allowUnguarded'> {}

function withFiles(command: Command): Command {
  return addServerOptions(command)
    .argument('<path...>', "files or folders of JSON, XML, YAML or a router's text, which are merged")
    .addOption(
      repeatable('--ignore <pattern>', 'leave alone what another writer owns, such as prefix-set=irr-*'),
    )
    .option('--prune', 'delete what the server has beyond the files, of each kind that they mention')
    .option('--allow-unguarded', 'let through a change that removes a guard')
    .addOption(fromOption())
    .addOption(yangDirOption());
}

export function planCommand(): Command {
  return withFiles(
    new Command('plan').description('show what apply would do to a server, and change nothing'),
  )
    .addOption(formatOption(['table', 'json', 'markdown']))
    .action((paths: string[], options: PlanOptions, command: Command) =>
      withServer(command, async (client) => {
        const plan = await ask(client, 'plan', read(paths, options, command));
        process.exitCode = STATUS[plan.answer];
        if (options.format === 'json') printJson(plan);
        else if (options.format === 'markdown') await streamResult(planMarkdown(plan));
        else printResult(planTable(plan));
      }),
    );
}

export function applyCommand(): Command {
  return withFiles(new Command('apply').description('make a server agree with files, in one commit'))
    .option('--message <text>', "the commit's comment")
    .addOption(ifMatchOption())
    .option(
      '--confirm <seconds>',
      'undo the commit unless "rtpol confirm" comes in time',
      secondsUpTo(0xffffffff),
    )
    .addOption(formatOption())
    .action((paths: string[], options: ApplyOptions, command: Command) =>
      withServer(command, (client) => apply(client, read(paths, options, command), options)),
    );
}

export function confirmCommand(): Command {
  return addServerOptions(new Command('confirm').description('keep the commit of "apply --confirm"'))
    .option('--cancel', 'undo it now instead')
    .addOption(ifMatchOption())
    .action((options: ServerOptions & { cancel?: boolean; ifMatch?: string }, command: Command) =>
      withServer(command, async (client) => {
        const { cancel, ifMatch } = options;
        const revision = await commitBy(client, 'confirm', { cancel }, ifMatch);
        if (revision) printResult([`${cancel ? 'Undone' : 'Confirmed'}, as revision ${revision}.`]);
      }),
    );
}

export function exportCommand(): Command {
  return addServerOptions(
    new Command('export').description("write a server's configuration as a file for plan and apply"),
  )
    .addOption(
      new Option('--to <format>', 'RFC 9067 in this encoding')
        .choices(['json', 'xml', 'yaml'])
        .default('json'),
    )
    .option('--revision <number>', 'an earlier revision that the history keeps', parseRevision)
    .addOption(yangDirOption())
    .action((options: ExportOptions, command: Command) =>
      withServer(command, async (client) => {
        await streamResult(
          rewrite(engineFor(options), await client.read('running', undefined, options.revision), options.to),
        );
      }),
    );
}

export function historyCommand(): Command {
  return addServerOptions(
    new Command('history').description("list a server's revisions, and what each changed"),
  )
    .addOption(formatOption())
    .action((options: ServerOptions & { format: 'table' | 'json' }, command: Command) =>
      withServer(command, async (client) => {
        const { commit = [] }: { commit?: CommitJson[] } = await client.invoke('revisions', '{}');
        if (options.format === 'json') printJson({ commit });
        else printResult(historyTable(commit));
      }),
    );
}

export function rollbackCommand(): Command {
  return addServerOptions(
    new Command('rollback').description('commit the content of an earlier revision again'),
  )
    .argument('<revision>', 'one that "rtpol history" lists', parseRevision)
    .option('--message <text>', "the commit's comment")
    .addOption(ifMatchOption())
    .option('--allow-unguarded', 'let through a change that removes a guard')
    .action((revision: string, options: RollbackOptions, command: Command) =>
      withServer(command, async (client) => {
        const input = { revision, comment: options.message, 'allow-unguarded': options.allowUnguarded };
        const now = await commitBy(client, 'rollback', input, options.ifMatch);
        if (now) printResult([`The server has the content of revision ${revision}, as revision ${now}.`]);
      }),
    );
}

/** Gives the server's revision after the operation. If that is refused, it prints why and gives undefined. */
async function commitBy(
  client: ServerClient,
  operation: string,
  input: object,
  ifMatch: string | undefined,
): Promise<string | undefined> {
  try {
    const output: { revision?: string } = await client.invoke(operation, JSON.stringify(input), ifMatch);
    return output.revision ?? client.fail('The server gave no answer.');
  } catch (error) {
    if (!isRefusal(error)) throw error;
    process.exitCode = STATUS.refused;
    printNotice(error.message);
    return undefined;
  }
}

function ifMatchOption(): Option {
  return new Option('--if-match <tag>', 'refuse if the server has moved on from this entity tag').argParser(
    (text) => {
      // An unset variable in a script must not turn the check off.
      const tag = /^"?([\w.-]+)"?$/.exec(text)?.[1];
      if (tag === undefined) throw new InvalidArgumentError('Give the "etag" of a plan.');
      return `"${tag}"`;
    },
  );
}

interface Request {
  readonly engine: Engine;
  readonly files: Repository;
  /** The input besides the configuration. */
  readonly input: object;
}

function read(paths: readonly string[], options: PlanOptions, command: Command): Request {
  const { from, prune, ignore = [], allowUnguarded } = options;
  const engine = engineFor(options);
  try {
    ignoring(engine.schema, ignore);
  } catch (error) {
    if (!(error instanceof RtpolError)) throw error;
    command.error(`error: ${error.message}`);
  }
  const files = readRepository(engine, paths, { from, onNotice: printNotice });
  if (files.otherLines)
    printNotice(
      `Not sent: ${counted(files.otherLines, 'line')} of a router's text that rtpol does not model.`,
    );
  return { engine, files, input: { prune, ignore: [...new Set(ignore)], 'allow-unguarded': allowUnguarded } };
}

async function ask(
  client: ServerClient,
  operation: 'plan' | 'apply',
  { engine, files, input }: Request,
  ifMatch?: string,
): Promise<PlanJson> {
  const json = `{"config":${files.json},${JSON.stringify(input).slice(1)}`;
  return withPlaces(engine, files, (await client.ask(operation, json, ifMatch)) as PlanJson);
}

async function apply(client: ServerClient, request: Request, options: ApplyOptions): Promise<void> {
  const { message, confirm, ifMatch, format } = options;
  const input = { ...request.input, comment: message, 'confirm-timeout': confirm };
  let output: PlanJson;
  try {
    output = await ask(client, 'apply', { ...request, input }, ifMatch);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    output = await explained(client, request, error);
    process.exitCode = STATUS.refused;
  }
  if (format === 'json') printJson(output);
  else if (output.refusal)
    printNotice(['Refused. Nothing has changed.', ...output.refusal.flatMap(describeRefusal)].join('\n'));
  else printResult(appliedTable(output));
}

/** Asks for a plan too, since only a plan's refusals have a layout and name the changes that led to them. */
async function explained(
  client: ServerClient,
  request: Request,
  { errors }: ServerRefusal,
): Promise<PlanJson> {
  const hasPath = errors.some((error) => error['error-path'] !== undefined);
  const plan = hasPath ? await ask(client, 'plan', request).catch(() => undefined) : undefined;
  const refusal = errors.map(({ 'error-path': path, 'error-message': message = '', ...tags }) => {
    const planned = plan?.refusal?.filter((one) => one.path === path) ?? [];
    return {
      'error-tag': tags['error-tag'],
      'error-app-tag': tags['error-app-tag'],
      path,
      message: message.replace(/^Line \d+: /, ''),
      layout: planned.find((one) => one.message === message)?.layout,
      cause: planned[0]?.cause,
    };
  });
  return withPlaces(request.engine, request.files, { answer: 'refused', refusal });
}

/** False if the server cannot be reached, does not know the user, or cannot tell what became of the commit. */
function isRefusal(error: unknown): error is ServerRefusal {
  return error instanceof ServerRefusal && [400, 403, 409, 412, 413].includes(error.status);
}
