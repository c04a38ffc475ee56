import { setImmediate } from 'node:timers/promises';
import { recordsOf, writeBackup } from '../../datastore/storage/backup.ts';
import { RtpolError } from '../../yang/errors.ts';
import type { Logger } from 'pino';
import type { ServerEngine } from '../core/engine.ts';
import type { Handler, Resource } from '../http/resource.ts';
import { CONFIG_MAPPING, underOperationRules } from '../restconf/operation-rules.ts';

const PIECE_BYTES = 256 * 1024;

export function backupResource(engine: ServerEngine, log: Logger): Resource {
  const GET: Handler = async ({ caller }) => {
    if (!engine.accessControl.accessOf(caller).canReadAll([])) {
      const message = 'A backup takes the right to read everything, the access rules among it.';
      throw new RtpolError({ tag: 'access-denied', message });
    }
    const records = await recordsOf(engine.datastore, caller);
    log.info(
      { revision: records.at(-1)!.number, user: caller.user, address: caller.address },
      'Made a backup',
    );
    return {
      status: 200,
      content: { type: 'application/octet-stream', text: inPieces(writeBackup(records)) },
    };
  };
  return underOperationRules(engine, { methods: { GET } }, CONFIG_MAPPING);
}

/** A slow client must be seen to make progress, and other requests must get their turn. */
async function* inPieces(frames: Iterable<Buffer>): AsyncGenerator<Buffer> {
  for (const frame of frames)
    for (let start = 0; start < frame.length; start += PIECE_BYTES) {
      yield frame.subarray(start, start + PIECE_BYTES);
      await setImmediate();
    }
}
