// Writes a whole configuration as RFC 9067 or as OpenConfig.
import { jsonText, xmlText } from '../../formats/documents/document.ts';
import { yamlText } from '../../formats/documents/yaml.ts';
import { toOpenConfig } from '../../formats/openconfig/write/to-openconfig.ts';
import { readTree } from '../../yang/codec/read.ts';
import { RtpolError } from '../../yang/errors.ts';
import { checkRoom } from '../../yang/heap.ts';
import { printableJson } from '../../yang/printable.ts';
import { runToEnd } from '../../yang/work.ts';
import type { Engine } from '../engine.ts';
import type { Loaded } from '../load.ts';

export const DOCUMENT_FORMATS = ['json', 'xml', 'yaml', 'openconfig', 'openconfig-yaml'] as const;
export type DocumentFormat = (typeof DOCUMENT_FORMATS)[number];

/** The bytes of heap that it takes to lay out one character of compact JSON. */
const [JSON_GROWTH, YAML_GROWTH] = [5, 16];

interface Converted {
  readonly text: string;
  /** What the user should know about the text. */
  readonly notices: readonly string[];
}

export function convert(loaded: Loaded, to: DocumentFormat): Converted {
  if (!DOCUMENT_FORMATS.includes(to))
    throw new RtpolError({
      tag: 'invalid-value',
      message: `"to" must be one of ${DOCUMENT_FORMATS.join(', ')}.`,
    });
  const { engine, tree } = loaded;
  if (to === 'xml') return { text: xmlText(engine.schema, tree), notices: [] };
  const { text, notices } = to.startsWith('openconfig')
    ? asOpenConfig(loaded)
    : { text: jsonText(engine.schema, tree), notices: [] };
  return { text: laidOut(text, to.endsWith('yaml')), notices };
}

/** Takes a RESTCONF server's reply. It is not validated, since it lacks what the user may not read. */
export function rewrite({ schema, limits }: Engine, reply: string, to: 'json' | 'xml' | 'yaml'): string {
  const tree = runToEnd(readTree(Buffer.from(reply), 'json', { schema, limits }));
  return to === 'xml' ? xmlText(schema, tree) : laidOut(jsonText(schema, tree), to === 'yaml');
}

function laidOut(text: string, isYaml: boolean): string {
  checkRoom(text.length * (isYaml ? YAML_GROWTH : JSON_GROWTH));
  const json: unknown = JSON.parse(text);
  // YAML's quoted texts have JSON's escapes.
  return printableJson(isYaml ? yamlText(json) : `${JSON.stringify(json, null, 2)}\n`);
}

function asOpenConfig({ name: file, compiled }: Loaded): Converted {
  try {
    const { json, notes } = toOpenConfig(compiled.model);
    return { text: JSON.stringify(json), notices: notes.map((note) => `${file}: ${note}`) };
  } catch (error) {
    throw error instanceof RtpolError ? error.map((problem) => ({ ...problem, file })) : error;
  }
}
