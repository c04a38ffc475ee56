import type { RouteJson } from './model.ts';
import { readRoute } from './route-fields.ts';

export interface SearchFields {
  readonly where: RouteJson;
  readonly result: string | undefined;
  /** Each test in the words of its label, for the answer to restate. */
  readonly tests: readonly (readonly [label: string, value: string])[];
}

/** In the API a prefix alone is that one prefix. A person means what is inside it too. */
function withMoreSpecifics(range: string): string {
  return /^[^/^]+\/\d+$/.test(range) ? `${range}^+` : range;
}

export function readSearch(form: HTMLFormElement): SearchFields {
  const inputs = [...form.querySelectorAll('input')];
  const where = readRoute(inputs);
  const ranges = where['prefix-range'] as string[] | undefined;
  if (ranges) where['prefix-range'] = ranges.map(withMoreSpecifics);
  const tests = inputs
    .filter(({ name }) => name in where)
    .map(({ name, labels }) => {
      const values = [where[name] as string | string[]].flat();
      return [labels![0]!.textContent.trim(), values.join(', ')] as const;
    });
  return { where, result: form.querySelector('select')!.value || undefined, tests };
}
