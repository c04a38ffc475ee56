// The certificates and key of one end of TLS: the listener's, or those for etcd.
import { createPrivateKey, X509Certificate } from 'node:crypto';
import { createSecureContext } from 'node:tls';
import type { Logger } from 'pino';
import { readText } from '../../../formats/documents/document.ts';
import { RtpolError } from '../../../yang/errors.ts';
import { Reloaded } from './reloaded.ts';

/** Holds either the files' paths or their PEM texts. `cert` and `key` come together. */
export type TlsParts = Readonly<Record<'cert' | 'key' | 'ca', string | undefined>>;

/** It also finds a certificate that the end of the file cuts short. */
const CERTIFICATE = /-----BEGIN [A-Z\d ]*CERTIFICATE-----.*?(?:-----END [A-Z\d ]+-----|$)/gs;

/** A new certificate is never used with the old key. A listener's `ca` becomes '' if its last authority is taken out. */
export function openTlsFiles(paths: TlsParts, log: Logger, end: 'listener' | 'client'): Reloaded<TlsParts> {
  const files = Object.values(paths).filter((file) => file !== undefined);
  return new Reloaded(files, () => readTlsFiles(paths), {
    onReload({ cert }) {
      log.info({ files, expires: cert && new X509Certificate(cert).validTo }, 'Read the changed TLS files');
    },
    onFault(cause) {
      log.error({ cause }, 'The changed TLS files cannot be used. The last ones stay.');
    },
    salvage(last) {
      // Revoking must not wait for a fault in the other files to be mended.
      const ca = end === 'listener' && paths.ca ? authoritiesLeftIn(paths.ca) : undefined;
      if (ca === undefined || ca === last.ca) return last;
      log.warn({ file: paths.ca }, `Trusting ${ca ? "the changed file's" : 'no'} authorities for clients`);
      return { ...last, ca };
    },
  });
}

/** Undefined if the file is missing or damaged, and so does not tell. */
function authoritiesLeftIn(file: string): string | undefined {
  try {
    return readText(file).includes('-----') ? readCertificates(file) : '';
  } catch {
    return undefined;
  }
}

function readTlsFiles(paths: TlsParts): TlsParts {
  const cert = paths.cert && readCertificates(paths.cert);
  const key = paths.key && readText(paths.key);
  const ca = paths.ca && readCertificates(paths.ca);
  if (cert === undefined) return { cert, key, ca };
  try {
    // OpenSSL accepts a key of another algorithm than the certificate's, and then fails every handshake.
    if (!new X509Certificate(cert).checkPrivateKey(createPrivateKey(key!)))
      throw new Error('It belongs to another certificate.');
    createSecureContext({ cert, key });
  } catch (error) {
    const message = `This is not an unencrypted PEM key for ${paths.cert!}: ${(error as Error).message}`;
    throw new RtpolError({ tag: 'invalid-value', file: paths.key, message });
  }
  return { cert, key, ca };
}

/** Node.js itself passes over an authority that it cannot read. */
function readCertificates(file: string): string {
  const pem = readText(file);
  if (pem.includes('-----BEGIN X509 CRL-----')) {
    const message =
      'This holds a revocation list, which rtpol cannot apply: the certificates on it would still get in.';
    throw new RtpolError({ tag: 'invalid-value', file, message });
  }
  const broken = certificatesIn(pem).findIndex((block) => !isCertificate(block));
  if (broken < 0) return pem;
  const message =
    broken === 0 ? 'This is not a certificate in PEM.' : `Certificate ${broken + 1} is damaged or cut short.`;
  throw new RtpolError({ tag: 'invalid-value', file, message });
}

/** A text without any gives one that is empty. */
export function certificatesIn(pem: string): string[] {
  return pem.match(CERTIFICATE) ?? [''];
}

function isCertificate(pem: string): boolean {
  try {
    new X509Certificate(pem);
    return true;
  } catch {
    return false;
  }
}
