import { Command } from 'commander';
import { lint } from '../../evaluator/lint/lint.ts';
import type { Document } from '../../formats/documents/document.ts';
import { checkDocuments, placesOf } from '../../library/load.ts';
import { describeProblem } from '../../yang/errors.ts';
import type { DataPath } from '../../yang/model.ts';
import { describePath } from '../../yang/tree/path.ts';
import { runToEnd } from '../../yang/work.ts';
import { fromOption, yangDirOption, type FileOptions } from '../options.ts';
import { EXIT_INVALID, printNotice, printResult } from '../output.ts';
import { readConfigurations } from '../read-configurations.ts';
import { createEngine } from '../../server/core/engine.ts';

export function lintCommand(): Command {
  return new Command('lint')
    .description('find valid configuration that probably is a mistake')
    .argument('<file...>', "JSON, XML or a router's text; several are merged in order, as with --load")
    .addOption(fromOption())
    .addOption(yangDirOption())
    .action((files: string[], options: FileOptions) => {
      const engine = createEngine({ yangDirs: options.yangDir });
      const documents = readConfigurations(engine, files, options);
      const { compiled } = checkDocuments(engine, documents, { skipVerifying: true });
      const { findings: all, skipped } = runToEnd(lint(compiled));
      const findings = all.filter(
        ({ rule, path }) => !documents.some((document) => comesOfConverting(rule, path, document)),
      );
      for (const { path, reason } of skipped) printNotice(`Skipped ${describePath(path)}: ${reason}`);
      if (findings.length === 0) {
        printNotice(`${files.join(' + ')}: no findings`);
        return;
      }
      const places = placesOf(
        engine,
        documents,
        findings.map(({ path }) => path),
      );
      process.exitCode = EXIT_INVALID;
      printResult(
        findings.map(({ rule, message, path }, index) =>
          describeProblem({ ...places[index], message: `${rule}: ${message} (${describePath(path)})` }),
        ),
      );
    });
}

/** Whether a finding is true of the converted document, but not of the user's file. */
function comesOfConverting(rule: string, path: DataPath, { isImplied, appliedElsewhere }: Document): boolean {
  if (rule === 'unused-policy')
    return appliedElsewhere?.has((path.at(-1)!.key as readonly string[])[0]!) ?? false;
  return rule === 'unreachable-statement' && (isImplied?.(path) ?? false);
}
