import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { projectRoot, rtpol, scratchFolder, serveProcess } from '../support/command.ts';
import { basic, usersFile } from '../support/credentials.ts';
import { eventually } from '../support/eventually.ts';
import { describeWith } from '../support/prerequisites.ts';
import { JSON_TYPE, RUNNING, testServer } from '../support/server.ts';
import { bird, birdc, startBird } from './bird-process.ts';

const PASSWORD = 'correct horse battery';
const TARGET = '/restconf/ds/ietf-datastores:operational/rtpol:targets/target=rs-1';
const ROUTES = ['192.0.2.0/24', '198.51.100.0/24', '203.0.113.0/24'];

const accepting = (prefix) => {
  const entry = { 'ip-prefix': prefix, 'mask-length-lower': 24, 'mask-length-upper': 24 };
  const statement = {
    name: 'own',
    conditions: { 'match-prefix-set': { 'prefix-set': 'own' } },
    actions: { 'policy-result': 'accept-route' },
  };
  return {
    'ietf-routing-policy:routing-policy': {
      'defined-sets': {
        'prefix-sets': {
          'prefix-set': [{ name: 'own', mode: 'ipv4', prefixes: { 'prefix-list': [entry] } }],
        },
      },
      'policy-definitions': { 'policy-definition': [{ name: 'in', statements: { statement: [statement] } }] },
    },
    'rtpol:attachment-points': {
      'attachment-point': [{ name: 'a', 'apply-policy': { 'import-policy': ['in'] } }],
    },
    'rtpol:targets': { target: [{ name: 'rs-1', language: 'bird' }] },
  };
};

function startSync(args, options) {
  const child = spawn(process.execPath, [join(projectRoot, 'dist/bin/rtpol.js'), 'sync', ...args], {
    stdio: 'ignore',
    ...options,
  });
  onTestFinished(() => child.kill('SIGKILL'));
  return { child, exited: once(child, 'exit') };
}

