import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { describe, expect, it } from 'vitest';
import { addSettingFlags } from '../../cli/commands/serve.ts';
import { resolveSettings } from '../../cli/settings/resolve-settings.ts';
import { SETTINGS } from '../../cli/settings/table.ts';
import { DEFAULT_LIMITS, limitsAmong } from '../../library/limits.ts';
import { projectRoot, scratchFolder } from '../support/command.ts';

const VARIABLE_READ = /\b(?:env|environ|getenv)(?:\.get)?[.[('"]+(RTPOL_\w+)/g;

function settings(line, environment = {}) {
  const command = addSettingFlags(
    new Command().exitOverride().configureOutput({ writeErr: () => undefined }),
  );
  return resolveSettings(
    command.parse(line.split(' ').filter(Boolean), { from: 'user' }).opts(),
    environment,
  );
}

describe('settings', () => {
  it('come from flags, then variables, then the file, then defaults', () => {
    const stored = {
      port: 1,
      'max-errors': 1,
      'max-nesting': 1,
      load: ['a.json', '/b.json'],
      insecure: true,
    };
    const folder = scratchFolder({ 'rtpol.json': JSON.stringify(stored) });
    const environment = {
      RTPOL_SETTINGS: join(folder, 'rtpol.json'),
      RTPOL_PORT: '2',
      RTPOL_MAX_ERRORS: '2',
      RTPOL_INSECURE: 'false',
      RTPOL_YANG_DIR: 'x,y',
      RTPOL_PASSWORD: 'for clients',
    };
    expect(settings('--port 0 --users u --admin a,b --admin c', environment)).toMatchObject({
      port: 0,
      maxErrors: 2,
      maxNesting: 1,
      maxCallDepth: 64,
      insecure: false,
      load: [join(folder, 'a.json'), '/b.json'],
      yangDir: ['x', 'y'],
      admin: ['a,b', 'c'],
    });
  });

  it.each([
    ['--port 65536', {}, 'It must be a whole number from 0 to 65535.'],
    ['', { RTPOL_USER: 'u' }, 'The variable RTPOL_USER is not a setting. Did you mean "RTPOL_USERS"?'],
    ['', { RTPOL_USERS: '' }, 'RTPOL_USERS must be a path.'],
    ['', { RTPOL_INSECURE: 'no' }, 'RTPOL_INSECURE must be true, false, 1 or 0.'],
    ['--tls-key k', {}, '--tls-cert and --tls-key go together.'],
    ['--tls-client-ca c --insecure', {}, '--tls-client-ca needs --tls-cert and --tls-key.'],
    ['--in-memory', { RTPOL_DATA_DIR: 'd' }, '--in-memory goes with neither --data-dir nor --etcd.'],
    ['--admin a', {}, '--admin needs --users or --tls-client-ca.'],
    ['--host 0.0.0.0', {}, 'needs TLS (--tls-cert and --tls-key) and authentication'],
    ['--host :: --users u', {}, 'needs TLS (--tls-cert and --tls-key), or else --insecure.'],
    ['--host localhost.example --tls-cert c --tls-key k', {}, 'so it needs authentication'],
  ])('refuse %s %o', (line, environment, message) => {
    expect(() => settings(line, environment)).toThrow(message);
  });

  it.each([
    '--host ::1',
    '--host 0.0.0.0 --insecure',
    '--host :: --tls-cert c --tls-key k --users u',
    '--host :: --tls-cert c --tls-key k --tls-client-ca a',
  ])('allow %s', (line) => {
    expect(settings(line).host).toBe(line.split(' ')[1]);
  });

  it.each([
    ['{"tlsCert":"c"}', 'The top level has the unknown key "tlsCert". Did you mean "tls-cert"?'],
    ['{"port":"80"}', '/port must be integer.'],
  ])('refuse the file %s', (content, message) => {
    const file = join(scratchFolder({ file: content }), 'file');
    expect(() => settings(`--settings ${file}`)).toThrow(`${file}: ${message}`);
  });

  it('pass over every variable that the tests and the benchmark read', () => {
    const folder = join(projectRoot, 'test');
    const variables = readdirSync(folder, { recursive: true })
      .filter((file) => /\.(?:ts|js|py|yml|yaml|sh)$/.test(file))
      .flatMap((file) => [...readFileSync(join(folder, file), 'utf8').matchAll(VARIABLE_READ)])
      .map(([, variable]) => variable)
      .filter((variable) => !SETTINGS.some((setting) => setting.variable === variable));
    expect(variables).toContain('RTPOL_FUZZ_RUNS');
    for (const variable of new Set(variables)) {
      expect(settings('', { [variable]: '1' })).toEqual(settings(''));
    }
  });

  it('hold every limit', () => {
    const { maxHistoryBytes, ...fixed } = DEFAULT_LIMITS;
    expect(limitsAmong(settings(''))).toStrictEqual(fixed);
    expect(limitsAmong(settings(`--max-history-bytes ${maxHistoryBytes}`))).toEqual(DEFAULT_LIMITS);
  });

  it('have the limits and defaults that docs/reference/settings.md lists', () => {
    const page = readFileSync(join(projectRoot, 'docs/reference/settings.md'), 'utf8');
    const listed = Array.from(page.matchAll(/^\| `--([\w-]+)` \| (\d*)/gm), ([, ...cells]) => cells);
    const limits = SETTINGS.filter(({ name }) => /^max-|-timeout$/.test(name));
    expect(listed).toEqual(limits.map(({ name, byDefault = '' }) => [name, String(byDefault)]));
  });
});
