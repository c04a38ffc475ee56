import { Command, Option } from 'commander';
import { Baseline } from '../../library/audit/baseline.ts';
import { loadNetwork } from '../../library/audit/load-network.ts';
import type { Network } from '../../library/audit/network.ts';
import { readIntent } from '../../library/audit/read-intent.ts';
import { auditNetwork } from '../../library/audit/review.ts';
import { starterIntent } from '../../library/audit/starter-intent.ts';
import type { Engine } from '../../library/engine.ts';
import { loadWritten, readDocument } from '../../library/load.ts';
import { AUDIT_FORMATS } from '../audit/formats.ts';
import { Progress } from '../audit/progress.ts';
import { engineFor } from '../load-files.ts';
import { formatOption, fromOption, yangDirOption, type FileOptions } from '../options.ts';
import { EXIT_FOUND, EXIT_UNDECIDED, printNotice, streamResult } from '../output.ts';
import { ServerClient, type Connection } from '../remote/server-client.ts';
import { addServerOptions, connectionOf, type ServerOptions } from '../remote/server-options.ts';

interface AuditOptions extends FileOptions, ServerOptions {
  readonly intent?: string;
  readonly init?: true;
  readonly baseline?: string;
  readonly all?: true;
  readonly format: keyof typeof AUDIT_FORMATS;
}

const EXIT_STATUSES = { proved: 0, found: EXIT_FOUND, undecided: EXIT_UNDECIDED };
const STANDARD_OUTPUT = 1;

export function auditCommand(): Command {
  const command = new Command('audit')
    .description('find the sessions of a network that can leak, or let in what they should not')
    .argument('[path...]', 'files and folders; each file is a router')
    .option('--intent <file>', 'roles, own prefixes, invariants and waivers, in YAML or JSON')
    .addOption(
      new Option('--init', 'print an intent to edit').conflicts(['intent', 'baseline', 'format', 'all']),
    )
    .option('--baseline <file>', 'the JSON of an earlier audit, whose findings are left out')
    .addOption(formatOption(AUDIT_FORMATS))
    .option('--all', 'show every cause, in a table or markdown')
    .addOption(fromOption())
    .addOption(yangDirOption());
  return addServerOptions(command, (paths) => paths.length > 0).action(
    async (paths: string[], options: AuditOptions) => {
      if (paths.length > 0 === (options.url !== undefined))
        command.error('error: give files and folders, or else --url');
      const connection = await connectionOf(options, command);
      await streamResult(await output(connection ?? paths, options));
    },
  );
}

async function output(source: Connection | string[], options: AuditOptions): Promise<string> {
  const [engine, progress] = [engineFor(options), new Progress()];
  const intent = options.intent === undefined ? undefined : readIntent(engine, readDocument(options.intent));
  const baseline = options.baseline === undefined ? undefined : new Baseline(readDocument(options.baseline));
  const onNotice = (notice: string): void => {
    progress.clear();
    printNotice(notice);
  };
  try {
    const without = [STANDARD_OUTPUT, options.intent ?? [], options.baseline ?? []].flat();
    const network = Array.isArray(source)
      ? loadNetwork(engine, source, { from: options.from, without, onProgress: progress.of('Reading') })
      : await readServer(engine, source);
    if (options.init) {
      for (const { file, reason } of network.unread) onNotice(`${file}: ${reason}`);
      return starterIntent(network);
    }
    const review = auditNetwork(network, { intent, baseline, onNotice, onProgress: progress.of('Proving') });
    process.exitCode = EXIT_STATUSES[review.answer];
    return AUDIT_FORMATS[options.format](review, options);
  } finally {
    progress.clear();
  }
}

const NOT_POLICY = ['ietf-netconf-acm:nacm', 'rtpol:expectations', 'rtpol:targets'];

/** A server's <intended> is one router, named by its host. */
async function readServer(engine: Engine, connection: Connection): Promise<Network> {
  const client = new ServerClient(connection);
  try {
    const nodes = engine.schema.root.children.filter(
      ({ config, memberName }) => config && !NOT_POLICY.includes(memberName),
    );
    // A read leaves out what the user may not see, without a word. A proof is refused instead.
    await client.invoke('diff', '{"datastore":"ietf-datastores:intended"}');
    const json = await client.read('intended', nodes.map(({ memberName }) => memberName).join(';'));
    const loaded = loadWritten(engine, connection.url.origin, json);
    return {
      routers: [{ name: connection.url.hostname, loaded: { ...loaded, origins: undefined } }],
      unread: [],
      skipped: [],
    };
  } finally {
    await client.close();
  }
}
