import { Command, InvalidArgumentError } from 'commander';
import { secondsUpTo } from '../options.ts';
import { EXIT_INVALID } from '../output.ts';
import { addServerOptions, requiredConnection, type ServerOptions } from '../remote/server-options.ts';
import { RouterFile, type RouterCommands } from '../sync/router-file.ts';
import { TargetSync } from '../sync/target-sync.ts';

interface SyncOptions extends ServerOptions, RouterCommands {
  readonly target: string;
  readonly output: string;
  readonly once?: boolean;
}

const DAY = 86_400;

export function syncCommand(): Command {
  return addServerOptions(new Command('sync').description("keep a router's file at the text of its target"))
    .requiredOption('--target <name>', 'whose text to take')
    .requiredOption('--output <file>', 'the file that the router reads', notEmpty)
    .option('--check <command>', 'a shell command that tests the new file', notEmpty)
    .option('--reload <command>', 'a shell command that has the router load it', notEmpty)
    .option('--timeout <seconds>', 'after which either command has failed', secondsUpTo(DAY), 300)
    .option('--once', 'take the latest text, and exit')
    .action(async (options: SyncOptions, command: Command) => {
      const connection = await requiredConnection(command);
      const stop = new AbortController();
      for (const signal of ['SIGINT', 'SIGTERM'])
        process.once(signal, () => {
          stop.abort();
        });
      await RouterFile.hold(options.output, options, async (file) => {
        const sync = new TargetSync(connection, options.target, file);
        if (!options.once) await sync.follow(stop.signal);
        else if (!(await sync.once(stop.signal))) process.exitCode = EXIT_INVALID;
      });
    });
}

/** An unset variable in a script must not pass for a reload that worked. */
function notEmpty(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('It is empty.');
  return text;
}
