import { Command } from 'commander';
import { checkDocuments, readDocument } from '../../server/documents.ts';
import { createEngine } from '../../server/engine.ts';
import { yangDirOption } from '../options.ts';
import { printResult } from '../output.ts';

export function validateCommand(): Command {
  return new Command('validate')
    .description('check configuration files as a commit would')
    .argument('<file...>', 'JSON or XML; several are merged in order, as with --load')
    .addOption(yangDirOption())
    .action((files: string[], { yangDir }: { yangDir?: string[] }) => {
      checkDocuments(createEngine({ yangDirs: yangDir }), files.map(readDocument));
      printResult([`${files.join(' + ')}: valid`]);
    });
}
