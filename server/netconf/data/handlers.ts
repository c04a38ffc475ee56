import type { NetconfHandler } from '../handler.ts';
import { get, getConfig, getData } from './read-handlers.ts';
import { copyConfig, editConfig, editData, validate } from './write-handlers.ts';

export const DATA_HANDLERS: ReadonlyMap<string, NetconfHandler> = new Map<string, NetconfHandler>([
  ['ietf-netconf:get', get],
  ['ietf-netconf:get-config', getConfig],
  ['ietf-netconf:edit-config', editConfig],
  ['ietf-netconf:copy-config', copyConfig],
  ['ietf-netconf:validate', validate],
  ['ietf-netconf-nmda:get-data', getData],
  ['ietf-netconf-nmda:edit-data', editData],
]);
