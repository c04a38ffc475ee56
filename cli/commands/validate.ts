import { Command } from 'commander';
import { checkDocuments } from '../../library/load.ts';
import { fromOption, yangDirOption, type FileOptions } from '../options.ts';
import { printResult } from '../output.ts';
import { readConfigurations } from '../read-configurations.ts';
import { createEngine } from '../../server/core/engine.ts';

export function validateCommand(): Command {
  return new Command('validate')
    .description('check configuration files as a commit would')
    .argument('<file...>', "JSON, XML, YAML or a router's text; several are merged in order, as with --load")
    .addOption(fromOption())
    .addOption(yangDirOption())
    .action((files: string[], options: FileOptions) => {
      const engine = createEngine({ yangDirs: options.yangDir });
      checkDocuments(engine, readConfigurations(engine, files, options));
      printResult([`${files.join(' + ')}: valid`]);
    });
}
