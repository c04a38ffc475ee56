import { loadSchema } from '../../../yang/schema/load-schema.ts';

/** A module whose prefix is its name. The body starts on line 2. */
export function moduleText(name, body) {
  return `module ${name} { yang-version 1.1; namespace urn:${name}; prefix ${name};\n${body}\n}`;
}

/** From each module's body, by name. A body that is a whole submodule is taken as it is. */
export function compile(bodies, options = { builtIn: false }) {
  const extraModules = Object.entries(bodies).map(([name, body]) => ({
    file: `${name}.yang`,
    text: body.startsWith('submodule') ? body : moduleText(name, body),
  }));
  return loadSchema({ ...options, extraModules });
}

export function leaf(name, more = '') {
  return `leaf ${name} { type string; ${more} }`;
}

export function leafref(name, path, more = '') {
  return `leaf ${name} { type leafref { path "${path}"; ${more} } }`;
}

export function namesOf(nodes) {
  return nodes.map(({ memberName, name }) => memberName ?? name);
}
