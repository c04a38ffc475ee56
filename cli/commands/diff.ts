import { Command, Option } from 'commander';
import { explain } from '../../library/changes/explain.ts';
import type { Engine } from '../../library/engine.ts';
import { STANDARD_OUTPUT, statsOf } from '../../library/folders.ts';
import { diffFolders } from '../../library/jobs/diff-folders.ts';
import { compareOtherLines, withUnsentLines } from '../../library/jobs/other-lines.ts';
import { diffJson, selectorFromJson } from '../../library/json-api.ts';
import type { Loaded } from '../../library/load.ts';
import type { ChangeJson, DiffJson } from '../../library/messages/json-shapes.ts';
import { loadRepository, readRepository } from '../../library/repository.ts';
import { routeFields, RouteFile } from '../../library/routes.ts';
import { WrittenNames } from '../../library/written-names.ts';
import { RtpolError } from '../../yang/errors.ts';
import type { Schema } from '../../yang/model.ts';
import { changesMarkdown, changesTable, diffMarkdown } from '../diff/changes-formats.ts';
import {
  localDifferenceFinder,
  remoteDifferenceFinder,
  type DifferenceFinder,
} from '../diff/difference-finder.ts';
import { DIFFERENCE_FORMATS, DifferenceGroups } from '../diff/difference-formats.ts';
import { engineFor, loadFiles, loadOutline } from '../load-files.ts';
import { LONGEST_COMMENT } from '../markdown.ts';
import {
  addChainOptions,
  assumeAbsentOption,
  chainOf,
  formatOption,
  optionalChainOf,
  parseRevision,
  routesOption,
  fromOption,
  yangDirOption,
  type FileOptions,
  type ChainOptions,
} from '../options.ts';
import {
  EXIT_UNREADABLE,
  printAnswer,
  printJson,
  printNotice,
  printResult,
  STATUS,
  streamResult,
} from '../output.ts';
import { asMarkdown, asParagraph, describeChange } from '../plan/formats.ts';
import { describeDiff, describeOtherLines } from '../proof/describe-answer.ts';
import { addWhereOptions, whereOf } from '../proof/where-options.ts';
import { ServerClient, withClient } from '../remote/server-client.ts';
import { addServerOptions, connectionOf, type ServerOptions } from '../remote/server-options.ts';
import { intakeFor, rpkiOption, type Intake, type IntakeOptions } from '../table/intake.ts';
import { streamRoutes } from '../table/stream-routes.ts';

const ALL_ROUTES_FORMATS = ['table', 'json', 'markdown'];

const POLICY_PATH = /^\/(?:ietf-routing-policy:routing-policy|rtpol:attachment-points|rtpol:evaluation)\//;

type ServedDiff = DiffJson & { readonly change?: readonly ChangeJson[] };
type RoutesFormat = keyof typeof DIFFERENCE_FORMATS;

interface DiffOptions extends FileOptions, ChainOptions, ServerOptions, IntakeOptions {
  readonly routes?: string;
  readonly candidate?: boolean;
  readonly revision?: string;
  readonly format: RoutesFormat | 'json' | 'markdown';
}

export function diffCommand(): Command {
  const command = new Command('diff')
    .description(
      'find what two configurations treat differently, among all possible routes or a file of them',
    )
    .usage('[options] (OLD NEW | --url URL [NEW...])')
    .argument(
      '[file...]',
      "OLD and NEW, in JSON, XML, YAML or a router's text, or two folders with a file for each router; with --url, OLD is the server's <intended>, and NEW's files and folders are merged",
    )
    .addOption(routesOption())
    .addOption(assumeAbsentOption())
    .addOption(rpkiOption())
    .addOption(fromOption())
    .addOption(yangDirOption());
  return addServerOptions(addWhereOptions(addChainOptions(command)), (files) => files.length > 1)
    .option('--candidate', "NEW is the server's <candidate>; the default with --url")
    .addOption(
      new Option('--revision <number>', 'NEW is this kept revision')
        .argParser(parseRevision)
        .conflicts('candidate'),
    )
    .addOption(formatOption([...new Set([...ALL_ROUTES_FORMATS, ...Object.keys(DIFFERENCE_FORMATS)])]))
    .action(run);
}

