// The options and protocols that the model does not hold. Each is harmless, or is reported.
import type { OtherLine } from '../model.ts';
import type { Filters } from './filters.ts';
import { SWITCH, textOf, type Options, type Parts } from './protocols.ts';

const HARMLESS = new RegExp(
  `^(?:${[
    String.raw`(?:description|password|hostname|authentication|setkey|dynamic name(?: digits)?|multihop) \S+`,
    String.raw`(?:(?:min |startup |send )?hold|(?:min )?keepalive|(?:connect|start) delay|connect retry|error forget|(?:m(?:in|ax) )?(?:graceful restart|long lived stale)) time \S+`,
    String.raw`error wait time \S+ , \S+|(?:retry|refresh|expire)(?: keep)? \S+|scan time \S+`,
    `(?:debug|mrtdump|keys|direct|multihop|passive|bfd|check link|ttl security|(?:strict|free) bind|advertise hostname)${SWITCH}`,
    `(?:(?:long lived )?graceful restart|disable after (?:error|cease)|(?:enable|require) (?:(?:enhanced )?route refresh|extended messages))${SWITCH}`,
    `(?:(?:im|ex)port table|import keep filtered|rpki reload|mandatory|require roles)${SWITCH}`,
  ].join('|')})$`,
);
/** These protocols carry no routes. */
const WITHOUT_ROUTES = /^(?:device|bfd|mrt|bmp|perf)$/;
/** Of any other option, only the first word is printed. */
const PUBLIC =
  /^(?:route|import|export|receive|table|peer|next|add|allow|default|preference|gateway|secondary|rr|rs|confederation|enforce|local|neighbor|area|vrf)$/;

export class OtherLines {
  readonly lines: OtherLine[] = [];
  /** The names of the definitions that are in use. */
  readonly uses = new Set<string>();
  readonly #filters: Filters;

  constructor(filters: Filters) {
    this.#filters = filters;
  }

  /** For one of which the model holds nothing. */
  addProtocol(protocol: Parts): void {
    if (WITHOUT_ROUTES.test(protocol.type)) return;
    const place = `${protocol.type} ${protocol.name}`;
    const key = [
      place,
      protocol.version,
      protocol.channels.map(({ name, table }) => `${name} ${table}`),
      protocol.lacksTemplate ? protocol.templates : [],
    ].join('\n');
    this.lines.push({ line: protocol.line, text: `protocol ${place}`, key });
    for (const { name, options } of [{ name: '', options: protocol.own }, ...protocol.channels]) {
      options.taken.clear();
      this.addUntaken(options, `${place} ${name}`);
    }
  }

  addUntaken({ all, taken }: Options, place: string): void {
    const { configuration } = this.#filters;
    for (const option of all) {
      if (taken.has(option) || HARMLESS.test(textOf(option))) continue;
      const [first = ''] = option.words;
      const secret = option.words.findIndex((word) => word.startsWith('"') || word === 'password');
      const count = PUBLIC.test(first)
        ? secret < 0
          ? option.words.length
          : secret
        : Number(/^[a-z]+[46]?$/.test(first));
      const shown = configuration.tokens.text({ ...option, to: option.from + count });
      for (const { name } of configuration.namedIn(option)) this.uses.add(name);
      this.lines.push({
        line: option.line,
        text: option.from + count < option.to ? `${shown} ...` : shown,
        key: `${place}\n${this.#filters.digestOf(configuration.basisOf(option))}`,
      });
    }
  }
}
