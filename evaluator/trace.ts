import { quote } from '../yang/errors.ts';
import { attributeChanges, attributeTexts, type AttributeChange } from './attribute-texts.ts';
import type { Statement } from './policy.ts';
import type { Route } from './route.ts';

/** One statement that was tried. */
export interface Step {
  /** 0 in the chain, one more for each call-policy. */
  readonly depth: number;
  readonly statement: Statement;
  matched: boolean;
  readonly conditions: { readonly name: string; readonly matched: boolean; readonly reason: string }[];
  changes: readonly AttributeChange[];
}

/** Listens to one evaluation. */
export class Trace {
  /** In the order entered, so a caller comes before the statements that it calls. */
  readonly steps: Step[] = [];
  readonly #open: Step[] = [];
  #before = new Map<string, string>();

  enter(statement: Statement): void {
    const step: Step = { depth: this.#open.length, statement, matched: false, conditions: [], changes: [] };
    this.steps.push(step);
    this.#open.push(step);
  }

  tested(name: string, matched: boolean, reason: string): void {
    this.#open.at(-1)!.conditions.push({ name, matched, reason });
  }

  called(policy: string, decidedBy: Statement | undefined, matched: boolean): void {
    const how = decidedBy
      ? `its statement ${quote(decidedBy.name)} ${matched ? 'accepts' : 'rejects'} the route`
      : 'none of its statements decides';
    this.tested('call-policy', matched, `policy ${quote(policy)} returns ${String(matched)}: ${how}`);
  }

  beforeActions(route: Route): void {
    this.#before = attributeTexts(route);
  }

  afterActions(route: Route): void {
    this.#open.at(-1)!.changes = attributeChanges(this.#before, attributeTexts(route));
  }

  leave(matched: boolean): void {
    this.#open.pop()!.matched = matched;
  }
}
