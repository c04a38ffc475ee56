import { auditJson } from '../../library/audit/audit-json.ts';
import type { Review } from '../../library/audit/review.ts';
import { printableJson } from '../../yang/printable.ts';
import { auditHtml } from './html/page.ts';
import { auditMarkdown } from './markdown.ts';
import { auditSarif } from './sarif.ts';
import { auditTable } from './table.ts';

/** Each gives the whole text of the output. */
export const AUDIT_FORMATS = {
  table: auditTable,
  json: (review) => `${printableJson(JSON.stringify(auditJson(review)))}\n`,
  markdown: auditMarkdown,
  sarif: auditSarif,
  html: auditHtml,
} satisfies Record<string, (review: Review, options: { readonly all?: boolean }) => string>;
