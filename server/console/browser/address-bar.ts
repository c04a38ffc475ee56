// The forms in the URL's fragment, which a reload and a link keep, and which no server or proxy logs.

type Field = HTMLInputElement | HTMLSelectElement;

/** Both forms have a field for the AS path, so the search's keys are set apart. */
function keyOf(field: Field): string {
  return (field.form?.id === 'search' ? 'search.' : '') + field.name;
}

function fields(): Field[] {
  return [...document.querySelectorAll<Field>('input[name], select[name]')];
}

function initialValue(field: Field): string {
  return field instanceof HTMLSelectElement ? field.options[0]!.value : '';
}

export interface Saved {
  readonly point: string;
  /** The questions whose answers the page shows. */
  readonly asked: readonly string[];
}

export function saveForms({ point, asked }: Saved): void {
  const saved = new URLSearchParams([
    ['point', point],
    ...fields().flatMap((field) =>
      field.value === initialValue(field) ? [] : [[keyOf(field), field.value]],
    ),
    ...asked.map((question) => ['ask', question]),
  ]);
  history.replaceState(null, '', `#${saved.toString().replace(/%2F|%3A/g, decodeURIComponent)}`);
}

/** A choice that the page does not offer is left empty, and so is refused: another would be another question. */
export function restoreForms(): Saved {
  const saved = new URLSearchParams(location.hash.slice(1));
  for (const field of fields()) {
    field.value = saved.get(keyOf(field)) ?? initialValue(field);
    const fold = field.closest('details');
    if (fold && field.value !== '') fold.open = true;
  }
  return { point: saved.get('point') ?? '', asked: saved.getAll('ask') };
}
