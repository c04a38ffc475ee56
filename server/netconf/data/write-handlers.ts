// RFC 6241 sections 7.2, 7.3 and 8.6, and RFC 8526 section 3.1.2.
import type { Change } from '../../../datastore/apply-edits.ts';
import type { Edit } from '../../../datastore/edit.ts';
import { RtpolError } from '../../../yang/errors.ts';
import type { Schema } from '../../../yang/model.ts';
import { EMPTY_BRANCH } from '../../../yang/tree/data.ts';
import type { View } from '../../../yang/tree/view.ts';
import { resultOf, runInSlices, type Work } from '../../../yang/work.ts';
import type { ServerEngine } from '../../core/engine.ts';
import { allowsUnguarded, type Invocation } from '../../core/operations/operation.ts';
import { OPERATIONAL, type DatastoreView } from '../../core/reading/datastore-views.ts';
import { writeAs } from '../../core/write-as.ts';
import { configEdits } from './config-edits.ts';
import type { EditOperation } from './edit-attributes.ts';
import type { Config } from './read-config.ts';
import { chosenDatastore, identifiedDatastore } from './read-input.ts';

export async function editConfig({ engine, caller, input }: Invocation): Promise<undefined> {
  if (input.child('error-option').text === 'continue-on-error') {
    const message = 'An edit is applied whole or not at all, so "continue-on-error" is not offered.';
    throw new RtpolError({ type: 'protocol', tag: 'operation-not-supported', message });
  }
  const test = input.child('test-option');
  await writeAs(engine, caller, editing(engine.schema, input), {
    datastore: chosenDatastore(input.child('target')).source,
    dryRun: test.text === 'test-only',
    // Unless asked for, the candidate's constraints wait for validate or commit (RFC 7950 section 8.3.3).
    validate: test.isSet && test.text !== 'set',
    allowUnguarded: allowsUnguarded(input),
  });
}

export async function editData({ engine, caller, input }: Invocation): Promise<undefined> {
  const leaf = input.child('datastore');
  const { isWritable, source } = identifiedDatastore(leaf);
  if (!isWritable) leaf.refuse(`"${leaf.text!}" is read-only.`);
  await writeAs(engine, caller, editing(engine.schema, input), {
    datastore: source,
    allowUnguarded: allowsUnguarded(input),
  });
}

export async function copyConfig(call: Invocation): Promise<undefined> {
  const { engine, caller, input } = call;
  const [source, target] = [input.child('source'), chosenDatastore(input.child('target'))];
  const config = source.child('config');
  if (!config.isSet && chosenDatastore(source) === target)
    source.refuse('The source and the target are the same datastore.');
  const change = config.isSet
    ? replacing(engine.schema, config)
    : () => copying(call, chosenDatastore(source));
  await writeAs(engine, caller, change, { datastore: target.source, allowUnguarded: allowsUnguarded(input) });
}

export async function validate({ engine, caller, input }: Invocation): Promise<undefined> {
  const allowUnguarded = allowsUnguarded(input);
  if (allowUnguarded) engine.accessControl.checkMayUnguard(caller);
  const source = input.child('source');
  const [config, leaf] = [source.child('config'), source.child('ietf-netconf-nmda:datastore')];
  if (config.isSet)
    return runInSlices(check(engine, replacing(engine.schema, config), allowUnguarded), caller);
  const view = leaf.isSet ? identifiedDatastore(leaf) : chosenDatastore(source);
  if (view === OPERATIONAL) leaf.refuse('Only a configuration datastore can be validated.');
  // Nothing invalid ever becomes <running>.
  if (view.source === 'candidate') await runInSlices(engine.candidate.validate(allowUnguarded), caller);
}

function editing(schema: Schema, input: View): Change {
  const operation = input.child('default-operation').text as EditOperation;
  return ({ tree }) => configEdits(schema, input.child('config').data as Config, operation, tree);
}

/** A whole configuration, which may tag its defaults and nothing else. */
function replacing(schema: Schema, parameter: View): Change {
  const config = parameter.data as Config;
  for (const siblings of config.marked.values()) {
    for (const {
      element: { attributes, name: badElement, line },
    } of siblings) {
      const badAttribute = attributes.find(({ name }) => name !== 'default')?.name;
      if (badAttribute === undefined) continue;
      const message = `The attribute "${badAttribute}" belongs in an edit, not in a whole configuration.`;
      throw new RtpolError({ tag: 'unknown-attribute', message, line, info: { badAttribute, badElement } });
    }
  }
  return ({ tree }) => configEdits(schema, config, 'replace', tree);
}

/** What the caller may not read is left out of the copy (RFC 8341 section 3.2.6). */
function* copying({ engine, access }: Invocation, source: DatastoreView): Work<Edit[]> {
  // Copying the candidate over <running> would undo as much as committing it, so its conflicts refuse both.
  const tree =
    source.source === 'candidate' ? yield* engine.candidate.toCommit() : engine.datastore.current.tree;
  const data = (yield* access.readable([], tree)) ?? EMPTY_BRANCH;
  return [{ operation: 'replace', path: [], data }];
}

/** Validates a change without making it. Unlike a dry run, it needs no right to write and ignores locks. */
function* check({ datastore }: ServerEngine, change: Change, allowUnguarded: boolean): Work<undefined> {
  const base = datastore.current;
  yield* datastore.preview(yield* resultOf(change(base)), base, allowUnguarded);
}