async function run(files: string[], options: DiffOptions, command: Command): Promise<void> {
  const fault = sidesFault(files, options);
  if (fault) command.error(`error: ${fault}`);
  const { routes, format } = options;
  const hasFolder = options.url === undefined && files.some((path) => statsOf(path)?.isDirectory());
  if (hasFolder && routes !== undefined) command.error('error: --routes takes files, not folders');
  if (routes === undefined) {
    if (!ALL_ROUTES_FORMATS.includes(format)) command.error(`error: --format ${format} needs --routes`);
    if (options.rpki !== undefined) command.error('error: --rpki needs --routes');
    if (options.assumeAbsent) command.error('error: --assume-absent needs --routes');
    await (hasFolder ? diffTwoFolders : diffAllRoutes)(files, options, command);
  } else if (format === 'json') command.error('error: with --routes, use --format jsonl');
  else if (format === 'markdown')
    command.error('error: --format markdown is for all routes, without --routes');
  else await diffRouteFile(files, { ...options, routes, format }, command);
}

async function diffTwoFolders(folders: string[], options: DiffOptions, command: Command): Promise<void> {
  if (folders.some((path) => statsOf(path)?.isDirectory() === false))
    command.error('error: name two folders or two files, not one of each');
  if (optionalChainOf(options, command))
    command.error('error: to name a chain, compare two files, not folders');
  const asked = { where: whereOf(command), from: options.from, without: [STANDARD_OUTPUT] };
  const output = diffFolders(engineFor(options), [folders[0]!, folders[1]!], asked);
  if (options.format === 'markdown') await printMarkdown(output.answer, changesMarkdown(output));
  else printAnswer(output, options.format, changesTable);
}

async function printMarkdown(answer: DiffJson['answer'], text: string): Promise<void> {
  process.exitCode = STATUS[answer];
  await streamResult(text);
}

async function diffAllRoutes(files: string[], options: DiffOptions, command: Command): Promise<void> {
  const { format } = options;
  const chain = optionalChainOf(options, command);
  const input = { ...chain, where: whereOf(command) ?? {} };
  const connection = await connectionOf(command);
  const engine = engineFor(options);
  if (connection) {
    const { member, otherLines } = otherSide(engine, files, options);
    // The server is sent the converted file, and cannot tell what it came from.
    const asked = otherLines !== undefined && !chain ? { ...input, 'unattached-policies': true } : input;
    const json = `{${member},${JSON.stringify({ ...asked, 'list-changes': true }).slice(1)}`;
    const served = await withClient(connection, (client) => client.ask('diff', json));
    const { change = [], ...output } = served as ServedDiff;
    // Where routes differ, they already show what changed in the policy. Other nodes, such as invariants, are still listed.
    const drift =
      output.answer === 'different' ? change.filter(({ path }) => !POLICY_PATH.test(path)) : change;
    await printWithDrift(withUnsentLines(output, otherLines), drift, format);
    return;
  }
  const [before, after] = loadSides(engine, files, options);
  const output = diffJson(before, after, input);
  if (format === 'markdown')
    await printMarkdown(output.answer, diffMarkdown(explain(output, [before, after], chain)));
  else
    printAnswer(output, format, (found) =>
      describeDiff(found, [new WrittenNames(before), new WrittenNames(after)]),
    );
}

async function printWithDrift(output: DiffJson, drift: readonly ChangeJson[], format: string): Promise<void> {
  const section = ['The configurations differ in these nodes', drift.map(describeChange)] as const;
  const hasDrift = drift.length > 0;
  if (format === 'markdown') {
    const end = hasDrift ? `\n${asMarkdown(section)}\n` : '';
    await printMarkdown(output.answer, diffMarkdown(output, LONGEST_COMMENT - Buffer.byteLength(end)) + end);
  } else
    printAnswer({ ...output, ...(hasDrift && { change: drift }) }, format, () => [
      ...describeDiff(output),
      ...(hasDrift ? asParagraph(section) : []),
    ]);
}

/** Guards are not checked, as the user wants to see what a file changes even if it breaks one. */
function loadSides(engine: Engine, [oldFile, newFile]: string[], options: DiffOptions): [Loaded, Loaded] {
  const before = loadFiles(engine, [oldFile!], options, { guards: 'none' });
  return [before, loadFiles(engine, [newFile!], options, { guards: 'none', replacing: before })];
}

type RouteFileOptions = DiffOptions & { readonly routes: string; readonly format: RoutesFormat };

