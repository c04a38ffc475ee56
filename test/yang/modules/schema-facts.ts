import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SaxesParser } from 'saxes';
import { yanglint } from '../../support/prerequisites.ts';

/** libyang prints an annotation's description as a bare `text`. */
const PROSE = new Set(['contact', 'description', 'organization', 'reference', 'text']);
/** Statements that are found by name, so that their order means nothing. */
const DEFINITIONS = new Set(['extension', 'feature', 'grouping', 'identity', 'typedef']);

/**
 * Every statement of a module but its prose, one a line, after libyang has compiled it with all features.
 * Modules with the same facts have the same schema, down to the typedefs and groupings that no node uses.
 */
export function schemaFacts(text, importFolder) {
  const module = parseYin(compileToYin(text, importFolder));
  const history = module.children.filter(({ keyword }) => keyword === 'revision').slice(1);
  const current = module.children.filter((statement) => !history.includes(statement));
  return factsOf(current, '');
}

function compileToYin(text, importFolder) {
  const source = withoutNameClash(text);
  const [, name] = /^module (\S+)/m.exec(source);
  const folder = mkdtempSync(join(tmpdir(), 'rtpol-module-'));
  try {
    const file = join(folder, `${name}.yang`);
    writeFileSync(file, source);
    const options = ['--format=yin', `--features=${name}:*`, `--path=${importFolder}`];
    return execFileSync(yanglint.path, [...options, file], { encoding: 'utf8', stdio: 'pipe' });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** libyang would answer with its own copy of these modules, in place of the file. */
function withoutNameClash(text) {
  const builtIn = /^module ietf-(?:datastores|inet-types|yang-library|yang-metadata|yang-types)\b/m;
  if (!builtIn.test(text)) return text;
  return text.replace(builtIn, '$&-copy').replace(/^\s*namespace\s+"/m, '$&copy:');
}

function parseYin(yin) {
  const open = [{ children: [] }];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    const statement = { keyword: name, argument: Object.values(attributes).join(' '), children: [] };
    open.at(-1).children.push(statement);
    open.push(statement);
  });
  parser.on('text', (text) => {
    if (text.trim() !== '') open.at(-1).argument += text;
  });
  parser.on('closetag', () => open.pop());
  parser.write(yin).close();
  return open[0].children[0];
}

function factsOf(statements, parentPath) {
  const kept = statements.filter(({ keyword }) => !PROSE.has(keyword));
  const definitions = kept.filter(({ keyword }) => DEFINITIONS.has(keyword));
  const ordered = kept.filter(({ keyword }) => !DEFINITIONS.has(keyword));
  definitions.sort((a, b) => labelOf(a).localeCompare(labelOf(b)));
  return [...definitions, ...ordered].flatMap((statement) => {
    const path = parentPath + labelOf(statement);
    return [path, ...factsOf(statement.children, `${path} > `)];
  });
}

function labelOf({ keyword, argument }) {
  // The argument of presence is prose (RFC 7950 section 7.5.5).
  return keyword === 'presence' ? keyword : `${keyword} ${argument}`.trim();
}
