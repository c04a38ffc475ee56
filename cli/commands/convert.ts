import { Command, Option } from 'commander';
import { convert, DOCUMENT_FORMATS, type DocumentFormat } from '../../library/jobs/convert.ts';
import { loadRepository } from '../../library/repository.ts';
import { engineFor } from '../load-files.ts';
import { fromOption, yangDirOption, type FileOptions } from '../options.ts';
import { printNotice, streamResult } from '../output.ts';

export function convertCommand(): Command {
  return new Command('convert')
    .description("write a router's, RFC 9067, draft -17 or OpenConfig policy as RFC 9067, or as OpenConfig")
    .argument(
      '<path...>',
      "files or folders of JSON, XML, YAML or a router's text; the dialect is told from the content",
    )
    .addOption(
      new Option('--to <format>', 'RFC 9067 in JSON, XML or YAML, or OpenConfig in JSON or YAML')
        .choices(DOCUMENT_FORMATS)
        .default('json'),
    )
    .addOption(fromOption())
    .addOption(yangDirOption())
    .action(async (paths: string[], options: FileOptions & { to: DocumentFormat }) => {
      const loaded = loadRepository(engineFor(options), paths, { from: options.from, onNotice: printNotice });
      const { text, notices } = convert(loaded, options.to);
      for (const notice of notices) printNotice(notice);
      await streamResult(text);
    });
}