describeWith([bird, birdc], 'sync beside BIRD', () => {
  it('follows the commits of an operator, through a failed reload and a restart of the server', async () => {
    const cwd = scratchFolder({
      'seed.json': JSON.stringify(accepting(ROUTES[0])),
      'policy.conf': 'filter a_import { reject; }\n',
    });
    const file = join(cwd, 'policy.conf');
    chmodSync(file, 0o640);
    const router = await startBird(`router id 192.0.2.1;
      include "${file}";
      protocol static { ipv4 { import filter a_import; }; ${ROUTES.map((one) => `route ${one} blackhole;`).join(' ')} }`);
    const accepted = async () => (await router('show route')).match(/^[\d.]+\/24/gm);

    const users = await usersFile({ bob: PASSWORD });
    const serve = [
      '--users',
      users,
      '--data-dir',
      join(cwd, 'data'),
      '--load',
      join(cwd, 'seed.json'),
      '--load',
      'examples/roles.json',
    ];
    const server = await serveProcess(serve);
    const send = (path, method, json) =>
      fetch(server.url + path, {
        method,
        body: JSON.stringify(json),
        headers: { ...basic('bob', PASSWORD), 'content-type': JSON_TYPE, accept: JSON_TYPE },
      });
    const commit = async (json) => {
      expect((await send(RUNNING, 'PUT', { 'ietf-restconf:data': json })).status).toBe(204);
    };
    const shows = (revision, error) =>
      eventually(async () => {
        const [target] = (await (await send(TARGET)).json())['rtpol:target'];
        expect([target['applied-revision'], target['last-error']]).toEqual([revision, error]);
      });
    const reloads = () => readFileSync(join(cwd, 'reloads'), 'utf8').length;

    const check = `${bird.path} -p -c ${router.folder}/bird.conf`;
    // For one prefix, BIRD takes the text and the command fails afterwards.
    const reload = `echo >> reloads; ${birdc.path} -s ${router.folder}/bird.ctl configure && ! grep -q ${ROUTES[2]} policy.conf`;
    const { child, exited } = startSync(
      [
        '--url',
        server.url,
        '--user',
        'bob',
        '--target',
        'rs-1',
        '--output',
        file,
        '--check',
        check,
        '--reload',
        reload,
      ],
      { cwd, env: { ...process.env, RTPOL_PASSWORD: PASSWORD } },
    );
    await shows('1');
    await eventually(async () => expect(await accepted()).toEqual([ROUTES[0]]));
    const first = readFileSync(file, 'utf8');

    const described = accepting(ROUTES[0]);
    described['rtpol:targets'].target[0].description = 'The text stays.';
    await commit(described);
    await shows('2');
    expect(reloads()).toBe(1);

    await commit(accepting(ROUTES[2]));
    const failed = expect.stringMatching(
      /^Revision 3 is not applied. The reload failed \(it exited with 1: BIRD/,
    );
    await shows('2', failed);
    expect(readFileSync(file, 'utf8')).toBe(first);
    await eventually(async () => expect(await accepted()).toEqual([ROUTES[0]]));

    server.child.kill('SIGKILL');
    await server.exited;
    await serveProcess(serve, { port: new URL(server.url).port });
    await shows('2', failed);

    // BIRD's own file needs the filter of the point `a`.
    const renamed = accepting(ROUTES[1]);
    renamed['rtpol:attachment-points']['attachment-point'][0].name = 'b';
    await commit(renamed);
    await shows('2', expect.stringMatching(/^Revision 4 .* check failed .*bird.conf:3/));

    await commit(accepting(ROUTES[1]));
    await shows('5');
    await eventually(async () => expect(await accepted()).toEqual([ROUTES[1]]));
    expect(statSync(file).mode & 0o777).toBe(0o640);
    child.kill('SIGTERM');
    expect(await exited).toEqual([0, null]);
  });
});

describe('sync', () => {
  async function start() {
    const server = await testServer({ configuration: accepting(ROUTES[0]) });
    const cwd = scratchFolder();
    const args = ['--url', server.url, '--target', 'rs-1', '--output', 'out'];
    return {
      ...server,
      cwd,
      args,
      sync: (...more) =>
        rtpol(['sync', '--once', ...args, ...more], { cwd, env: { ...process.env, RTPOL_PASSWORD: 'x' } }),
      commit: (prefix) => server.send('PUT', RUNNING, { 'ietf-restconf:data': accepting(prefix) }),
      state: async () => (await server.get(TARGET)).body['rtpol:target'][0],
      read: (name) => readFileSync(join(cwd, name), 'utf8'),
    };
  }

  it('reloads after a crash in the middle, whether or not the text has gone back since', async () => {
    const { sync, commit, read, state } = await start();
    const reload = ['--reload', 'cp out running'];
    await sync(...reload);
    const first = read('out');
    for (const [next, revision] of [
      [ROUTES[0], '3'],
      [ROUTES[1], '5'],
    ]) {
      await commit(ROUTES[1]);
      // The router may or may not have the text by then.
      const crash = next === ROUTES[0] ? 'cp out running; kill -9 $PPID' : 'kill -9 $PPID';
      expect((await sync('--reload', crash)).status).toBe('SIGKILL');
      expect(read('out')).not.toBe(first);
      await commit(next);
      expect(await sync(...reload)).toMatchObject({ status: 0, stdout: `Applied revision ${revision}.\n` });
      expect([read('running'), (await state())['applied-revision']]).toEqual([
        expect.stringContaining(next),
        revision,
      ]);
    }
  });

  it('does not take the right file for a loaded one, and mends an edited one', async () => {
    const { sync, send, cwd, read } = await start();
    const { text } = (
      await send('POST', '/restconf/operations/rtpol:render', { 'rtpol:input': { target: 'rs-1' } })
    ).body['rtpol:output'];
    symlinkSync('real', join(cwd, 'out'));
    for (const content of [text, text, 'edited']) {
      writeFileSync(join(cwd, 'real'), content);
      await sync('--reload', 'echo "x$RTPOL_PASSWORD" >> reloads');
    }
    expect([read('reloads'), read('real'), lstatSync(join(cwd, 'out')).isSymbolicLink()]).toEqual([
      'x\nx\n',
      text,
      true,
    ]);
  });

  it('leaves no first file behind if it fails, and reports any output', async () => {
    const { sync, cwd, state } = await start();
    const { status } = await sync(
      '--check',
      String.raw`printf 'bad\0\033\357\277\277'; exit 3`,
      '--reload',
      'touch reloaded',
    );
    expect([status, readdirSync(cwd)]).toEqual([1, ['.out.rtpol']]);
    expect((await state())['last-error']).toContain('exited with 3: bad\\x00\\x1b\ufffd');
    expect((await sync('--reload', 'sleep 60', '--timeout', '1')).stderr).toContain('killed after 1 second');
  });

  it('keeps the file if the target is gone, or the server', async () => {
    const { sync, send, read, close } = await start();
    await sync();
    const text = read('out');
    await send('DELETE', `${RUNNING}/rtpol:targets`);
    expect(await sync()).toMatchObject({
      status: 4,
      stderr: expect.stringContaining('There is no target "rs-1"'),
    });
    await close();
    expect([(await sync()).status, read('out')]).toEqual([4, text]);
  });

  it('keeps a second run off its file, even through a link, and not off the next file', async () => {
    const { args, url, cwd, read, state } = await start();
    const check = 'touch checking; until test -e go; do sleep 0.05; done';
    const first = startSync([...args, '--once', '--check', check, '--reload', 'cp out running'], { cwd });
    await eventually(() => expect(existsSync(join(cwd, 'checking'))).toBe(true));
    symlinkSync('out', join(cwd, 'link'));
    const second = (output) =>
      rtpol(['sync', '--once', '--url', url, '--target', 'rs-1', '--output', output], { cwd });
    const results = [await second('out'), await second('link'), await second('next')];
    writeFileSync(join(cwd, 'go'), '');
    expect(results.map(({ status }) => status)).toEqual([4, 4, 0]);
    expect(results[0].stderr).toBe('out: Another rtpol sync is keeping this file.\n');
    expect([await first.exited, read('running')]).toEqual([[0, null], read('next')]);
    expect([(await second('out')).status, (await state())['applied-revision']]).toEqual([0, '1']);
  });

  it('finishes a reload before it stops', async () => {
    const { args, cwd, state } = await start();
    const { exited } = startSync([...args, '--reload', 'kill $PPID; sleep 0.2; touch done'], { cwd });
    expect([await exited, existsSync(join(cwd, 'done'))]).toEqual([[0, null], true]);
    expect(await state()).toMatchObject({ 'applied-revision': '1' });
  });
});
