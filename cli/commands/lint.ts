import { Command } from 'commander';
import { lint } from '../../library/jobs/lint.ts';
import { placeText } from '../../library/origins.ts';
import { summedUp, WrittenNames } from '../../library/written-names.ts';
import { describeProblem } from '../../yang/errors.ts';
import { describePath } from '../../yang/tree/path.ts';
import { runToEnd } from '../../yang/work.ts';
import { engineFor, loadFiles } from '../load-files.ts';
import { fromOption, yangDirOption, type FileOptions } from '../options.ts';
import { printNotice, printResult, STATUS } from '../output.ts';

export function lintCommand(): Command {
  return new Command('lint')
    .description('find valid configuration that probably is a mistake')
    .argument('<file...>', "JSON, XML, YAML or a router's text; several are merged in order, as with --load")
    .addOption(fromOption())
    .addOption(yangDirOption())
    .action(run);
}

function run(files: string[], options: FileOptions): void {
  const loaded = loadFiles(engineFor(options), files, options, { guards: 'none' });
  const { findings, skipped } = runToEnd(lint(loaded));
  const [origins, names] = [loaded.origins!, new WrittenNames(loaded)];
  const remarks = skipped.map(({ path, reason }) => {
    const origin = origins.inRouterText(path);
    return `Skipped ${origin ? placeText(origin) : describePath(path)}: ${names.reworded(reason)}`;
  });
  for (const remark of origins.hasRouterText ? summedUp(remarks) : remarks) printNotice(remark);
  if (findings.length === 0) {
    printNotice(`${loaded.name}: no findings${skipped.length > 0 ? ' in what was not skipped' : ''}`);
    if (skipped.length > 0) process.exitCode = STATUS.undecided;
    return;
  }
  const places = origins.of(findings.map(({ path }) => path));
  process.exitCode = STATUS.found;
  printResult(
    findings.map(({ rule, message, path, file, line }, index) => {
      if (file !== undefined) return describeProblem({ file, line, message: `${rule}: ${message}` });
      const policy = path.find(({ node }) => node.name === 'policy-definition')?.key as string[] | undefined;
      const text = origins.inRouterText(path)
        ? names.reworded(message, policy?.[0])
        : `${message} (${describePath(path)})`;
      return describeProblem({ ...places[index], message: `${rule}: ${text}` });
    }),
  );
}
