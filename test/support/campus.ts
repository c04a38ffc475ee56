import { join } from 'node:path';
import { readDocument } from '../../formats/documents/document.ts';
import { commitFiles } from '../../library/load.ts';
import { createServerEngine } from '../../server/core/engine.ts';
import { projectRoot } from './command.ts';
import { testServer } from './server.ts';

/** As `rtpol serve --load examples/campus.json`, in this process. */
export async function campusServer() {
  const engine = createServerEngine();
  await commitFiles(engine, [readDocument(join(projectRoot, 'examples/campus.json'))]);
  return testServer({ engine });
}
