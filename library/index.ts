// The package's public interface. Everything exported here is a promise to users: export little.
import type { Extension } from '../evaluator/model/extension.ts';
import type { Document } from '../formats/documents/document.ts';
import type { RouterDialect } from '../formats/routers/dialects.ts';
import { RtpolError } from '../yang/errors.ts';
import { withinHeap } from '../yang/out-of-room.ts';
import { auditJson, type AuditJson } from './audit/audit-json.ts';
import { Baseline } from './audit/baseline.ts';
import { loadNetwork } from './audit/load-network.ts';
import { readIntent } from './audit/read-intent.ts';
import { auditNetwork } from './audit/review.ts';
import { createEngine } from './engine.ts';
import { Chains, type Chain } from './evaluate-object.ts';
import { convert, type DocumentFormat } from './jobs/convert.ts';
import { diffFolders as diffRouters, type FoldersDiff } from './jobs/diff-folders.ts';
import { diffJson, lintJson, renderJson, searchJson } from './json-api.ts';
import { load, readDocument, type Loaded, type Source } from './load.ts';
import type {
  ChainJson,
  DiffJson,
  LintJson,
  RenderJson,
  RouteJson,
  RouteSetJson,
  SearchJson,
  VerdictJson,
} from './messages/json-shapes.ts';
import { withSchemaOf } from './same-schema.ts';

export { RtpolError, type Problem } from '../yang/errors.ts';
export type {
  AuditJson,
  Chain,
  ChainJson,
  DiffJson,
  Document,
  Extension,
  FoldersDiff,
  LintJson,
  RenderJson,
  RouteJson,
  RouteSetJson,
  SearchJson,
  VerdictJson,
};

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

/** A valid configuration. It never changes. */
export interface Configuration {
  /** What the chain does to the route. Throws an RtpolError where `rtpol:evaluate` gives an error. */
  evaluate(chain: ChainJson, route: RouteJson, options?: { readonly trace?: boolean }): VerdictJson;
  /** Finds the chain once, or throws. */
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
   * chain, it takes what `rtpol diff` does: both directions of every attachment point, and a router's unattached
   * policies. Both must have the same modules and extensions.
   */
  diff(
    other: Configuration,
    question?: { readonly chain?: ChainJson; readonly where?: RouteSetJson },
  ): DiffJson;
  /** Finds what probably is a mistake. */
  lint(): LintJson;
  /** Writes the chain in a router's language, or without one both chains of every attachment point. */
  render(
    request:
      | {
          readonly to: 'frr' | 'bird' | 'junos' | 'iosxr';
          readonly chain?: ChainJson;
          readonly name?: string;
        }
      | { readonly target: string; readonly chain?: never },
  ): RenderJson;
  /** The text that `rtpol convert` prints. It is JSON unless `to` says otherwise. */
  convert(request?: { readonly to?: DocumentFormat }): string;
}

const LOADED = new WeakMap<Configuration, Loaded>();

/**
 * Merges files or documents in order, and checks the result as a commit would.
 * Throws an RtpolError whose problems name the file, line and path of each fault.
 */
export function loadConfiguration(
  sources: Source | readonly Source[],
  { yangDirs, extensions = [], from, onNotice }: LoadOptions = {},
): Configuration {
  const loaded = load(createEngine({ yangDirs, extensions }), [sources].flat(), { from, onNotice });
  const chains = new Chains(loaded);
  const configuration: Configuration = {
    evaluate: (chain, route, options) => chains.find(chain).evaluate(route, options),
    chain: (chain) => chains.find(chain),
    search: (chain, question) => searchJson(loaded, { ...chain, ...question }),
    diff: (other, { chain, ...question } = {}) =>
      diffJson(loaded, withSchemaOf(loaded, loadedAs(other)), { ...chain, ...question }),
    lint: () => lintJson(loaded),
    render: ({ chain, ...request }) => renderJson(loaded, { ...chain, ...request }),
    convert({ to = 'json' } = {}) {
      const { text, notices } = withinHeap(() => convert(loaded, to));
      for (const notice of notices) onNotice?.(notice);
      return text;
    },
  };
  LOADED.set(configuration, loaded);
  return configuration;
}

export interface AuditOptions extends LoadOptions {
  /** An intent in YAML or JSON. */
  readonly intent?: Source;
  /** An earlier audit, or its file. Its findings are left out. */
  readonly baseline?: Source | AuditJson;
}

/**
 * Gives what `rtpol audit --format json` prints. Each file or document is a router, and folders are walked.
 * Throws an RtpolError where the command has the status 4.
 */
export function audit(
  sources: Source | readonly Source[],
  { yangDirs, extensions, from, onNotice, intent, baseline }: AuditOptions = {},
): AuditJson {
  const engine = createEngine({ yangDirs, extensions });
  const documentOf = (source: Source | AuditJson): Document => {
    if (typeof source === 'string') return readDocument(source);
    return 'content' in source ? source : { name: 'baseline', content: JSON.stringify(source) };
  };
  const options = {
    intent: intent === undefined ? undefined : readIntent(engine, documentOf(intent)),
    baseline: baseline === undefined ? undefined : new Baseline(documentOf(baseline)),
    onNotice,
  };
  const without = [intent, baseline].filter((source) => typeof source === 'string');
  const network = loadNetwork(engine, [sources].flat(), { from, onNotice, without });
  return withinHeap(() => asPrinted(auditJson(auditNetwork(network, options))));
}

/**
 * Gives what `rtpol diff OLD/ NEW/ --format json` prints, for the routes in `where`.
 * Throws an RtpolError where the command has the status 4.
 */
export function diffFolders(
  before: string,
  after: string,
  {
    yangDirs,
    extensions,
    from,
    where,
  }: Omit<LoadOptions, 'onNotice'> & { readonly where?: RouteSetJson } = {},
): FoldersDiff {
  const engine = createEngine({ yangDirs, extensions });
  return withinHeap(() => asPrinted(diffRouters(engine, [before, after], { from, where })));
}

/** Without the members that have no value. */
function asPrinted<Json>(json: Json): Json {
  return JSON.parse(JSON.stringify(json)) as Json;
}

function loadedAs(configuration: Configuration): Loaded {
  const loaded = LOADED.get(configuration);
  if (loaded) return loaded;
  const message = 'The other configuration must come from loadConfiguration.';
  throw new RtpolError({ tag: 'invalid-value', message });
}
