// What RPKI validators export: rpki-client's json and csv, and Routinator's json, jsonext, csv, csvcompat and csvext.
import { readFile } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { LONGEST_PREFIX } from '../../evaluator/model/prefix-range.ts';
import { VrpTable } from '../../evaluator/route/vrp-table.ts';
import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  JsonScanner,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
} from '../../yang/codec/json-scanner.ts';
import { toUtf8 } from '../../yang/codec/to-utf8.ts';
import { RtpolError } from '../../yang/errors.ts';
import { parsePrefix } from '../../yang/types/ip.ts';
import { folded, forEachRow, withoutZeroFraction } from '../csv.ts';
import { unreadable } from '../documents/document.ts';
import { refuse } from './route-decoder.ts';
import { decompressed } from './route-file.ts';

const MAX_NESTING = 20;
const ASN = /^(?:AS)?\d{1,10}$/;
const CSV_COLUMNS = ['ASN', 'IP Prefix', 'Max Length'].map(folded);
const NOT_VRPS =
  'This is not what a validator exports: JSON with "roas", or CSV whose first line has the columns ASN, IP Prefix and Max Length.';

export async function readVrpFile(file: string): Promise<VrpTable> {
  try {
    const chunks: Buffer[] = [];
    for await (const chunk of await decompressed(Readable.from(await readFile(file)))) chunks.push(chunk);
    // A plain file is one chunk, of up to hundreds of megabytes.
    return readVrps(toUtf8(chunks.length === 1 ? chunks[0]! : Buffer.concat(chunks), 'utf-8'));
  } catch (error) {
    throw error instanceof RtpolError
      ? error.map((problem) => ({ ...problem, file }))
      : unreadable(file, error);
  }
}

function readVrps(content: Buffer): VrpTable {
  const table = new VrpTable();
  const json = new JsonScanner(content, MAX_NESTING, { sharesText: true });
  if (json.peek() === OPEN_OBJECT) readJson(json, table);
  else readCsv(content.toString(), table);
  // An export that failed must not make every route "not-found".
  return table.size > 0 ? table : refuse('There are no ROAs in it.');
}

function readJson(json: JsonScanner, table: VrpTable): void {
  let hasRoas = false;
  json.open(OPEN_OBJECT);
  while (json.hasNext(CLOSE_OBJECT)) {
    if (json.readName() !== 'roas') json.skipValue();
    else {
      hasRoas = true;
      json.open(OPEN_ARRAY);
      while (json.hasNext(CLOSE_ARRAY)) readRoa(json, table);
    }
  }
  json.expectEnd();
  if (!hasRoas) refuse(NOT_VRPS);
}

function readRoa(json: JsonScanner, table: VrpTable): void {
  let [asn, prefix, maxLength] = ['', '', ''];
  json.open(OPEN_OBJECT);
  const start = json.offset;
  while (json.hasNext(CLOSE_OBJECT)) {
    const name = json.readName();
    if (name === 'asn') asn = scalar(json);
    else if (name === 'prefix') prefix = scalar(json);
    else if (name === 'maxLength') maxLength = scalar(json);
    else json.skipValue();
  }
  const fault = add(table, asn, prefix, maxLength);
  if (fault) refuse(fault, json.lineAt(start));
}

function scalar(json: JsonScanner): string {
  return json.peek() === QUOTE ? json.readString() : withoutZeroFraction(json.readLiteral());
}

function readCsv(text: string, table: VrpTable): void {
  let header: string[] | undefined;
  let columns: number[] = [];
  forEachRow(text, (cells, line) => {
    if (!header) {
      const keys = (header = cells.map(folded));
      columns = CSV_COLUMNS.map((key) => keys.indexOf(key));
      if (columns.includes(-1)) refuse(NOT_VRPS);
      return;
    }
    // The later columns must be there too, or a length may have been cut.
    if (cells.length < header.length) refuse("This row lacks the header's columns.", line);
    // Routinator does not quote a URI's commas.
    const shift = header[0] === 'uri' ? cells.length - header.length : 0;
    const [asn, prefix, maxLength] = columns.map((column) => cells[column + shift]!);
    const fault = add(table, asn!, prefix!, withoutZeroFraction(maxLength!));
    if (fault) refuse(fault, line);
  });
  if (!header) refuse(NOT_VRPS);
}

/** Gives the fault, if there is one. */
function add(table: VrpTable, asnText: string, prefixText: string, maxText: string): string | undefined {
  const asn = ASN.test(asnText) ? Number(asnText.startsWith('AS') ? asnText.slice(2) : asnText) : Infinity;
  if (asn > 0xffffffff) return 'This ROA needs an AS number, such as 64496 or AS64496.';
  const prefix = parsePrefix(prefixText);
  if (!prefix) return 'This ROA needs a prefix, such as 192.0.2.0/24.';
  const maxLength = /^\d+$/.test(maxText) ? Number(maxText) : -1;
  const longest = LONGEST_PREFIX[prefix.family];
  if (maxLength < prefix.length || maxLength > longest)
    return `This ROA needs a maximum length from ${prefix.length} to ${longest}.`;
  table.add(prefix, maxLength, asn);
  return undefined;
}
