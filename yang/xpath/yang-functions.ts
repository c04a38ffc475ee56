// RFC 7950 section 10.
import { Identity } from '../types/value.ts';
import { compileDeref } from './compile-deref.ts';
import type { FunctionOf, FunctionTable } from './focus.ts';
import { identityNamed } from './literals.ts';
import { rememberLast } from '../memoize.ts';
import { leafTypeOf } from './nodes.ts';
import { PatternMatcher } from './pattern-matcher.ts';
import { patternOf } from './pattern-of.ts';

function ofIdentities(holds: (value: Identity, base: Identity) => boolean): FunctionOf<boolean> {
  return (compiler, subject, identity) => {
    const [nodes, name] = [compiler.nodes(subject), compiler.string(identity)];
    return (focus) =>
      nodes(focus).some((node) => {
        if (!(node.data instanceof Identity)) return false;
        const base = identityNamed(name(focus), compiler.expression, node);
        return base !== undefined && holds(node.data, base);
      });
  };
}

export const YANG_FUNCTIONS = {
  current: () => (focus) => [focus.current],
  're-match'(compiler, subject, pattern) {
    const [text, source] = [compiler.string(subject), compiler.string(pattern)];
    const matcherOf = rememberLast((written) => new PatternMatcher(patternOf(written)));
    return (focus) => matcherOf(source(focus)).matches(text(focus), focus.tree);
  },
  deref: compileDeref,
  'derived-from': ofIdentities((value, base) => value.derivesFrom(base)),
  'derived-from-or-self': ofIdentities((value, base) => value === base || value.derivesFrom(base)),
  'enum-value'(compiler, subject) {
    const first = compiler.first(subject);
    return (focus) => {
      const node = first(focus);
      const type = leafTypeOf(node);
      return type?.kind === 'enumeration' ? type.members.get(node!.data as string)! : NaN;
    };
  },
  'bit-is-set'(compiler, subject, bit) {
    const [first, name] = [compiler.first(subject), compiler.string(bit)];
    return (focus) => {
      const node = first(focus);
      if (leafTypeOf(node)?.kind !== 'bits' || node!.data === '') return false;
      return (node!.data as string).split(' ').includes(name(focus));
    };
  },
} satisfies Partial<FunctionTable>;
