import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseModule } from '../../../yang/syntax/parse-module.ts';
import { ModuleError, substatement } from '../../../yang/syntax/statement.ts';

/** The body starts on line 2, in column 1. */
function moduleText(body, version = '1.1') {
  return `module m { yang-version ${version}; namespace urn:m; prefix m;\n${body}\n}`;
}

function contactOf(argument, version) {
  const module = parseModule(moduleText(`contact ${argument};`, version), 'm.yang');
  return substatement(module, 'contact').argument;
}

describe('strings', () => {
  it.each([
    ['an unquoted string', String.raw`a/b*c+\n`, String.raw`a/b*c+\n`],
    ['a comment that ends one', 'a/* b */', 'a'],
    ['single quotes', String.raw`'a\n "b" // c'`, String.raw`a\n "b" // c`],
    ['layout in single quotes', "'a  \n   b'", 'a  \n   b'],
    ['escapes', String.raw`"\n\t\"\\n"`, '\n\t"\\n'],
    ['an empty string', '""', ''],
    ['concatenation', `"a"+'b' /* c */ + // d\n "e"`, 'abe'],
    ['indentation up to the quote', `"a\n${' '.repeat(9)}b\n${' '.repeat(11)}c\n d"`, 'a\nb\n  c\nd'],
    ['tabs as eight spaces', '"a\n\t\tb\n\t \tc"', `a\n${' '.repeat(7)}b\n\tc`],
    ['white space before a line break', '"a \t\n\n b "', 'a\n\nb '],
    ['escapes after trimming', '"a\\t\n\\tb"', 'a\t\n\tb'],
  ])('reads %s', (_, written, meant) => {
    expect(contactOf(written)).toBe(meant);
  });

  it('keeps what only YANG 1.0 allows', () => {
    expect(contactOf(String.raw`"\d"`, '1')).toBe(String.raw`\d`);
    expect(contactOf("it's", '1')).toBe("it's");
  });

  it('reads back any text that is escaped', () => {
    const texts = fc.string({ unit: fc.constantFrom(...'a "\'\\\n\t;{}/*+né') });
    const property = fc.property(texts, (text) => contactOf(JSON.stringify(text)) === text);
    fc.assert(property, { seed: 1 });
  });
});

describe('a file', () => {
  it('may have a BOM and CRLF, and its lines are counted', () => {
    const text = `${moduleText('/* a\nb */ contact "c\n d";\nleaf x { type string; }')}`;
    const module = parseModule(text.replaceAll('\n', '\r\n'), 'm.yang');
    expect(substatement(module, 'contact').argument).toBe('c\nd');
    expect(substatement(module, 'leaf')).toMatchObject({ argument: 'x', file: 'm.yang', line: 5 });
  });

  it('may put any statements in an extension', () => {
    const module = parseModule(moduleText('m:e { type a; type b; m:f x; }'), 'm.yang');
    expect(substatement(module, 'm:e').children.map(({ argument }) => argument)).toEqual(['a', 'b', 'x']);
  });

  it.each([
    ['contaner c;', '"contaner" is not a keyword. Did you mean "container"?'],
    ['constructor c;', '"constructor" is not a keyword'],
    ['a:b:c;', '"a:b:c" is not a keyword'],
    ['m:e { bogus; }', '"bogus" is not a keyword'],
    ['container c { key k; }', '"key" is not allowed in "container"'],
    ['leaf l { type a; type b; }', '"type" may appear only once in "leaf"'],
    ['leaf l;', '"leaf" needs a "type" statement'],
    ['container;', '"container" needs an argument'],
    ['rpc r { input i; }', '"input" takes no argument'],
    ['container 9c;', 'the argument of "container" must be an identifier, not "9c"'],
    ['container c { config no; }', 'the argument of "config" must be true or false'],
    ['list l { max-elements 0; }', 'the argument of "max-elements" must be unbounded or a positive'],
    ['revision 2020-13-01;', 'the argument of "revision" must be a date'],
    ['typedef int8 { type string; }', 'the argument of "typedef" must be an identifier other than'],
    ['contact a b;', 'expected ";" or "{" to end "contact", but found "b;"'],
    ['contact "a" + b;', 'expected a quoted string after "+"'],
    ['contact "a;', 'a string lacks its closing quote'],
    ['/* a', 'a comment lacks its "*/"'],
    [String.raw`contact "\d";`, 'a backslash cannot come before "d"'],
    ["contact it's;", `the unquoted string "it's" holds a quote`],
    ['container a { container b {  container c {', '"container" lacks its "}"'],
    ['} leaf', 'expected the end of the file, but found "leaf"'],
  ])('is refused for %s', (body, cause) => {
    expect(() => parseModule(moduleText(body), 'm.yang')).toThrow(`m.yang:2: ${cause}`);
  });

  it.each([
    ['', 'expected a keyword, but the file ends'],
    ['container c;', 'expected "module" or "submodule"'],
    ['module m { prefix m; }', '"module" needs a "namespace" statement'],
  ])('is refused when it is only %j', (text, cause) => {
    expect(() => parseModule(text, 'm.yang')).toThrow(`m.yang:1: ${cause}`);
  });

  it('is refused when it is nested too deep', () => {
    expect(() => parseModule('a {'.repeat(50_000), 'm.yang')).toThrow('nested more than 200 deep');
  });

  it('is refused with a ModuleError wherever it is cut short', () => {
    const text = moduleText(`/* a */ leaf x { type string { pattern 'a' + "b\\n"; } } // c`);
    for (let end = 0; end < text.length; end++) {
      expect(() => parseModule(text.slice(0, end), 'm.yang')).toThrow(ModuleError);
    }
  });
});
