import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { BUILT_IN_MODULES } from '../../../yang/modules/catalogue.ts';
import { findNode } from '../../../yang/schema/lineage.ts';
import { loadSchema } from '../../../yang/schema/load-schema.ts';
import { parseModule } from '../../../yang/syntax/parse-module.ts';
import { compile, moduleText, namesOf } from './support.ts';

const scratch = mkdtempSync(join(tmpdir(), 'rtpol-schema-'));
afterAll(() => rmSync(scratch, { recursive: true }));

function folderOf(files) {
  const folder = mkdtempSync(join(scratch, 'yang-'));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

describe('the built-in modules', () => {
  it('follow the grammar, which loading them takes on trust', () => {
    for (const { name, source } of loadSchema().modules.values())
      expect(parseModule(source, name).argument).toBe(name);
  });

  it('load as the catalogue says', () => {
    const { modules, modulesByNamespace, root } = loadSchema();
    expect(modules.size).toBe(BUILT_IN_MODULES.length);
    for (const { name, conformance, features = [] } of BUILT_IN_MODULES) {
      const module = modules.get(name);
      expect([module.conformance, module.features.toSorted()]).toEqual([conformance, features.toSorted()]);
      expect(modulesByNamespace.get(module.namespace)).toBe(module);
    }
    expect(findNode(root, 'ietf-routing-policy:routing-policy/defined-sets').kind).toBe('container');
  });

  it('give way to a module of the same name, even an older one', () => {
    const text = moduleText('ietf-rip', 'revision 1999-01-01; feature f; container c;');
    const { modules, root } = loadSchema({ yangDirs: [folderOf({ 'any.yang': text })] });
    const { conformance, features, source } = modules.get('ietf-rip');
    expect([conformance, features, source]).toEqual(['implemented', ['f'], text]);
    expect(namesOf(root.children)).toContain('ietf-rip:c');
  });
});

describe('revisions', () => {
  const revisionOf = (year, type) =>
    folderOf({
      'a.yang': moduleText(
        'a',
        `revision ${year}-01-01; identity i; typedef t { type ${type}; } container c${year};`,
      ),
    });
  const yangDirs = [revisionOf(2010, 'int8'), revisionOf(2030, 'int32'), revisionOf(2020, 'int16')];
  const importing = (date) => {
    const body = `import a { prefix a; ${date} } identity j { base a:i; } leaf l { type a:t; }`;
    return compile({ b: body }, { builtIn: false, yangDirs });
  };

  it.each([
    ['', 'int32'],
    ['revision-date 2010-01-01;', 'int8'],
    ['revision-date 2015-01-01;', 'int32'],
  ])('the newest is implemented, and an import with %j gets %s', (date, type) => {
    const { root, modules } = importing(date);
    expect([namesOf(root.children), root.children[1].type.name]).toEqual([['a:c2030', 'b:l'], type]);
    expect(modules.get('b').identities.get('j').bases[0]).toBe(modules.get('a').identities.get('i'));
  });

  it('an older one does not stand in for a newer', () => {
    expect(() => importing('revision-date 2040-01-01;')).toThrow(
      'b.yang:2: revision 2040-01-01 of a is needed, but 2030-01-01 is loaded',
    );
  });
});

describe('a folder is refused', () => {
  const load = (folder) => () => loadSchema({ builtIn: false, yangDirs: [folder] });

  it('when it is missing', () => {
    expect(load(join(scratch, 'missing'))).toThrow(/missing: cannot read YANG from it \(ENOENT/);
  });

  it('when it holds no module', () => {
    const folder = folderOf({ 'notes.txt': '' });
    expect(load(folder)).toThrow(`${folder}: the folder holds no .yang file`);
  });

  it('when a file cannot be read', () => {
    const folder = folderOf({});
    mkdirSync(join(folder, 'a.yang'));
    expect(load(folder)).toThrow('a.yang: cannot read YANG from it');
  });

  it('when a file is not UTF-8', () => {
    const text = Buffer.from(moduleText('a', 'contact é;'), 'latin1');
    expect(load(folderOf({ 'a.yang': text }))).toThrow(/a\.yang:\d+: The text is not UTF-8/);
  });

  it('when two modules have one namespace', () => {
    const files = { 'a.yang': moduleText('a', ''), 'b.yang': moduleText('b', '').replace('urn:b', 'urn:a') };
    expect(load(folderOf(files))).toThrow('b.yang:1: b has the namespace of a');
  });
});
