import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { toText } from '../codec/to-utf8.ts';
import { RtpolError } from '../errors.ts';
import { BUILT_IN_MODULES } from '../modules/catalogue.ts';
import { packageFile } from '../package-file.ts';
import { compileSchema } from './compile-schema.ts';
import type { Module, NodeSchema, Operation, Schema } from '../model.ts';
import { parseModule } from '../syntax/parse-module.ts';
import { readStatements } from '../syntax/read-statements.ts';
import { isBranch } from '../tree/data.ts';
import { moduleFile, type ModuleFile, type Usage } from './module-file.ts';

interface SchemaOptions {
  /** Each module in these folders is implemented with all features, and replaces a built-in one. */
  readonly yangDirs?: readonly string[] | undefined;
  /** Features of built-in modules to leave off, as `module:feature`. */
  readonly withoutFeatures?: readonly string[] | undefined;
  /** True when absent. */
  readonly builtIn?: boolean | undefined;
  /** Implemented with all features. They replace any other module of the same name. */
  readonly extraModules?: readonly { readonly file: string; readonly text: string }[] | undefined;
}

const BUILT_IN_FOLDER = packageFile('yang/modules');
const IN_FULL: Usage = { conformance: 'implemented', features: 'all' };
const builtInSchemas = new WeakSet<Schema>();

/** Throws a ModuleError for a faulty module, and an RtpolError for a file or folder that cannot be read. */
export function loadSchema(options: SchemaOptions = {}): Schema {
  const { yangDirs = [], builtIn = true, extraModules = [], withoutFeatures = [] } = options;
  const schema = compileSchema([
    ...newestFirst(extraModules.map(({ file, text }) => parseUsersModule(file, text))),
    ...newestFirst(yangDirs.flatMap(readFolder)),
    ...(builtIn ? readBuiltIn(withoutFeatures) : []),
  ]);
  if (builtIn && yangDirs.length + extraModules.length === 0) builtInSchemas.add(schema);
  return schema;
}

/** Whether the schema has the built-in modules and no others. */
export function isBuiltIn(schema: Schema): boolean {
  return builtInSchemas.has(schema);
}

/** Whether a module of the catalogue still has the package's text, which one in `yangDirs` may have replaced. */
function hasBuiltInText({ name, source }: Module): boolean {
  return source === readText(builtInFile(name));
}

function builtInFile(name: string): string {
  return join(BUILT_IN_FOLDER, `${name}.yang`);
}

function newestFirst(sources: readonly ModuleFile[]): ModuleFile[] {
  const age = ({ revision = '0' }: ModuleFile): number => -Number(revision.replaceAll('-', ''));
  return sources.toSorted((a, b) => age(a) - age(b));
}

/** A test checks these against the grammar, which spares each start from doing so. */
function readBuiltIn(withoutFeatures: readonly string[]): ModuleFile[] {
  return BUILT_IN_MODULES.map(({ name, conformance, features = [] }) => {
    const file = builtInFile(name);
    const text = readText(file);
    return moduleFile(readStatements(text, file), text, {
      conformance,
      features: features.filter((feature) => !withoutFeatures.includes(`${name}:${feature}`)),
    });
  });
}

function readFolder(folder: string): ModuleFile[] {
  const names = reading(folder, () => readdirSync(folder)).filter((name) => name.endsWith('.yang'));
  if (names.length === 0) {
    throw new RtpolError({ tag: 'invalid-value', file: folder, message: 'the folder holds no .yang file' });
  }
  return names.sort().map((name) => parseUsersModule(join(folder, name)));
}

function parseUsersModule(file: string, text = readText(file)): ModuleFile {
  return moduleFile(parseModule(text, file), text, IN_FULL);
}

function readText(file: string): string {
  return toText(
    reading(file, () => readFileSync(file)),
    file,
  );
}

function reading<Result>(file: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    const message = `cannot read YANG from it (${(error as Error).message})`;
    throw new RtpolError({ tag: 'operation-failed', file, message });
  }
}

/** Whether the operation is as its module is shipped, and has no `must` or `when`. Fast paths know no other. */
export function isAsBuiltIn({ module, input, output }: Operation): boolean {
  const isOwn = (node: NodeSchema): boolean =>
    node.module === module &&
    node.musts.length + node.whens.length === 0 &&
    (!isBranch(node) || node.children.every(isOwn));
  return hasBuiltInText(module) && module.deviatedBy.length === 0 && isOwn(input) && isOwn(output);
}
