import type { Answer, Resource } from './resource.ts';

export function healthResources(isReady: () => boolean): [path: string, Resource][] {
  return [
    ['/healthz', probe(() => saying(200, 'ok'))],
    ['/readyz', probe(() => (isReady() ? saying(200, 'ready') : saying(503, 'loading')))],
  ];
}

function probe(answer: () => Answer): Resource {
  return { isPublic: true, methods: { GET: answer } };
}

function saying(status: number, word: string): Answer {
  return { status, content: { type: 'text/plain; charset=utf-8', text: `${word}\n` } };
}
