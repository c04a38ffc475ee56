// RFC 8525. Every datastore has the one schema.
import { createHash } from 'node:crypto';
import type { Module, Schema } from '../../yang/schema/model.ts';
import type { Plain } from '../../yang/tree/build.ts';
import { DATASTORES } from './datastore-views.ts';

const NAME = 'complete';

const libraries = new WeakMap<Schema, Plain>();

/** The content of the `yang-library` container. */
export function yangLibrary(schema: Schema): Plain {
  let library = libraries.get(schema);
  if (!library) libraries.set(schema, (library = describeSchema(schema)));
  return library;
}

function describeSchema({ modules }: Schema): Plain {
  const sorted = [...modules.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  const implemented = sorted.filter(({ conformance }) => conformance === 'implemented');
  const imported = sorted.filter(({ conformance }) => conformance === 'imported');
  const moduleSet = {
    name: NAME,
    module: implemented.map((module) => ({
      ...identify(module),
      feature: module.features,
      deviation: module.deviatedBy.map(({ name }) => name),
    })),
    // Here the revision is a key, and is empty for a module that has none.
    'import-only-module': imported.map((module) => ({
      ...identify(module),
      revision: module.revision ?? '',
    })),
  };
  const { identities } = modules.get('ietf-datastores')!;
  const datastores = [...DATASTORES.keys()];
  return {
    'module-set': [moduleSet],
    schema: [{ name: NAME, 'module-set': [NAME] }],
    datastore: datastores.map((name) => ({ name: identities.get(name)!, schema: NAME })),
    'content-id': digest([moduleSet, datastores, [...implemented, ...imported].map(sourcesOf)]),
  };
}

function identify({ name, revision, namespace, submodules }: Module): Plain {
  const submodule = submodules.map((part) => ({ name: part.name, revision: part.revision }));
  return { name, revision, namespace, submodule };
}

/** A module in --yang-dir may be edited without a new revision, and clients that cache it must notice. */
function sourcesOf(module: Module): string[] {
  return [module, ...module.submodules].map(({ source }) => source);
}

function digest(content: unknown): string {
  return createHash('sha256').update(JSON.stringify(content)).digest('hex').slice(0, 16);
}
