import { dirname } from 'node:path';
import { exposureFault } from '../../server/core/auth/exposure.ts';
import { clusterFault } from '../../server/cluster-options.ts';
import { readJsonFile } from '../../server/core/read-json-file.ts';
import { RtpolError } from '../../yang/errors.ts';
import { didYouMean } from '../../yang/suggest.ts';
import { CLIENT_VARIABLES } from '../remote/server-options.ts';
import { SETTINGS, type Settings } from './table.ts';

type Values = Readonly<Record<string, unknown>>;

/** A client's variables may be set in the shell that starts a server, except one that may be RTPOL_USERS mistyped. */
const KNOWN_VARIABLES = [
  ...SETTINGS.map(({ variable }) => variable),
  'RTPOL_SETTINGS',
  ...CLIENT_VARIABLES.filter((variable) => variable !== 'RTPOL_USER'),
];
/** So may the tests'. A new one starts with RTPOL_TEST_. */
const TEST_VARIABLE = /^RTPOL_(?:TEST_|REQUIRE_PEERS$|FUZZ_RUNS$|YANGLINT_SCALE$)/;

const FILE_SCHEMA = {
  type: 'object',
  additionalProperties: false,
  properties: Object.fromEntries(SETTINGS.map(({ name, kind }) => [name, kind.schema])),
};

/** Flags win over variables, variables over the file, and the file over the defaults. */
export function resolveSettings(flags: Values, environment: NodeJS.ProcessEnv): Settings {
  const file = (flags.settings as string | undefined) ?? environment.RTPOL_SETTINGS;
  const variables = readVariables(environment);
  const stored = file === undefined ? {} : readFile(file);
  const settings = Object.fromEntries(
    SETTINGS.map(({ key, byDefault }) => [key, flags[key] ?? variables[key] ?? stored[key] ?? byDefault]),
  ) as Settings;
  const fault = exposureFault(settings) ?? clusterFault(settings);
  return fault === undefined ? settings : refuse(fault);
}

function readVariables(environment: NodeJS.ProcessEnv): Values {
  for (const variable of Object.keys(environment)) {
    if (
      variable.startsWith('RTPOL_') &&
      !KNOWN_VARIABLES.includes(variable) &&
      !TEST_VARIABLE.test(variable)
    ) {
      refuse(`The variable ${variable} is not a setting.${didYouMean(variable, KNOWN_VARIABLES)}`);
    }
  }
  const values: Record<string, unknown> = {};
  for (const { key, variable, kind } of SETTINGS) {
    const given = environment[variable];
    if (given !== undefined)
      values[key] = kind.parse(given) ?? refuse(`${variable} must be ${kind.expected}.`);
  }
  return values;
}

function readFile(file: string): Values {
  const stored = readJsonFile(file, FILE_SCHEMA) as Values;
  const values: Record<string, unknown> = {};
  for (const { key, name, kind } of SETTINGS) {
    if (name in stored) values[key] = kind.anchor?.(stored[name], dirname(file)) ?? stored[name];
  }
  return values;
}

function refuse(message: string): never {
  throw new RtpolError({ tag: 'invalid-value', message });
}
