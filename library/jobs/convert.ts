// Writes a whole configuration as RFC 9067 or as OpenConfig.
import { jsonText, xmlText } from '../../formats/documents/document.ts';
import { yamlText } from '../../formats/documents/yaml.ts';
import { toOpenConfig } from '../../formats/openconfig/write/to-openconfig.ts';
import { RtpolError } from '../../yang/errors.ts';
import { checkRoom } from '../../yang/heap.ts';
import { printableJson } from '../../yang/printable.ts';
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
  const isYaml = to.endsWith('yaml');
  checkRoom(text.length * (isYaml ? YAML_GROWTH : JSON_GROWTH));
  const json: unknown = JSON.parse(text);
  // YAML's quoted texts have JSON's escapes.
  return { text: printableJson(isYaml ? yamlText(json) : `${JSON.stringify(json, null, 2)}\n`), notices };
}

function asOpenConfig({ name: file, compiled }: Loaded): Converted {
  try {
    const { json, notes } = toOpenConfig(compiled.model);
    return { text: JSON.stringify(json), notices: notes.map((note) => `${file}: ${note}`) };
  } catch (error) {
    throw error instanceof RtpolError ? error.map((problem) => ({ ...problem, file })) : error;
  }
}
