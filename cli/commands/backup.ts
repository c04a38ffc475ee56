// backup and restore. Their work is loaded late, so that the other commands start without the stores.
import { Command } from 'commander';
import { limitsAmong } from '../../library/limits.ts';
import type { Revisions } from '../../server/backup/backup-files.ts';
import { isClustered } from '../../server/cluster-options.ts';
import { printResult } from '../output.ts';
import { addServerOptions, withServer, type ServerOptions } from '../remote/server-options.ts';
import { addSettingFlags, settingsOf } from './serve.ts';

/** The settings that say where a server's store is, and whether it can load what that holds. */
const RESTORE_SETTINGS = /^(?:data-dir|etcd.*|yang-dir|max-call-depth|max-statement-visits)$/;

export function backupCommand(): Command {
  return addServerOptions(new Command('backup').description("save a server's configuration and history"))
    .requiredOption('--output <file>', 'where to write it')
    .action((options: ServerOptions & { output: string }, command: Command) =>
      withServer(command, async (client) => {
        const { saveBackup } = await import('../../server/backup/backup-files.ts');
        const saved = await saveBackup(await client.backup(), new URL(options.url!).origin, options.output);
        printResult([`Saved ${describe(saved)} to ${options.output}.`]);
      }),
    );
}

export function restoreCommand(): Command {
  const command = new Command('restore')
    .description('fill an empty data folder or etcd prefix from a backup')
    .argument('<file>', 'what rtpol backup wrote');
  return addSettingFlags(command, RESTORE_SETTINGS).action(async (file: string) => {
    const settings = settingsOf(command);
    if (settings.inMemory) command.error('error: the settings say in-memory, so there is no store to fill');
    const folder = settings.dataDir ?? settings.defaultDataDir;
    const { restoreBackup } = await import('../../server/backup/backup-files.ts');
    const options = { yangDirs: settings.yangDir, limits: limitsAmong(settings) };
    const restored = await restoreBackup(file, { ...settings, folder }, options);
    const place = isClustered(settings) ? `etcd, under ${settings.etcdPrefix}` : folder;
    printResult([`Restored ${describe(restored)} to ${place}.`]);
  });
}

function describe({ first, last }: Revisions): string {
  return first === last ? `revision ${last}` : `revisions ${first} to ${last}`;
}
