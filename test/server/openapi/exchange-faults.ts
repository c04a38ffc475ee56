// Holds a request and its reply to openapi.yaml.
import { readFileSync } from 'node:fs';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { parse } from 'yaml';
import { openApiFile } from '../../../server/openapi/openapi-resource.ts';

export const text = readFileSync(openApiFile(), 'utf8');
export const api = parse(text);

const ajv = new Ajv2020({ strictTypes: false, validateFormats: false, keywords: ['components'] });
const validators = new Map();

/** For negotiation, caches and proxies: the description does not list them. */
const GENERAL_HEADERS = ['accept', 'content-type', 'cache-control', 'vary', 'x-accel-buffering'];

function validatorOf(schema) {
  const key = JSON.stringify(schema);
  if (!validators.has(key)) validators.set(key, ajv.compile({ ...schema, components: api.components }));
  return validators.get(key);
}

function resolved(part) {
  return part?.$ref
    ? part.$ref
        .split('/')
        .slice(1)
        .reduce((at, name) => at[name], api)
    : part;
}

export function valueFaults(place, schema, value) {
  const validate = validatorOf(schema);
  return validate(value) ? [] : [`${place}: ${ajv.errorsText(validate.errors, { dataVar: '' })}`];
}

function bodyFaults(place, content, { headers, body }) {
  if (!body) return content ? [`${place}: missing`] : [];
  const type = headers['content-type'].split(';')[0];
  if (!content?.[type]) return [`${place}: ${type} is not described`];
  return valueFaults(place, content[type].schema, body);
}

/** `described` are parameters or headers, each with its name. */
function namedFaults(place, described, given) {
  const absent = described.filter(({ name, required }) => required && !(name.toLowerCase() in given));
  return [
    ...absent.map(({ name }) => `${place} ${name}: missing`),
    ...Object.entries(given).flatMap(([name, value]) => {
      if (GENERAL_HEADERS.includes(name)) return [];
      const match = described.find((candidate) => candidate.name.toLowerCase() === name);
      return match
        ? valueFaults(`${place} ${name}`, match.schema, value)
        : [`${place} ${name}: not described`];
    }),
  ];
}

/** A request that is `generic` is held to the paths that take any resource. */
export function findOperation({ method, url, generic }) {
  for (const [template, item] of Object.entries(api.paths)) {
    if (generic && item.get?.tags[0] === 'resources') continue;
    const pattern = template
      .replace(/\{[^}]+/g, (name) => name.replaceAll('-', '_'))
      .replace('{path}', '(?<path>.+)')
      .replace(/\{(\w+)\}/g, '(?<$1>[^/]+)');
    const match = new RegExp(`^${pattern}$`).exec(url.split('?')[0]);
    if (!match) continue;
    const inPath = Object.entries(match.groups ?? {}).map(([name, raw]) => [
      name.replaceAll('_', '-'),
      decodeURIComponent(raw),
    ]);
    return { item, operation: item[method.toLowerCase()], inPath: Object.fromEntries(inPath) };
  }
  return {};
}

export function exchangeFaults(request, reply) {
  const { item, operation, inPath } = findOperation(request);
  if (!operation) return ['request: not described'];
  const parameters = [...(item.parameters ?? []), ...(operation.parameters ?? [])].map(resolved);
  const query = Object.fromEntries(new URLSearchParams(request.url.split('?')[1]));
  const given = { path: inPath, query, header: request.headers };
  const response = resolved(operation.responses[reply.status < 400 ? reply.status : 'default']);
  if (!response) return [`reply: ${reply.status} is not described`];
  const headers = Object.entries(response.headers ?? {}).map(([name, header]) => ({ name, ...header }));
  return [
    ...Object.entries(given).flatMap(([place, values]) =>
      namedFaults(
        place,
        parameters.filter((parameter) => parameter.in === place),
        values,
      ),
    ),
    ...bodyFaults('request body', operation.requestBody?.content, request),
    ...namedFaults('reply header', headers, reply.headers),
    ...bodyFaults('reply body', response.content, reply),
  ];
}
