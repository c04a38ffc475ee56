// The one route that `rtpol eval` is given: a prefix with an option for each attribute, or JSON.
import { Option, type Command } from 'commander';
import { ATTRIBUTES, routeFromTexts, RouteParser, type Attribute, type Route } from '../../library/routes.ts';
import { RtpolError } from '../../yang/errors.ts';
import type { Schema } from '../../yang/model.ts';
import { repeatable } from '../options.ts';

/** What was typed after each attribute's option, by the attribute's name. */
type AttributeTexts = ReadonlyMap<string, readonly string[]>;

export function addAttributeOptions(command: Command): Command {
  for (const attribute of ATTRIBUTES) command.addOption(optionFor(attribute));
  return command;
}

function optionFor({ name, label, example, isList }: Attribute): Option {
  const description = `of the route: ${label}${example ? `, such as "${example}"` : ''}`;
  return isList
    ? repeatable(`--${name} <values>`, description)
    : new Option(`--${name} <value>`, description);
}

/** The attributes given as options. They are refused unless the argument is a bare prefix. */
export function attributeTextsOf(command: Command, argument: string | undefined): AttributeTexts {
  const texts = new Map<string, string[]>();
  for (const attribute of ATTRIBUTES) {
    const { name, isList } = attribute;
    const given = command.getOptionValue(optionFor(attribute).attributeName()) as
      string | string[] | undefined;
    if (given === undefined) continue;
    if (argument === undefined)
      command.error(`error: --${name} goes with a prefix; the routes of --routes have their own attributes`);
    if (isJson(argument))
      command.error(`error: --${name} goes with a bare prefix; put "${name}" in the JSON`);
    texts.set(
      name,
      [given].flat().flatMap((text) => (isList ? text.trim().split(/\s*,\s*|\s+/) : text)),
    );
  }
  return texts;
}

/** A bare prefix with its attributes, or a JSON object. */
export function parseRouteArgument(
  text: string,
  schema: Schema,
  attributes: AttributeTexts = new Map(),
): Route {
  const parser = new RouteParser(schema);
  try {
    if (isJson(text)) return parser.fromJson(text);
    return routeFromTexts(new Map([['prefix', [text]], ...attributes]), parser);
  } catch (error) {
    throw error instanceof RtpolError ? error.map((problem) => ({ ...problem, line: undefined })) : error;
  }
}

function isJson(argument: string): boolean {
  return argument.trimStart().startsWith('{');
}
