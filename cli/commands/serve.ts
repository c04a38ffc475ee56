import { Command, Option } from 'commander';
import { readDocument } from '../../library/load.ts';
import { isClustered } from '../../server/cluster-options.ts';
import { limitsAmong } from '../../library/limits.ts';
import { RtpolError } from '../../yang/errors.ts';
import { printable } from '../../yang/printable.ts';
import type { Kind } from '../settings/kinds.ts';
import { resolveSettings } from '../settings/resolve-settings.ts';
import { SETTINGS, type Settings } from '../settings/table.ts';
import { createServerEngine } from '../../server/core/engine.ts';

export function serveCommand(): Command {
  const command = new Command('serve').description(
    'serve the datastores and rtpol:evaluate over RESTCONF and NETCONF',
  );
  return addSettingFlags(command).action(() => serve(settingsOf(command)));
}

/** An invalid setting is a usage error, whether it comes from a flag, a variable or the settings file. */
export function settingsOf(command: Command): Settings {
  try {
    return resolveSettings(command.opts(), process.env);
  } catch (error) {
    if (!(error instanceof RtpolError)) throw error;
    return command.error(`error: ${printable(error.message)}`);
  }
}

async function serve(settings: Settings): Promise<void> {
  const { yangDir, load } = settings;
  const engine = createServerEngine({
    yangDirs: yangDir,
    limits: limitsAmong(settings),
    isClustered: isClustered(settings),
  });
  // Loaded here, so that the other commands start without the HTTP stack.
  const { startServer } = await import('../../server/start-server.ts');
  const { createLog } = await import('../../server/create-log.ts');
  const { openStorage } = await import('../../server/open-storage.ts');
  const log = createLog(settings.logLevel);
  const seed = load?.length ? () => load.map(readDocument) : undefined;
  try {
    const { following, dataDir } = await openStorage(engine, { ...settings, seed }, log);
    const stopped = new Promise((stop, fail) => {
      process.once('SIGTERM', stop).once('SIGINT', stop);
      following?.catch(fail);
    });
    // This may reject while the server is still starting, before it is awaited. That must not go unhandled.
    stopped.catch(() => undefined);
    const server = await startServer(engine, { ...settings, dataDir });
    await stopped.finally(() => server.close());
  } finally {
    await engine.datastore.close();
  }
}

/** The flags get no defaults here, because a flag's default would override the variables and the file. */
export function addSettingFlags(command: Command, only?: RegExp): Command {
  command.option('--settings <file>', 'read settings from this JSON file');
  for (const { name, kind, meaning, byDefault } of SETTINGS) {
    if (only?.test(name) === false) continue;
    const note = kind.item ? ' (repeatable)' : byDefault ? ` (default: ${byDefault})` : '';
    const option = new Option(`--${name}${kind.placeholder ? ` <${kind.placeholder}>` : ''}`, meaning + note);
    // Commander's own message would repeat the value, which may hold a password.
    const parse = (wanted: Kind<unknown>, given: string): unknown =>
      wanted.parse(given) ?? command.error(`error: --${name} is invalid. It must be ${wanted.expected}.`);
    if (kind.placeholder) {
      option.argParser((given, earlier: unknown) =>
        kind.item
          ? ((earlier ?? []) as unknown[]).concat(parse(kind.takesCommas ? kind : kind.item, given))
          : parse(kind, given),
      );
    }
    command.addOption(option);
  }
  return command;
}
