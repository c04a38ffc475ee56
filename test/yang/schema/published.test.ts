import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadSchema } from '../../../yang/schema/load-schema.ts';
import { readStatements } from '../../../yang/syntax/read-statements.ts';
import { substatement, substatements } from '../../../yang/syntax/statement.ts';
import { dataPath, describeWith, testData, yanglint } from '../../support/prerequisites.ts';

const FOLDERS = ['ietf', 'bgp', 'openconfig'];
const NODES = ['container', 'list', 'leaf', 'leaf-list', 'anydata', 'anyxml'];
const MESSAGES = ['rpc', 'action', 'input', 'output', 'notification'];

/** One line for each data node, of the datastore or of a message. */
function ourLines(branch, path) {
  const nodes = branch.children.flatMap((node) => {
    const here = `${path}/${node.name}`;
    const keys = node.keys?.map(({ name }) => name).join('') ?? '';
    const line = `${here} ${node.keyword ?? node.kind} config=${node.config} key=${keys} musts=${node.musts.length}`;
    return [line, ...(node.children ? ourLines(node, here) : [])];
  });
  const parameters = [...branch.operations.values()].flatMap(({ name, input, output }) =>
    [input, output].flatMap((part) => ourLines(part, `${path}/${name}/${part.name}`)),
  );
  const events = [...branch.notifications.values()].flatMap((node) => ourLines(node, `${path}/${node.name}`));
  return [...nodes, ...parameters, ...events];
}

function theirLines(parent, path) {
  return parent.children.flatMap((node) => {
    const { keyword, argument = keyword } = node;
    const here = `${path}/${argument}`;
    if (['module', 'choice', 'case'].includes(keyword)) return theirLines(node, path);
    if (MESSAGES.includes(keyword)) return theirLines(node, here);
    if (!NODES.includes(keyword)) return [];
    const config = substatement(node, 'config')?.argument === 'true';
    // libyang 2.1 prints the keys with nothing between them.
    const keys = substatement(node, 'key')?.argument.replaceAll(' ', '') ?? '';
    const line = `${here} ${keyword} config=${config} key=${keys} musts=${substatements(node, 'must').length}`;
    return [line, ...theirLines(node, here)];
  });
}

/** libyang prints its compiled schema in YANG's own syntax. */
function compiledByLibyang(folder, modules) {
  const files = modules.map(({ name, revision }) => join(folder, `${name}@${revision}.yang`));
  const features = modules.map(({ name }) => `--features=${name}:*`);
  const options = { encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 27 };
  const text = execFileSync(
    yanglint.path,
    ['--format=info', `--path=${folder}`, ...features, ...files],
    options,
  );
  return readStatements(`all { ${text} }`, 'yanglint');
}

describeWith([testData], 'the published modules', () => {
  it.each([...FOLDERS.map((name) => [[name]]), [FOLDERS]])('%j load over the built-in ones', (names) => {
    const { root, modules } = loadSchema({ yangDirs: names.map((name) => dataPath('yang', name)) });
    expect(root.operations.has('rtpol:evaluate')).toBe(true);
    expect(modules.get('ietf-interfaces').features).toContain('if-mib');
  });
});

describeWith([testData, yanglint], 'the published modules beside libyang', () => {
  it.each(FOLDERS)('%s has the same nodes', (name) => {
    const folder = dataPath('yang', name);
    const { root, modules } = loadSchema({ builtIn: false, yangDirs: [folder] });
    const theirs = theirLines(compiledByLibyang(folder, [...modules.values()]), '');
    expect(theirs.length).toBeGreaterThan(400);
    expect(ourLines(root, '').sort()).toEqual(theirs.sort());
  });
});
