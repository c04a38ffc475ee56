import { Command, Option } from 'commander';
import type { PolicyModel } from '../../evaluator/model/read-model.ts';
import { jsonText, xmlText } from '../../formats/documents/document.ts';
import { yamlText } from '../../formats/documents/yaml.ts';
import { toOpenConfig } from '../../formats/openconfig/write/to-openconfig.ts';
import { checkDocuments } from '../../library/load.ts';
import { RtpolError } from '../../yang/errors.ts';
import { checkRoom } from '../../yang/heap.ts';
import { printableJson } from '../../yang/printable.ts';
import { fromOption, yangDirOption, type FileOptions } from '../options.ts';
import { printNotice, streamResult } from '../output.ts';
import { readConfigurations } from '../read-configurations.ts';
import { createEngine } from '../../server/core/engine.ts';

const FORMATS = ['json', 'xml', 'yaml', 'openconfig', 'openconfig-yaml'] as const;

/** The bytes that it takes to lay out one character of compact JSON. */
const [JSON_GROWTH, YAML_GROWTH] = [5, 16];

interface ConvertOptions extends FileOptions {
  readonly to: (typeof FORMATS)[number];
}

export function convertCommand(): Command {
  return new Command('convert')
    .description("write a router's, RFC 9067, draft -17 or OpenConfig policy as RFC 9067, or as OpenConfig")
    .argument('<file>', "JSON, XML, YAML or a router's text; the dialect is told from the content")
    .addOption(
      new Option('--to <format>', 'RFC 9067 in JSON, XML or YAML, or OpenConfig in JSON or YAML')
        .choices(FORMATS)
        .default('json'),
    )
    .addOption(fromOption())
    .addOption(yangDirOption())
    .action(convert);
}

async function convert(file: string, options: ConvertOptions): Promise<void> {
  const { to } = options;
  const engine = createEngine({ yangDirs: options.yangDir });
  const { schema } = engine;
  const { tree, compiled } = checkDocuments(engine, readConfigurations(engine, [file], options));
  if (to === 'xml') await streamResult(xmlText(schema, tree));
  else {
    const text = to.startsWith('openconfig')
      ? JSON.stringify(asOpenConfig(file, compiled.model))
      : jsonText(schema, tree);
    const isYaml = to.endsWith('yaml');
    checkRoom(text.length * (isYaml ? YAML_GROWTH : JSON_GROWTH));
    const json: unknown = JSON.parse(text);
    // YAML's quoted texts have JSON's escapes.
    await streamResult(printableJson(isYaml ? yamlText(json) : `${JSON.stringify(json, null, 2)}\n`));
  }
}

function asOpenConfig(file: string, model: PolicyModel): unknown {
  try {
    const { json, notes } = toOpenConfig(model);
    for (const note of notes) printNotice(`${file}: ${note}`);
    return json;
  } catch (error) {
    throw error instanceof RtpolError ? error.map((problem) => ({ ...problem, file })) : error;
  }
}
