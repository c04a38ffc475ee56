import { Command, Option } from 'commander';
import { Baseline } from '../../library/audit/baseline.ts';
import { loadNetwork } from '../../library/audit/load-network.ts';
import type { Network } from '../../library/audit/network.ts';
import { readIntent } from '../../library/audit/read-intent.ts';
import { auditNetwork } from '../../library/audit/review.ts';
import { starterIntent } from '../../library/audit/starter-intent.ts';
import type { Engine } from '../../library/engine.ts';
import { STANDARD_OUTPUT } from '../../library/folders.ts';
import { loadWritten, readDocument } from '../../library/load.ts';
import { AUDIT_FORMATS } from '../audit/formats.ts';
import { engineFor } from '../load-files.ts';
import { formatOption, fromOption, yangDirOption, type FileOptions } from '../options.ts';
import { printNotice, STATUS, streamResult } from '../output.ts';
import { Progress } from '../progress.ts';
import { withClient, type Connection, type ServerClient } from '../remote/server-client.ts';
import { addServerOptions, connectionOf, type ServerOptions } from '../remote/server-options.ts';

interface AuditOptions extends FileOptions, ServerOptions {
  readonly intent?: string;
  readonly init?: true;
  readonly baseline?: string;
  readonly all?: true;
  readonly format: keyof typeof AUDIT_FORMATS;
}

export function auditCommand(): Command {
  const command = new Command('audit')
    .description('find the sessions of a network that can leak, or let in what they should not')
    .argument('[path...]', 'files and folders; each file is a router')
    .option('--intent <file>', 'roles, own prefixes, invariants and waivers, in YAML or JSON')
    .addOption(
      new Option('--init', 'print an intent to edit').conflicts(['intent', 'baseline', 'format', 'all']),
    )
    .option('--baseline <file>', 'the JSON of an earlier audit, whose findings are left out')
    .addOption(formatOption(Object.keys(AUDIT_FORMATS)))
    .option('--all', 'show every cause, in a table or markdown')
    .addOption(fromOption())
    .addOption(yangDirOption());
  return addServerOptions(command, (paths) => paths.length > 0).action(
    async (paths: string[], options: AuditOptions) => {
      if (paths.length > 0 === (options.url !== undefined))
        command.error('error: give files and folders, or else --url');
      const connection = await connectionOf(command);
      await streamResult(await output(connection ?? paths, options));
    },
  );
}

async function output(source: Connection | string[], options: AuditOptions): Promise<string> {
  const [engine, progress] = [engineFor(options), new Progress()];
  const intent = options.intent === undefined ? undefined : readIntent(engine, readDocument(options.intent));
  const baseline = options.baseline === undefined ? undefined : new Baseline(readDocument(options.baseline));
  const onNotice = (notice: string): void => {
    progress.erase();
    printNotice(notice);
  };
  const showing = (step: string) => (done: number) => {
    progress.show(`${step}: ${Math.min(Math.floor(100 * done), 100)}%`);
  };
  try {
    const without = [STANDARD_OUTPUT, options.intent ?? [], options.baseline ?? []].flat();
    const network = Array.isArray(source)
      ? loadNetwork(engine, source, { from: options.from, without, onProgress: showing('Reading') })
      : await withClient(source, (client) => readServer(engine, client, source.url));
    if (options.init) {
      for (const { file, reason } of network.unread) onNotice(`${file}: ${reason}`);
      return starterIntent(network);
    }
    const review = auditNetwork(network, { intent, baseline, onNotice, onProgress: showing('Proving') });
    process.exitCode = STATUS[review.answer];
    return AUDIT_FORMATS[options.format](review, options);
  } finally {
    progress.erase();
  }
}

const NOT_POLICY = ['ietf-netconf-acm:nacm', 'rtpol:expectations', 'rtpol:targets'];

/** A server's <intended> is one router, named by its host. */
async function readServer(engine: Engine, client: ServerClient, url: URL): Promise<Network> {
  const nodes = engine.schema.root.children.filter(
    ({ config, memberName }) => config && !NOT_POLICY.includes(memberName),
  );
  // A read silently leaves out what the user may not see. This proof is refused for such a user, which ends the audit.
  await client.invoke('diff', '{"datastore":"ietf-datastores:intended"}');
  const json = await client.read('intended', nodes.map(({ memberName }) => memberName).join(';'));
  const loaded = { ...loadWritten(engine, url.origin, json), origins: undefined };
  return { routers: [{ name: url.hostname, loaded }], unread: [], skipped: [] };
}
