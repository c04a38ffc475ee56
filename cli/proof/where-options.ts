// The options that describe a set of routes. Each has the name of its leaf in the `route-set` grouping.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { checkNesting } from '../../yang/codec/check-nesting.ts';
import { repeatable } from '../options.ts';

function leafOptions(): Option[] {
  return [
    repeatable('--prefix-range <range>', 'the prefix is in this range: 10.0.0.0/8^16-24'),
    repeatable('--prefix-set <name>', 'the prefix matches this set'),
    repeatable('--as-path <expression>', 'the AS path matches'),
    new Option('--plain-as-path', 'the AS path is one or more ASes, without AS 0, sets or confederations'),
    new Option('--as-path-length <range>', 'the length of the AS path is in this range: 50..max'),
    ...['community', 'ext-community', 'ipv6-ext-community', 'large-community'].map((kind) =>
      repeatable(`--${kind} <member>`, 'the route carries it; written as in a set'),
    ),
    new Option('--local-pref <range>', 'the local preference is in this range'),
    new Option('--med <range>', 'the MED is in this range'),
    repeatable('--origin-validation <state>', 'RPKI gives this state: valid, invalid or not-found'),
    new Option('--weight <range>', 'the weight is in this range'),
    repeatable('--source-protocol <identity>', 'the route is from this protocol: ietf-routing:static'),
    repeatable('--afi-safi <identity>', 'the route is of this family: iana-bgp-types:ipv6-unicast'),
    new Option('--accepted-by <policy>', 'this policy, run alone, accepts the route'),
    routeSetOption('--except', 'leave out the routes in this set'),
  ];
}

export function routeSetOption(flag: string, description: string): Option {
  return new Option(`${flag} <json>`, description).argParser(parseRouteSet);
}

/** The operation checks the members. */
function parseRouteSet(text: string): object {
  try {
    if (text.trimStart().startsWith('{')) {
      const set = JSON.parse(text) as object;
      checkNesting(set);
      return set;
    }
  } catch (error) {
    throw new InvalidArgumentError((error as Error).message.replace(/\.?$/, '.'));
  }
  throw new InvalidArgumentError('It must be a JSON object, such as {"community":["65535:0"]}.');
}

export function addWhereOptions(command: Command): Command {
  for (const option of leafOptions()) command.addOption(option);
  return command.addOption(routeSetOption('--where', 'the options above as one object: \'{"med":"0"}\''));
}

/** Undefined if none of the options is given. */
export function whereOf(command: Command): object | undefined {
  let where = command.getOptionValue('where') as object | undefined;
  for (const option of leafOptions()) {
    const [leaf, value] = [option.name(), command.getOptionValue(option.attributeName()) as unknown];
    if (value === undefined) continue;
    if (where && leaf in where) command.error(`error: --${leaf} is also given in --where`);
    where = { ...where, [leaf]: value };
  }
  return where;
}
