// A YANG type as a JSON Schema, in the encoding of RFC 7951 section 6.
import { isDeepStrictEqual } from 'node:util';
import {
  memberTypes,
  targetType,
  type LeafType,
  type MemberType,
  type StringType,
} from '../../../yang/model.ts';
import type { Json } from './parts.ts';
import { portablePattern } from './portable-pattern.ts';
import type { SharedSchemas } from './shared-schemas.ts';

export function valueSchema(type: LeafType, shared: SharedSchemas): Json {
  const members = memberTypes(type).map(memberSchema);
  const schema = members.length === 1 ? members[0]! : { anyOf: members };
  const name = targetType(type).typedefs[0]?.replace(':', '.');
  // A leaf may restrict its typedef further, and then the name is taken.
  const taken = name && shared.byName.get(name);
  const titled = { title: name, ...schema };
  return name && (!taken || isDeepStrictEqual(taken, titled)) ? shared.share([name], titled) : schema;
}

function memberSchema(type: MemberType): Json {
  switch (type.kind) {
    case 'integer':
      if (type.name.endsWith('64')) return numeral('^[+-]?[0-9]+$', type.name, type.range.text);
      return { type: 'integer', ...within(type.range.intervals, 'minimum', 'maximum') };
    case 'decimal64':
      return numeral('^[+-]?[0-9]+(\\.[0-9]+)?$', type.kind, type.range.text);
    case 'string':
      return stringSchema(type);
    case 'binary':
      return { type: 'string', contentEncoding: 'base64' };
    case 'boolean':
      return { type: 'boolean' };
    case 'empty':
      return { type: 'array', items: { type: 'null' }, minItems: 1, maxItems: 1 };
    case 'enumeration':
      return { type: 'string', enum: [...type.members.keys()] };
    case 'bits':
      return {
        type: 'string',
        description: `Any of ${[...type.members.keys()].join(', ')}, with spaces between.`,
      };
    case 'identityref': {
      // Not an enum, as a loaded module may derive more.
      const bases = type.bases.map(({ module, name }) => `${module.name}:${name}`);
      return { type: 'string', description: `An identity derived from ${bases.join(' and ')}.` };
    }
    case 'instance-identifier':
      return { type: 'string', pattern: '^/', description: 'A path, as in RFC 7951 section 6.11.' };
  }
}

/** JSON's numbers cannot hold these, so they are strings. */
function numeral(pattern: string, name: string, range: string): Json {
  return { type: 'string', pattern, description: `Of type ${name}, in ${range}.` };
}

function stringSchema({ length, patterns }: StringType): Json {
  const rules = patterns.map(portablePattern).flatMap((pattern) => (pattern ? [{ pattern }] : []));
  return {
    type: 'string',
    ...(length && within(length.intervals, 'minLength', 'maxLength')),
    ...(rules.length > 1 ? { allOf: rules } : rules[0]),
  };
}

function within(intervals: readonly (readonly [bigint, bigint])[], least: string, most: string): Json {
  const ranges = intervals.map(([min, max]) => ({
    [least]: Number(min),
    [most]: max > Number.MAX_SAFE_INTEGER ? undefined : Number(max),
  }));
  return ranges.length === 1 ? ranges[0]! : { anyOf: ranges };
}
