// NACM's rules on NETCONF operations also bind the methods that map to them (RFC 8341 section 3.2.3).
import type { MappedOperations } from '../core/auth/nacm/access.ts';
import type { ServerEngine } from '../core/engine.ts';
import type { Handler, Request, Resource } from '../http/resource.ts';
import type { DataTarget } from './data-target.ts';

const GET = { module: 'ietf-netconf', name: 'get' };
const GET_CONFIG = { module: 'ietf-netconf', name: 'get-config' };
const EDIT_CONFIG = { module: 'ietf-netconf', name: 'edit-config' };
const COPY_CONFIG = { module: 'ietf-netconf', name: 'copy-config' };
const CREATE_SUBSCRIPTION = { module: 'notifications', name: 'create-subscription' };

type Mapping = (request: Request) => MappedOperations;

export const CONFIG_MAPPING: Mapping = () => [GET_CONFIG, GET];

export const DISCOVERY_MAPPING: Mapping = () => [GET, GET_CONFIG];

/** The RFC's table lacks create-subscription, but a user who is denied it must not get the same events here. */
export const STREAM_MAPPING: Mapping = () => [GET, GET_CONFIG, CREATE_SUBSCRIPTION];

export function dataMapping({ view, path }: DataTarget): Mapping {
  return ({ method, query }) => {
    if (method === 'GET' || method === 'HEAD')
      return view.state && query.get('content') !== 'config' ? [GET, GET_CONFIG] : [GET_CONFIG, GET];
    return [method === 'PUT' && path.length === 0 ? COPY_CONFIG : EDIT_CONFIG];
  };
}

/** OPTIONS has no handler here, and the RFC leaves it free. */
export function underOperationRules(
  { accessControl }: ServerEngine,
  resource: Resource,
  mapping: Mapping,
): Resource {
  if (resource.isPublic) return resource;
  const checked =
    (handler: Handler): Handler =>
    (request) => {
      accessControl.accessOf(request.caller).checkMapped(mapping(request));
      return handler(request);
    };
  const methods = Object.entries(resource.methods).map(
    ([name, handler]) => [name, checked(handler)] as const,
  );
  return { ...resource, methods: Object.fromEntries(methods) };
}
