import type { Resource } from './resource.ts';

function saying(text: string): Resource {
  return {
    isPublic: true,
    methods: { GET: () => ({ status: 200, content: { type: 'text/plain; charset=utf-8', text } }) },
  };
}

/** The server listens only once its configuration is loaded, so it is ready whenever it answers. */
export const HEALTH_RESOURCES: readonly [path: string, Resource][] = [
  ['/healthz', saying('ok\n')],
  ['/readyz', saying('ready\n')],
];
