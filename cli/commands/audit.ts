import { Command } from 'commander';
import { NO_INTENT } from '../../library/audit/intent.ts';
import { loadNetwork } from '../../library/audit/load-network.ts';
import { review } from '../../library/audit/review.ts';
import { audit } from '../../library/jobs/audit.ts';
import { AUDIT_FORMATS } from '../audit/formats.ts';
import { engineFor } from '../load-files.ts';
import { formatOption, fromOption, yangDirOption, type FileOptions } from '../options.ts';
import { EXIT_FOUND, EXIT_UNDECIDED, streamResult } from '../output.ts';

interface AuditOptions extends FileOptions {
  readonly format: keyof typeof AUDIT_FORMATS;
}

const EXIT_STATUSES = { proved: 0, found: EXIT_FOUND, undecided: EXIT_UNDECIDED };

export function auditCommand(): Command {
  return new Command('audit')
    .description('find the sessions of a network that can leak, or let in what they should not')
    .argument('<path...>', 'files and folders; each file is a router')
    .addOption(formatOption(AUDIT_FORMATS))
    .addOption(fromOption())
    .addOption(yangDirOption())
    .action(async (paths: string[], options: AuditOptions) => {
      const network = loadNetwork(engineFor(options), paths, { from: options.from, without: [1] });
      const result = review(audit(network, NO_INTENT));
      process.exitCode = EXIT_STATUSES[result.answer];
      await streamResult(AUDIT_FORMATS[options.format](result));
    });
}
