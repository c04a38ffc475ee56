/** A part of the schema while the compiler is still filling it in. */
export type Writable<Part> = { -readonly [Field in keyof Part]: Part[Field] };
