// The small pieces that the description is made of.

export type Json = Readonly<Record<string, unknown>>;

/** Generators take a bare `object` for an empty one. */
export const ANY_OBJECT = { type: 'object', additionalProperties: true };

export const TEXT = { type: 'string' };

export function ref(kind: 'schemas' | 'parameters' | 'responses', name: string): Json {
  return { $ref: `#/components/${kind}/${name}` };
}

export function parameterRefs(names: readonly string[]): Json[] {
  return names.map((name) => ref('parameters', name));
}

/** Only JSON: a generator joins the types of all encodings, so XML beside it would loosen or spoil the type. */
export function yangContent(schema: Json, type = 'yang-data'): Json {
  return { [`application/${type}+json`]: { schema } };
}

/** Any request may fail. */
export function orErrors(responses: Json): Json {
  return { ...responses, default: ref('responses', 'errors') };
}

/** A YANG description, without the module's line breaks. */
export function prose(text: string): string {
  return text.replace(/\s+/g, ' ');
}
