import { Command } from 'commander';
import { lint } from '../../library/jobs/lint.ts';
import { describeProblem } from '../../yang/errors.ts';
import { describePath } from '../../yang/tree/path.ts';
import { runToEnd } from '../../yang/work.ts';
import { engineFor, loadFiles } from '../load-files.ts';
import { fromOption, yangDirOption, type FileOptions } from '../options.ts';
import { EXIT_FOUND, EXIT_UNDECIDED, printNotice, printResult } from '../output.ts';

export function lintCommand(): Command {
  return new Command('lint')
    .description('find valid configuration that probably is a mistake')
    .argument('<file...>', "JSON, XML or a router's text; several are merged in order, as with --load")
    .addOption(fromOption())
    .addOption(yangDirOption())
    .action((files: string[], options: FileOptions) => {
      const loaded = loadFiles(engineFor(options), files, options, { guards: 'none' });
      const { findings, skipped } = runToEnd(lint(loaded));
      for (const { path, reason } of skipped) printNotice(`Skipped ${describePath(path)}: ${reason}`);
      if (findings.length === 0) {
        printNotice(`${loaded.name}: no findings${skipped.length > 0 ? ' in what was not skipped' : ''}`);
        if (skipped.length > 0) process.exitCode = EXIT_UNDECIDED;
        return;
      }
      const places = loaded.origins!.of(findings.map(({ path }) => path));
      process.exitCode = EXIT_FOUND;
      printResult(
        findings.map(({ rule, message, path }, index) =>
          describeProblem({ ...places[index], message: `${rule}: ${message} (${describePath(path)})` }),
        ),
      );
    });
}
