export const JSON_TYPE = 'application/yang-data+json';

/** An entry of `ietf-restconf:errors` (RFC 8040 section 7.1). */
interface Problem {
  readonly 'error-tag': string;
  readonly 'error-message'?: string;
  readonly 'error-path'?: string;
}

export class Refusal extends Error {
  readonly status: number;
  readonly problems: readonly Problem[];

  constructor(status: number, problems: readonly Problem[]) {
    super(problems[0]?.['error-message'] ?? `The server answered with status ${status}.`);
    this.status = status;
    this.problems = problems;
  }
}

export class TooLarge extends Error {}

/** A POST if there is a body. RESTCONF has no paging, so a reply is dropped once it passes `maxBytes`. */
export async function request(path: string, maxBytes: number, body?: string): Promise<unknown> {
  // A relative URL would inherit any credentials in the page's address, which fetch refuses.
  const response = await fetch(location.origin + path, {
    method: body === undefined ? 'GET' : 'POST',
    headers: { accept: JSON_TYPE, ...(body !== undefined && { 'content-type': JSON_TYPE }) },
    body,
  });
  const text = await readText(response, maxBytes);
  if (response.ok) return text === '' ? {} : JSON.parse(text);
  // A proxy's error is in a format of its own.
  const isRestconf = response.headers.get('content-type') === JSON_TYPE;
  const reply = (isRestconf ? JSON.parse(text) : {}) as { 'ietf-restconf:errors'?: { error: Problem[] } };
  throw new Refusal(response.status, reply['ietf-restconf:errors']?.error ?? []);
}

/** Undefined if it is hidden from this user. */
export async function entityTag(path: string): Promise<string | undefined> {
  const response = await fetch(location.origin + path, { headers: { accept: JSON_TYPE }, cache: 'no-store' });
  await response.arrayBuffer();
  if (response.status >= 500) throw new Refusal(response.status, []);
  return response.headers.get('etag') ?? undefined;
}

async function readText({ body }: Response, maxBytes: number): Promise<string> {
  if (!body) return '';
  const reader = body.getReader();
  const decoder = new TextDecoder();
  let text = '';
  let size = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    size += chunk.value.length;
    if (size > maxBytes) {
      await reader.cancel();
      throw new TooLarge('The reply is too large for this page.');
    }
    text += decoder.decode(chunk.value, { stream: true });
  }
  return text;
}
