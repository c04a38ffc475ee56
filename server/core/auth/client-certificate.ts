// TLS checks a certificate only in the handshake, and a connection may outlast its authority or its dates.
import { X509Certificate } from 'node:crypto';
import type { DetailedPeerCertificate, TLSSocket } from 'node:tls';
import { memoizeWeakly } from '../../../yang/memoize.ts';
import type { Credential } from './credential.ts';
import type { Reloaded } from './reloaded.ts';
import { certificatesIn, type TlsParts } from './tls-files.ts';
import { USER_NAME } from './users-file.ts';

/** Latest first, so that a renewed authority is found before its expired self. */
const authoritiesOf = memoizeWeakly(({ ca }: TlsParts) =>
  (ca ? certificatesIn(ca) : [])
    .map((pem) => new X509Certificate(pem))
    .sort((a, b) => expiryOf(b) - expiryOf(a)),
);

/** The user of a certificate that the handshake trusted, if it still holds. */
export function certifiedUser(
  socket: TLSSocket,
  files: Reloaded<TlsParts>,
): (Credential & { readonly user: string }) | undefined {
  if (!socket.authorized) return undefined;
  const peer = socket.getPeerCertificate(true) as Partial<DetailedPeerCertificate> | null;
  // A subject may have several common names.
  const user: unknown = peer?.subject?.CN;
  if (typeof user !== 'string' || !USER_NAME.test(user)) return undefined;
  const chain = chainOf(peer as DetailedPeerCertificate);
  const trustUnder = memoizeWeakly((parts: TlsParts) => ({
    until: trustedUntil(chain, authoritiesOf(parts)),
  }));
  const isCurrent = (): boolean => Date.now() <= trustUnder(files.current).until;
  return isCurrent() ? { user, isCurrent } : undefined;
}

function chainOf(peer: DetailedPeerCertificate): X509Certificate[] {
  const links = new Set([peer]);
  // A root is its own issuer, and a chain may also end short of it.
  for (const { issuerCertificate } of links as Set<Partial<DetailedPeerCertificate>>)
    if (issuerCertificate) links.add(issuerCertificate);
  return Array.from(links, ({ raw }) => new X509Certificate(raw));
}

/** When the first certificate on the way to a trusted root expires. 0 if there is no such way. */
function trustedUntil([own, ...shown]: X509Certificate[], authorities: readonly X509Certificate[]): number {
  // The client chose what it showed, so each signature is checked again.
  const issuers = [...authorities, ...shown.filter(({ ca }) => ca)];
  const way = new Set([own!]);
  for (const link of way) {
    if (link.subject === link.issuer && authorities.some(({ raw }) => raw.equals(link.raw)))
      return Math.min(...Array.from(way, expiryOf));
    const issuer = issuers.find((one) => link.checkIssued(one) && link.verify(one.publicKey));
    if (issuer) way.add(issuer);
  }
  return 0;
}

function expiryOf({ validTo }: X509Certificate): number {
  return Date.parse(validTo);
}
