/** Bounds on what one document may cost. */
export interface DocumentLimits {
  /** Levels of JSON or XML. */
  readonly maxNesting: number;
  /** Problems gathered before giving up. */
  readonly maxErrors: number;
}

export const DEFAULT_DOCUMENT_LIMITS: DocumentLimits = { maxNesting: 128, maxErrors: 100 };
