// What yanglint and rtpol each make of a configuration, in a form that can be compared.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SaxesParser } from 'saxes';
import { yanglint } from '../support/prerequisites.ts';
import { MODULE_FOLDER, problemsOf, read } from '../yang/tree/models.ts';
import { violationsOf } from '../yang/tree/random-edits.ts';

const BUILT_IN = join(import.meta.dirname, '../../yang/modules');
const filesIn = (folder, ...names) => names.map((name) => join(folder, `${name}.yang`));

const MODULES = {
  constraints: filesIn(MODULE_FOLDER, 'constraints', 'constraints-more'),
  'routing policy': filesIn(
    BUILT_IN,
    'ietf-datastores',
    'rtpol',
    'ietf-routing-policy',
    'ietf-routing',
    'ietf-interfaces',
    'iana-if-type',
    'ietf-bgp-policy',
    'iana-bgp-types',
    'iana-bgp-community-types',
  ),
};

/** What yanglint prints, or else its complaint. */
export function askYanglint(model, text, encoding, output = 'json') {
  const folder = mkdtempSync(join(tmpdir(), 'rtpol-yanglint-'));
  try {
    const file = join(folder, `document.${encoding}`);
    // yanglint takes no empty file, which is what an empty tree is in XML.
    writeFileSync(file, text || '\n');
    const options = ['-t', 'config', '-f', output, '-D', '-p', BUILT_IN, '-p', MODULE_FOLDER];
    const { status, stdout, stderr } = spawnSync(yanglint.path, [...options, ...MODULES[model], file], {
      encoding: 'utf8',
      env: { ...process.env, TZ: 'UTC' },
    });
    if (status === 0) return { printed: stdout };
    if (!stderr.includes('input data file')) throw new Error(`yanglint did not judge the data: ${stderr}`);
    return { complaint: stderr };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function askRtpol(text, encoding) {
  let tree;
  const problems = problemsOf(() => (tree = read(text, encoding)));
  return { tree, problems: tree ? violationsOf(tree) : problems };
}

/** The data of a document, without its layout, its prefixes or the order of unlike siblings. */
export function parsed(text, encoding) {
  if (encoding === 'json') return JSON.parse(text);
  const parser = new SaxesParser({ xmlns: true, fragment: true });
  const open = [{}];
  parser.on('opentag', ({ uri, local }) => {
    const element = {};
    (open.at(-1)[`{${uri}}${local}`] ??= []).push(element);
    open.push(element);
  });
  parser.on('text', (content) => {
    if (content.trim() === '') return;
    open.at(-1).text = content.replace(/([\w-]+):/g, (whole, prefix) => {
      const uri = parser.resolve(prefix);
      return uri ? `{${uri}}` : whole;
    });
  });
  parser.on('closetag', () => open.pop());
  parser.write(text).close();
  return open[0];
}
