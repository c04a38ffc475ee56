// Exits with 0 if the server that the RTPOL_* variables describe is ready.
import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import { resolveSettings } from '../dist/cli/settings/resolve-settings.js';

const LOOPBACK_OF = { '0.0.0.0': '127.0.0.1', localhost: '127.0.0.1', '::': '::1' };

try {
  const { host, port, tlsCert } = resolveSettings({}, process.env);
  const request = (tlsCert ? https : http).get({
    host: LOOPBACK_OF[host] ?? host,
    port,
    path: '/readyz',
    agent: false,
    // The certificate names the public host, not this address. No secret is sent.
    rejectUnauthorized: false,
    signal: AbortSignal.timeout(5000),
  });
  const [response] = await once(request, 'response');
  response.resume();
  if (response.statusCode !== 200) throw new Error(`/readyz answered ${response.statusCode}`);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
