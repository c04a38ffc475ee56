/** One statement of a .yang file, uninterpreted (RFC 7950 section 6.3). */
export interface Statement {
  /** `leaf`, or `prefix:name` for an extension. */
  readonly keyword: string;
  readonly argument: string | undefined;
  readonly children: readonly Statement[];
  readonly file: string;
  readonly line: number;
}

/** A module that cannot be compiled. The message starts with the file and line. */
export class ModuleError extends Error {
  override readonly name = 'ModuleError';

  constructor(place: Pick<Statement, 'file' | 'line'>, cause: string) {
    super(`${place.file}:${place.line}: ${cause}`);
  }
}

export function substatement(statement: Statement, keyword: string): Statement | undefined {
  return statement.children.find((child) => child.keyword === keyword);
}

export function substatements(statement: Statement, keyword: string): Statement[] {
  return statement.children.filter((child) => child.keyword === keyword);
}

export function argumentOf(statement: Statement): string {
  if (statement.argument === undefined) {
    throw new ModuleError(statement, `"${statement.keyword}" needs an argument`);
  }
  return statement.argument;
}
