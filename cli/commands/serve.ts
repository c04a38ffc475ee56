import { Command } from 'commander';
import { createEngine } from '../../server/engine.ts';
import { limitsAmong } from '../../server/limits.ts';
import { RtpolError } from '../../yang/errors.ts';
import { printable } from '../output.ts';
import { addSettingFlags } from '../settings/add-setting-flags.ts';
import { resolveSettings } from '../settings/resolve-settings.ts';
import type { Settings } from '../settings/table.ts';

export function serveCommand(): Command {
  const command = new Command('serve').description('serve the datastores and rtpol:evaluate over RESTCONF');
  return addSettingFlags(command).action(() => serve(settingsOf(command)));
}

/** A wrong setting is wrong usage, wherever it comes from. */
function settingsOf(command: Command): Settings {
  try {
    return resolveSettings(command.opts(), process.env);
  } catch (error) {
    if (!(error instanceof RtpolError)) throw error;
    return command.error(`error: ${printable(error.message)}`);
  }
}

async function serve(settings: Settings): Promise<void> {
  const engine = createEngine({ yangDirs: settings.yangDir, limits: limitsAmong(settings) });
  // Loaded here, so that the other commands start without the HTTP stack.
  const { startServer } = await import('../../server/start-server.ts');
  const { createLog } = await import('../../server/create-log.ts');
  const { openStorage } = await import('../../server/open-storage.ts');
  try {
    await openStorage(engine, settings, createLog(settings.logLevel));
    const server = await startServer(engine, settings);
    await new Promise((stop) => process.once('SIGTERM', stop).once('SIGINT', stop));
    await server.close();
  } finally {
    await engine.datastore.close();
  }
}
