/**
 * The same XML, with its text outside ASCII as character references. ncclient 0.6.13 reads 4096 bytes at a
 * time, and loses the session if a character straddles two reads.
 */
export function withAsciiText(xml: string): string {
  if (Buffer.byteLength(xml) === xml.length) return xml;
  return xml.replace(/>[^<]+/g, (text) =>
    text.replace(/\P{ASCII}/gu, (character) => `&#${character.codePointAt(0)!};`),
  );
}
