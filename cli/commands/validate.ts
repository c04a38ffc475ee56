import { Command } from 'commander';
import { refuseDamage } from '../../library/origins.ts';
import { engineFor, loadFiles } from '../load-files.ts';
import { fromOption, yangDirOption, type FileOptions } from '../options.ts';
import { printResult } from '../output.ts';

export function validateCommand(): Command {
  return new Command('validate')
    .description('check configuration files as a commit would')
    .argument('<file...>', "JSON, XML, YAML or a router's text; several are merged in order, as with --load")
    .addOption(fromOption())
    .addOption(yangDirOption())
    .action((files: string[], options: FileOptions) => {
      const { name, origins } = loadFiles(engineFor(options), files, options);
      refuseDamage(name, origins?.damage);
      printResult([`${name}: valid`]);
    });
}
