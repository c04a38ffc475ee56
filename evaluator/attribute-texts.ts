import { valueText } from '../yang/types/value.ts';
import { PLAIN_LEAVES } from './route-codec.ts';
import type { Route } from './route.ts';

export interface AttributeChange {
  readonly attribute: string;
  /** Absent when the route lacked the attribute. */
  readonly from: string | undefined;
  readonly to: string | undefined;
}

/** Each attribute that the route has, by its leaf's name. Several values are joined with spaces. */
export function attributeTexts(route: Route): Map<string, string> {
  const texts = new Map<string, string>();
  for (const [field, name] of Object.entries(PLAIN_LEAVES)) {
    const value = route[field as keyof typeof PLAIN_LEAVES];
    if (value !== undefined) texts.set(name, valueText(value));
  }
  if (route.tags.length > 0) texts.set('tag', route.tags.join(' '));
  for (const [name, value] of Object.entries(route.augmented ?? {})) texts.set(name, valueText(value));
  return texts;
}

export function attributeChanges(before: Map<string, string>, after: Map<string, string>): AttributeChange[] {
  return [...new Set([...before.keys(), ...after.keys()])]
    .map((attribute) => ({ attribute, from: before.get(attribute), to: after.get(attribute) }))
    .filter(({ from, to }) => from !== to);
}
