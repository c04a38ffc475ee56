import type { Module } from '../schema/model.ts';
import type { DataPath } from '../tree/path.ts';

/** There is one object for each identity of a schema, so `===` compares them. */
export class Identity {
  readonly module: Module;
  readonly name: string;
  /** `module:name`. */
  readonly text: string;
  /** Filled in by the schema compiler. */
  readonly bases: Identity[] = [];

  constructor(module: Module, name: string) {
    this.module = module;
    this.name = name;
    this.text = `${module.name}:${name}`;
  }

  derivesFrom(ancestor: Identity): boolean {
    return this.bases.some((base) => base === ancestor || base.derivesFrom(ancestor));
  }
}

export class InstanceIdentifier {
  readonly path: DataPath;
  /** The path as `formatPath` spells it. */
  readonly text: string;

  constructor(path: DataPath, text: string) {
    this.path = path;
    this.text = text;
  }
}

/**
 * A leaf's value in canonical form. Its JavaScript type alone decides how it is encoded, so a union need
 * not remember its member: integers up to 32 bits are numbers, 64-bit ones are bigints, `empty` is null,
 * and decimal64, enumeration, bits and binary are strings.
 */
export type Value = string | number | bigint | boolean | null | Identity | InstanceIdentifier;

export function valueText(value: Value): string {
  if (typeof value === 'string') return value;
  if (value === null) return '';
  return typeof value === 'object' ? value.text : String(value);
}

export function sameValue(a: Value | undefined, b: Value | undefined): boolean {
  return a === b || (a instanceof InstanceIdentifier && b instanceof InstanceIdentifier && a.text === b.text);
}
