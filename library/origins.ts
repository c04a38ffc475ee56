// Where the parts of a configuration came from.
import type { Document, Written } from '../formats/documents/document.ts';
import type { OpenedDocument } from '../formats/documents/open-document.ts';
import type { OtherLine, TextFinding } from '../formats/routers/model.ts';
import { detectEncoding, locate } from '../yang/codec/read.ts';
import { toUtf8 } from '../yang/codec/to-utf8.ts';
import { RtpolError } from '../yang/errors.ts';
import type { DataPath, Schema } from '../yang/model.ts';

export interface Origin {
  readonly file: string;
  readonly line: number | undefined;
  /** The file does not spell the part out, as with the deny at the end of a route-map. */
  readonly isImplied: boolean;
  readonly written: Written | undefined;
}

/** A server's configuration has neither. */
export interface Place {
  readonly file?: string | undefined;
  readonly line?: number | undefined;
}

/** Such as `edge.conf:12`. Empty without a file. */
export function placeText({ file, line }: Place = {}): string {
  return file === undefined ? '' : line === undefined ? file : `${file}:${line}`;
}

export interface Origins {
  /** Whether any of the files is a router's own text. */
  readonly hasRouterText: boolean;
  /** The router's own name, if its text gives one. */
  readonly hostname: string | undefined;
  /** The router's own, by which other routers' internal sessions find it. */
  readonly addresses: readonly string[];
  /** Whether routes can pass from one of its VRFs to another. */
  readonly joinsInstances: boolean;
  /** What leaves it unknown what the router holds, such as a block that is never closed. */
  readonly damage: string | undefined;
  /** The lines of such text that may bear on routes, and that the configuration does not hold. */
  readonly otherLines: readonly (OtherLine & { readonly file: string })[];
  readonly findings: readonly (TextFinding & { readonly file: string })[];
  /** The policies and lists that such text applies where there is no attachment point, such as to OSPF. */
  readonly otherUses: ReadonlySet<string>;
  /** The origin of a part that a router's text gave. This is a mere lookup. */
  readonly inRouterText: (path: DataPath) => Origin | undefined;
  /** The origin of each part, in any kind of file. This parses the files again, so ask for all the paths at once. */
  readonly of: (paths: readonly DataPath[]) => (Origin | undefined)[];
}

/** The documents must parse. If they are longer than `mostBytes` together, only routers' text keeps its lines. */
export function originsOf(
  schema: Schema,
  documents: readonly OpenedDocument[],
  mostBytes = Infinity,
): Origins {
  const routers = documents.flatMap(({ name, converted }) => (converted?.router ? { name, converted } : []));
  const facts = routers.map((file) => ({ ...file.converted.router, file }));
  const inRouterText = lookupIn(routers);
  const bytes = documents.reduce((sum, { content }) => sum + content.length, 0);
  return {
    hasRouterText: routers.length > 0,
    hostname: facts.findLast(({ hostname }) => hostname !== undefined)?.hostname,
    addresses: facts.flatMap(({ addresses }) => addresses ?? []),
    damage: facts.find(({ damage }) => damage !== undefined)?.damage,
    joinsInstances: facts.some(({ joinsInstances }) => joinsInstances),
    otherLines: facts.flatMap(({ file, otherLines = [] }) =>
      otherLines.map((one) => ({ ...one, ...placeIn(file, one.line) })),
    ),
    findings: facts.flatMap(({ file, findings = [] }) =>
      findings.map((one) => ({ ...one, ...placeIn(file, one.line) })),
    ),
    otherUses: new Set(facts.flatMap(({ otherUses }) => [...(otherUses ?? [])])),
    inRouterText,
    of: searchIn(schema, bytes > mostBytes ? [] : documents, inRouterText),
  };
}

/** The origins of those parts alone for which `isUnchanged` holds. */
export function originsWhere(origins: Origins, isUnchanged: (path: DataPath) => boolean): Origins {
  return {
    ...origins,
    inRouterText: (path) => (isUnchanged(path) ? origins.inRouterText(path) : undefined),
    of: (paths) =>
      origins.of(paths).map((origin, index) => (isUnchanged(paths[index]!) ? origin : undefined)),
  };
}

/** Throws if a router's text is damaged. What it has lost, such as a session, would otherwise pass for removed. */
export function refuseDamage(file: string, damage: Origins['damage']): void {
  if (damage === undefined) return;
  const message = `${damage}, so it is unknown what the router holds.`;
  throw new RtpolError({ tag: 'invalid-value', file, message });
}

/** The error with the file and line of each of its problems. */
export function located(error: unknown, origins: Origins | undefined): unknown {
  if (!(error instanceof RtpolError) || !origins) return error;
  const found = origins.of(error.problems.map(({ path }) => path ?? []));
  return error.map((problem, index) => ({ ...problem, file: found[index]?.file, line: found[index]?.line }));
}

type File = Pick<OpenedDocument, 'name' | 'converted'>;

/** `line` is the part's line in the opened content, which is the user's own only if nothing was converted. */
export function originIn({ name, converted }: File, path: DataPath, line?: number): Origin {
  const found = converted ? converted.lineOf?.(path, line) : line;
  return {
    ...placeIn({ name, converted }, found),
    isImplied: converted?.router?.isImplied(path) ?? false,
    written: converted?.router?.writtenAs(path),
  };
}

function placeIn<Line extends number | undefined>(
  { name, converted }: File,
  line: Line,
): { file: string; line: Line | number } {
  return (line === undefined ? undefined : converted?.placeOf?.(line)) ?? { file: name, line };
}

function lookupIn(routers: readonly File[]): Origins['inRouterText'] {
  return (path) => routers.map((file) => originIn(file, path)).findLast(({ line }) => line !== undefined);
}

/** A part is from the last document that holds the most of its path. */
function searchIn(
  schema: Schema,
  documents: readonly OpenedDocument[],
  otherwise: Origins['inRouterText'],
): Origins['of'] {
  return (paths) => {
    if (documents.length === 0 || paths.length === 0) return paths.map(otherwise);
    const locations = documents.map(({ content }) => {
      const bytes = bytesOf(content);
      return locate(bytes, detectEncoding(bytes), schema, paths);
    });
    return paths.map((path, index) => {
      const depths = locations.map((found) => found[index]?.depth ?? 0);
      const best = depths.lastIndexOf(Math.max(...depths));
      return originIn(documents[best]!, path, locations[best]![index]?.line);
    });
  };
}

export function bytesOf(content: Document['content']): Buffer {
  if (typeof content === 'string') return toUtf8(Buffer.from(content), 'utf-8');
  return toUtf8(Buffer.from(content.buffer, content.byteOffset, content.byteLength));
}
