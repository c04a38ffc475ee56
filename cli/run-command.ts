import { createRequire } from 'node:module';
import { inspect } from 'node:util';
import { Command, CommanderError } from 'commander';
import { RtpolError } from '../yang/errors.ts';
import { explainOutOfRoom } from '../yang/out-of-room.ts';
import { ModuleError } from '../yang/syntax/statement.ts';
import { auditCommand } from './commands/audit.ts';
import { backupCommand, restoreCommand } from './commands/backup.ts';
import {
  applyCommand,
  confirmCommand,
  exportCommand,
  historyCommand,
  planCommand,
  rollbackCommand,
} from './commands/deploy.ts';
import { diffCommand } from './commands/diff.ts';
import { convertCommand } from './commands/convert.ts';
import { evalCommand } from './commands/eval.ts';
import { lintCommand } from './commands/lint.ts';
import { passwdCommand } from './commands/passwd.ts';
import { renderCommand } from './commands/render.ts';
import { searchCommand } from './commands/search.ts';
import { serveCommand } from './commands/serve.ts';
import { syncCommand } from './commands/sync.ts';
import { tokenCommand } from './commands/token.ts';
import { validateCommand } from './commands/validate.ts';
import { EXIT_INVALID, EXIT_UNREADABLE, EXIT_USAGE, hidePasswords, printNotice } from './output.ts';
import { describeProblems } from './proof/describe-answer.ts';
import { refuseRepeats } from './options.ts';

const { version } = createRequire(import.meta.url)('rtpol/package.json') as { version: string };

/** The commands that exit with 4 on a failure, since 1 can be an answer, such as "different". */
const ANSWERING = [
  'audit',
  'search',
  'diff',
  'lint',
  'plan',
  'apply',
  'confirm',
  'export',
  'sync',
  'history',
  'rollback',
];

/** Runs a command line, and sets `process.exitCode`. `onStart` hears which command it is. */
export async function runCommand(args: readonly string[], onStart?: (name: string) => void): Promise<void> {
  let failure = EXIT_INVALID;
  const program = new Command('rtpol')
    .description('Validates RFC 9067 routing policy, and says what it does to a route.')
    .version(version)
    .showHelpAfterError('(--help lists the options)')
    .configureOutput({
      outputError(message) {
        printNotice(hidePasswords(message, args).trimEnd());
      },
    })
    .hook('preAction', (_, command) => {
      if (ANSWERING.includes(command.name())) failure = EXIT_UNREADABLE;
      onStart?.(command.name());
    })
    .exitOverride();
  for (const command of [
    serveCommand(),
    validateCommand(),
    evalCommand(),
    auditCommand(),
    searchCommand(),
    diffCommand(),
    lintCommand(),
    planCommand(),
    applyCommand(),
    confirmCommand(),
    exportCommand(),
    historyCommand(),
    rollbackCommand(),
    syncCommand(),
    convertCommand(),
    renderCommand(),
    backupCommand(),
    restoreCommand(),
    passwdCommand(),
    tokenCommand(),
  ]) {
    program.addCommand(refuseRepeats(command).copyInheritedSettings(program));
    for (const subcommand of command.commands) refuseRepeats(subcommand).copyInheritedSettings(program);
  }

  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (thrown) {
    const error = explainOutOfRoom(thrown);
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE;
      return;
    }
    const isRefusal = error instanceof RtpolError || error instanceof ModuleError;
    const text =
      error instanceof RtpolError ? describeProblems(error) : isRefusal ? error.message : inspect(error);
    printNotice(hidePasswords(text, args));
    process.exitCode = failure;
    // A fault in rtpol may have left a server listening.
    if (!isRefusal) process.exit();
  }
}
