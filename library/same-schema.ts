// Each configuration of the package has a schema of its own, and a tree can be read only with its own schema.
import { jsonText } from '../formats/documents/document.ts';
import { RtpolError } from '../yang/errors.ts';
import type { Schema } from '../yang/model.ts';
import { withinHeap } from '../yang/out-of-room.ts';
import { loadWritten, type Loaded } from './load.ts';

/** Reads `other` again with the schema of `base`, so that the two can be compared. */
export function withSchemaOf(base: Loaded, other: Loaded): Loaded {
  const module = differingModule(base.engine.schema, other.engine.schema);
  if (module !== undefined)
    refuse(`The two configurations differ in the YANG module "${module}". Load both with the same yangDirs.`);
  const [ours, theirs] = [base.engine.extensions, other.engine.extensions];
  if (ours.length !== theirs.length || ours.some((one, at) => one !== theirs[at]))
    refuse(
      'The two configurations have different extensions. Load both with the same objects, in the same order.',
    );
  const content = withinHeap(() => jsonText(other.engine.schema, other.tree));
  return { ...loadWritten(base.engine, other.name, content, base), origins: other.origins };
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