async function diffRouteFile(files: string[], options: RouteFileOptions, command: Command): Promise<void> {
  if (whereOf(command)) command.error('error: give either --routes or options that describe routes');
  const chain = chainOf(options, command);
  const connection = await connectionOf(command);
  const engine = engineFor(options);
  const client = connection && new ServerClient(connection);
  try {
    const sides = client ? undefined : loadSides(engine, files, options);
    const other = client && otherSide(engine, files, options);
    const findDifferences = sides
      ? localDifferenceFinder(...sides, chain)
      : await remoteDifferenceFinder(client!, engine.schema, chain, other!.member, {
          isCandidate: (files[0] ?? options.revision) === undefined,
        });
    const intake = await intakeFor(
      engine,
      chain,
      () => sides ?? remoteSides(client!, engine, files, options),
      {
        ...options,
        isDiff: true,
      },
    );
    const names = (sides ?? []).map((side) => new WrittenNames(side));
    await compareFile(findDifferences, intake, engine.schema, options, names);
    const { changedLines = [], uncomparedLines = other?.otherLines } = sides
      ? compareOtherLines(...sides, selectorFromJson(engine, chain))
      : {};
    const remarks = describeOtherLines({ 'other-line': changedLines, 'uncompared-lines': uncomparedLines });
    if (options.format === 'table') printResult(remarks);
    else if (remarks.length > 0) printNotice(remarks.join('\n').trim());
    if (changedLines.length > 0) process.exitCode ??= STATUS.undecided;
  } finally {
    await client?.close();
  }
}

async function remoteSides(
  client: ServerClient,
  engine: Engine,
  files: readonly string[],
  options: DiffOptions,
): Promise<Loaded[]> {
  if (options.revision !== undefined)
    throw new RtpolError({ tag: 'operation-not-supported', message: 'A kept revision cannot be read.' });
  const before = await loadOutline(engine, client, 'intended');
  const after =
    files.length === 0
      ? await loadOutline(engine, client, 'candidate')
      : loadRepository(engine, files, { from: options.from, guards: 'none', replacing: before });
  return [before, after];
}

function sidesFault(files: readonly string[], { url, candidate, revision }: DiffOptions): string | undefined {
  const isOnServer = (candidate ?? revision) !== undefined;
  if (url !== undefined) {
    const isAmbiguous = files.length > 0 && isOnServer;
    return isAmbiguous ? 'with --url, give one of a NEW file, --candidate and --revision' : undefined;
  }
  if (isOnServer) return '--candidate and --revision need --url';
  return files.length === 2 ? undefined : 'name two configuration files, OLD and NEW, or a server with --url';
}

/** Names the NEW configuration, as a JSON member of the input of rtpol:compare or rtpol:diff. */
function otherSide(
  engine: Engine,
  files: readonly string[],
  { revision, from }: DiffOptions,
): { member: string; otherLines?: number | undefined } {
  if (files.length > 0) {
    const { json, isEmpty, otherLines } = readRepository(engine, files, { from, onNotice: printNotice });
    if (isEmpty)
      throw new RtpolError({
        tag: 'missing-element',
        file: files.join(', '),
        message: 'There is no configuration in it.',
      });
    return { member: `"config":${json}`, otherLines };
  }
  return {
    member: revision === undefined ? '"datastore":"ietf-datastores:candidate"' : `"revision":"${revision}"`,
  };
}

async function compareFile(
  findDifferences: DifferenceFinder,
  intake: Intake,
  schema: Schema,
  options: RouteFileOptions,
  names: readonly WrittenNames[],
): Promise<void> {
  const fields = routeFields(schema);
  const { header, row } = DIFFERENCE_FORMATS[options.format](fields);
  const groups = new DifferenceGroups();
  const file = new RouteFile(options.routes, schema);
  const withoutVerdict = await streamRoutes(file, intake, { header }, async (routes) => {
    const comparison = await findDifferences(routes);
    const { differences, count, fault } = comparison;
    groups.add(comparison);
    // Set now, as a reader such as `head` may end the run early.
    if (differences.length > 0) process.exitCode = STATUS.different;
    return { rows: differences.map(row), fault: fault && { error: fault, index: count } };
  });
  if (withoutVerdict > 0) process.exitCode ??= STATUS.undecided;
  // An empty route file, such as a failed download, must not be reported as "no differences".
  else if (groups.totals.compared === 0) process.exitCode = EXIT_UNREADABLE;
  if (options.format === 'table') printResult(groups.describe(fields, withoutVerdict, names));
  if (options.format === 'summary')
    printJson({ ...groups.totals, 'no-verdict': withoutVerdict || undefined });
}
