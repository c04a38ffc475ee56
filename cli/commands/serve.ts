import { Command, InvalidArgumentError, Option } from 'commander';
import { commitDocuments, readDocument } from '../../server/documents.ts';
import { createEngine } from '../../server/engine.ts';
import { loadOption, yangDirOption } from '../options.ts';

interface ServeOptions {
  readonly host: string;
  readonly port: number;
  readonly load?: string[];
  readonly yangDir?: string[];
  readonly logLevel: string;
}

const LOG_LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'];

export function serveCommand(): Command {
  return new Command('serve')
    .description('serve the datastores and rtpol:evaluate over RESTCONF')
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--port <number>', 'the port to listen on; 0 picks a free one', parsePort, 8080)
    .addOption(loadOption())
    .addOption(yangDirOption())
    .addOption(
      new Option('--log-level <level>', 'the least severe to log').choices(LOG_LEVELS).default('info'),
    )
    .action(serve);
}

async function serve({ host, port, load, yangDir, logLevel }: ServeOptions): Promise<void> {
  const engine = createEngine({ yangDirs: yangDir });
  if (load) await commitDocuments(engine, load.map(readDocument));
  // Loaded here, so that the other commands start without the HTTP stack.
  const { startServer } = await import('../../server/start-server.ts');
  const server = await startServer(engine, { host, port, logLevel });
  for (const signal of ['SIGTERM', 'SIGINT']) process.once(signal, () => void server.close());
}

function parsePort(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError('A port is 0 to 65535.');
  return Number(text);
}
