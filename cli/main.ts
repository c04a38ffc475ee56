import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { RtpolError } from '../yang/errors.ts';
import { watchHeap } from '../yang/heap.ts';
import { explainOutOfRoom } from '../yang/out-of-room.ts';
import { ModuleError } from '../yang/syntax/statement.ts';
import { diffCommand } from './commands/diff.ts';
import { convertCommand } from './commands/convert.ts';
import { evalCommand } from './commands/eval.ts';
import { lintCommand } from './commands/lint.ts';
import { passwdCommand } from './commands/passwd.ts';
import { renderCommand } from './commands/render.ts';
import { searchCommand } from './commands/search.ts';
import { serveCommand } from './commands/serve.ts';
import { validateCommand } from './commands/validate.ts';
import { EXIT_INVALID, EXIT_USAGE, hidePasswords, printNotice } from './output.ts';
import { refuseRepeats } from './options.ts';

const { version } = createRequire(import.meta.url)('rtpol/package.json') as { version: string };

const program = new Command('rtpol')
  .description('Validates RFC 9067 routing policy, and says what it does to a route.')
  .version(version)
  .showHelpAfterError('(--help lists the options)')
  .configureOutput({
    outputError(message) {
      printNotice(hidePasswords(message).trimEnd());
    },
  })
  .hook('preAction', (_, command) => {
    // A server refuses the request that is too large, and goes on.
    if (command.name() !== 'serve') watchHeap();
  })
  .exitOverride();

for (const command of [
  serveCommand(),
  validateCommand(),
  evalCommand(),
  searchCommand(),
  diffCommand(),
  lintCommand(),
  convertCommand(),
  renderCommand(),
  passwdCommand(),
]) {
  program.addCommand(refuseRepeats(command).copyInheritedSettings(program));
}

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

program.parseAsync().catch((thrown: unknown) => {
  const error = explainOutOfRoom(thrown);
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE;
  else if (error instanceof RtpolError || error instanceof ModuleError) {
    printNotice(hidePasswords(error.message));
    process.exitCode = EXIT_INVALID;
  } else throw error;
});
