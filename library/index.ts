// The package's public interface. Everything exported here is a promise to users: export little.
import type { Snapshot } from '../datastore/revision.ts';
import type { CompiledPolicy } from '../evaluator/compiled-policy.ts';
import type { Extension } from '../evaluator/model/extension.ts';
import { openDocument } from '../formats/documents/open-document.ts';
import type { RouterDialect } from '../formats/routers/dialects.ts';
import { readDocument, type Document } from '../formats/documents/document.ts';
import { joinChunks } from '../yang/codec/document.ts';
import { membersOf, writeMembers } from '../yang/codec/write.ts';
import { RtpolError } from '../yang/errors.ts';
import type { Schema } from '../yang/model.ts';
import { withinHeap } from '../yang/out-of-room.ts';
import { checkDocuments, draftReplacement } from './load.ts';
import { createEngine, type Engine } from '../server/core/engine.ts';
import { fastEvaluateObject } from './evaluate-object.ts';
import {
  chainFromJson,
  diffJson,
  evaluateJson,
  searchJson,
  type ChainJson,
  type DiffJson,
  type RouteJson,
  type RouteSetJson,
  type SearchJson,
  type VerdictJson,
} from './json-api.ts';

export { RtpolError, type Problem } from '../yang/errors.ts';
export type { ChainJson, DiffJson, Document, Extension, RouteJson, RouteSetJson, SearchJson, VerdictJson };

/** A file's name, or a document. */
type FileOrDocument = string | Document;

export interface LoadOptions {
  /** Folders of YANG modules to implement beside the built-in ones. */
  readonly yangDirs?: readonly string[];
  /** Conditions, actions and sets that those modules add to the policy model. */
  readonly extensions?: readonly Extension[];
  /** Whose text it is, where a router's text could be that of several. */
  readonly from?: RouterDialect;
  /** Told what the commands would print: that a file was converted, and what was skipped. */
  readonly onNotice?: (notice: string) => void;
}

/** A chain of one configuration, ready for many routes. */
export interface Chain {
  /** As `Configuration.evaluate`. */
  evaluate(route: RouteJson, options?: { readonly trace?: boolean }): VerdictJson;
}

/** A valid configuration. It never changes. */
export interface Configuration {
  /** What the chain does to the route. Throws an RtpolError where `rtpol:evaluate` gives an error. */
  evaluate(chain: ChainJson, route: RouteJson, options?: { readonly trace?: boolean }): VerdictJson;
  /** Finds the chain once, or throws. Evaluating through it is many times as fast. */
  chain(chain: ChainJson): Chain;
  /** Finds a route in `where` that gets `result` and is then in `after`, or proves that there is none. */
  search(
    chain: ChainJson,
    question?: {
      readonly where?: RouteSetJson;
      readonly result?: VerdictJson['result'];
      readonly after?: RouteSetJson;
    },
  ): SearchJson;
  /**
   * Finds every way in which `other` treats a route in `where` differently, or proves that there is none. Without a
   * chain, it takes both directions of every attachment point. Both must have the same modules and extensions.
   */
  diff(
    other: Configuration,
    question?: { readonly chain?: ChainJson; readonly where?: RouteSetJson },
  ): DiffJson;
}

interface Loaded {
  readonly engine: Engine;
  readonly extensions: readonly Extension[];
  readonly snapshot: Snapshot<CompiledPolicy>;
}

const LOADED = new WeakMap<Configuration, Loaded>();

/**
 * Merges files or documents in order, and checks the result as a commit would.
 * Throws an RtpolError whose problems name the file, line and path of each fault.
 */
export function loadConfiguration(
  sources: FileOrDocument | readonly FileOrDocument[],
  { yangDirs, extensions = [], from, onNotice }: LoadOptions = {},
): Configuration {
  const engine = createEngine({ yangDirs, extensions });
  const given = [sources]
    .flat()
    .map((source) => (typeof source === 'string' ? readDocument(source) : source));
  const options = { from, tell: onNotice, hasCompany: given.length > 1, keepsLoadedOpenConfig: true };
  const documents = given.map((document) => openDocument(document, engine, options));
  const loaded = {
    engine,
    extensions: [...extensions],
    snapshot: withinHeap(() => checkDocuments(engine, documents)),
  };
  const { compiled } = loaded.snapshot;
  const configuration: Configuration = {
    evaluate: (chain, route, { trace = false } = {}) =>
      evaluateJson(engine, compiled, { ...chain, route, trace }),
    chain(chain) {
      const fast = fastEvaluateObject(engine.schema, chainFromJson(engine, compiled, chain));
      // The caller may go on to change its own object.
      const named = JSON.parse(JSON.stringify(chain)) as ChainJson;
      return {
        evaluate: (route, options) =>
          (options?.trace ? undefined : fast(route)) ?? configuration.evaluate(named, route, options),
      };
    },
    search: (chain, question) => withinHeap(() => searchJson(engine, compiled, { ...chain, ...question })),
    diff: (other, { chain, ...question } = {}) =>
      withinHeap(() =>
        diffJson(
          engine,
          { name: 'this configuration', compiled },
          { name: 'the other configuration', compiled: carriedInto(loaded, other) },
          { ...chain, ...question },
        ),
      ),
  };
  LOADED.set(configuration, loaded);
  return configuration;
}

/** A tree belongs to the schema that it was read with, so the other's data crosses as text. */
function carriedInto({ engine, extensions, snapshot }: Loaded, configuration: Configuration): CompiledPolicy {
  const other =
    LOADED.get(configuration) ?? refuse('The other configuration must come from loadConfiguration.');
  const { schema } = other.engine;
  const module = differingModule(engine.schema, schema);
  if (module !== undefined)
    refuse(`The two configurations differ in the YANG module "${module}". Load both with the same yangDirs.`);
  if (
    extensions.length !== other.extensions.length ||
    extensions.some((one, at) => one !== other.extensions[at])
  )
    refuse(
      'The two configurations have different extensions. Load both with the same objects, in the same order.',
    );
  const content = joinChunks(writeMembers(membersOf(schema.root, other.snapshot.tree), 'json', { schema }));
  return draftReplacement(engine, snapshot, { name: 'the other configuration', content, isGenerated: true })
    .compiled;
}

function differingModule(one: Schema, other: Schema): string | undefined {
  const definition = ({ modules }: Schema, name: string): string => {
    const { source, conformance, features, submodules = [] } = modules.get(name) ?? {};
    return JSON.stringify([source, conformance, features, submodules.map((submodule) => submodule.source)]);
  };
  const names = new Set([...one.modules.keys(), ...other.modules.keys()]);
  return [...names].find((name) => definition(one, name) !== definition(other, name));
}

function refuse(message: string): never {
  throw new RtpolError({ tag: 'invalid-value', message });
}
