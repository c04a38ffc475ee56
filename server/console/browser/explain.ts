import { canonicalRoute, evaluate, readChain, readSources, readStatementNames } from './api.ts';
import { callTree, type Visit } from './call-tree.ts';
import type { Chain, Question, RouteJson, StepJson, Verdict } from './model.ts';
import { Refusal, TooLarge } from './request.ts';
import { namesIn, type Sources } from './sources.ts';

/** Each costs a request. */
const MAX_OUTLINES = 30;
const SESSION = 'session';

/** The statements that a route met, and the chain around them. */
export interface ChainTrace {
  readonly tried: ReadonlyMap<string, readonly Visit[]>;
  /** Undefined if it could not be read, or is no longer the one that was traced. */
  readonly chain: Chain | undefined;
  /** The session's test of the route's address family. It matches a route that the session does not carry. */
  readonly family: StepJson | undefined;
  /** The names of the statements of policies that the route may not have gone right through. */
  readonly outlines: ReadonlyMap<string, readonly string[] | undefined>;
}

export interface Explanation {
  /** As it was answered: without `trace` if that was refused. */
  readonly question: Question;
  readonly verdict: Verdict;
  readonly before: RouteJson;
  /** Or the reason why there is no trace. */
  readonly chainTrace: ChainTrace | Error;
  readonly sources: Sources;
}

export async function explain(plain: Question): Promise<Explanation> {
  const before = await canonicalRoute(plain.route);
  refuseHostBits(plain.route.prefix as string, before.prefix as string);
  const withTrace = { ...plain, trace: true };
  const traced = await evaluate(withTrace).catch((error: unknown) => {
    if (error instanceof TooLarge || (error instanceof Refusal && error.status === 403)) return error;
    throw error;
  });
  const [question, verdict] = traced instanceof Error ? [plain, await evaluate(plain)] : [withTrace, traced];
  const chainTrace = traced instanceof Error ? traced : await chainTraceOf(question, verdict);
  const sources = await readSources(question.datastore, [
    ...(verdict['decided-by'] ? [verdict['decided-by'].policy] : []),
    ...(chainTrace instanceof Error ? [] : (chainTrace.chain?.policies ?? [])),
    ...(verdict.step ?? []).flatMap(({ policy, condition = [] }) => [
      policy,
      ...condition.flatMap(({ reason }) => namesIn(reason)),
    ]),
  ]);
  return { question, verdict, before, chainTrace, sources };
}

/** The server clears them, as RFC 6991 says, and so would answer for another route than the one that was meant. */
function refuseHostBits(typed: string, canonical: string): void {
  const addressOf = (prefix: string): string => {
    const address = prefix.split('/')[0]!;
    const url = `http://[${address}]`;
    return URL.canParse(url) ? new URL(url).host : address;
  };
  if (addressOf(typed) !== addressOf(canonical))
    throw new Error(`Prefix: ${typed} has host bits set. Its network is ${canonical}.`);
}

async function chainTraceOf(question: Question, verdict: Verdict): Promise<ChainTrace> {
  const steps = verdict.step ?? [];
  const tried = callTree(steps);
  const stored = await readChain(question);
  // A session's address families are traced as a first policy, which is no member of the chain.
  const family = stored?.policies.includes(SESSION) ? undefined : tried.get(SESSION)?.[0]?.step;
  if (family) tried.delete(SESSION);
  const chain = stored && canHaveRun(stored, [...tried.keys()]) ? stored : undefined;
  const decider = family?.matched ? undefined : verdict['decided-by']?.policy;
  const unfinished = new Set([
    ...(decider === undefined ? [] : [decider]),
    ...steps.filter(({ depth }) => depth > 0).map(({ policy }) => policy),
    ...(chain?.policies.filter((policy) => !tried.has(policy)) ?? []),
  ]);
  const outlines = await Promise.all(
    [...unfinished]
      .slice(0, MAX_OUTLINES)
      .map(async (policy) => [policy, await readStatementNames(question.datastore, policy)] as const),
  );
  return { tried, chain, family, outlines: new Map(outlines) };
}

/** A commit may fall between the evaluation and the reading of the chain. */
function canHaveRun({ policies }: Chain, tried: readonly string[]): boolean {
  const names = new Set(tried);
  const inChain = policies.filter((policy) => names.has(policy));
  return tried.every((policy, index) => policy === inChain[index]);
}
