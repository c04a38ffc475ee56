// A bare NETCONF client, for what ncclient would not send.
import { once } from 'node:events';
import { connect } from 'node:net';
import ssh2 from 'ssh2';
import { onTestFinished } from 'vitest';
import { Deframer, framed } from '../../../server/netconf/framing.ts';
import { testServer } from '../../support/server.ts';

export const BASE = 'urn:ietf:params:xml:ns:netconf:base:1.0';
export const LOCK = '<lock><target><running/></target></lock>';

export function netconfServer({ settings, ...options } = {}) {
  return testServer({ ...options, settings: { netconfPort: 0, ...settings } });
}

export function hello(version, more = '') {
  const capability = `<capability>urn:ietf:params:netconf:base:${version}</capability>`;
  return `<hello xmlns="${BASE}"><capabilities>${capability}</capabilities>${more}</hello>]]>]]>`;
}

export const rpcOf = (operation, id = 1) => `<rpc message-id="${id}" xmlns="${BASE}">${operation}</rpc>`;

/** The text of each element of that name. */
export function texts(xml, name) {
  return Array.from(xml.matchAll(new RegExp(`<${name}(?: [^>]*)?>([^<]*)<`, 'g')), ([, text]) => text);
}

export async function sshClient({ netconfPort }, login = {}) {
  const client = new ssh2.Client();
  const socket = connect({ host: '127.0.0.1', port: netconfPort, noDelay: true });
  onTestFinished(() => void socket.destroy());
  await once(
    client.on('error', () => undefined).connect({ sock: socket, username: 'alice', ...login }),
    'ready',
  );
  const request = (method, ...args) =>
    new Promise((resolve, reject) => {
      client[method](...args, (error, result) => (error ? reject(error) : resolve(result)));
    });
  return { socket, request };
}

/** `next` gives undefined once the server has closed the channel. */
export async function openSession(server, { version = '1.1', greeting = hello(version), login } = {}) {
  const { socket, request } = await sshClient(server, login);
  const channel = await request('subsys', 'netconf');
  const input = channel[Symbol.asyncIterator]();
  const deframer = new Deframer(2 ** 30);
  const framing = version === '1.1' ? 'chunked' : 'marked';

  async function next(expected = framing) {
    for (;;) {
      const message = deframer.next(expected);
      if (message) return String(message);
      const { done, value } = await input.next();
      if (done) return undefined;
      deframer.push(value);
    }
  }

  function send(message) {
    channel.write(framed(message, framing, true));
    return next();
  }

  const serverHello = await next('marked');
  channel.write(greeting);
  const [id] = texts(serverHello, 'session-id');
  return { id, serverHello, socket, channel, next, send, rpc: (operation) => send(rpcOf(operation)) };
}
