import type { RtpolError } from '../../yang/errors.ts';
import { SHORT_BYTES, type Claim } from '../core/memory-budget.ts';
import type { NetconfContext } from './context.ts';
import { Deframer, type Framing } from './framing.ts';

export interface Message {
  /** The message, or only its start if it was refused. The start is enough to answer with its message-id. */
  readonly bytes: Buffer;
  /** Why there was no room for the whole of it. */
  readonly refusal: RtpolError | undefined;
  readonly claim: Claim;
}

/**
 * A session's messages. Each holds its claim on memory until the next is asked for. `onStall` is called if the
 * client falls silent within a long message, which would hold memory for ever.
 */
export async function* messagesOf(
  input: AsyncIterable<Buffer>,
  { engine: { limits, memory }, requestTimeout }: NetconfContext,
  framing: () => Framing,
  onStall: () => void,
  isWrite: () => boolean,
): AsyncGenerator<Message> {
  let claim = memory.claim(isWrite);
  let refusal: RtpolError | undefined;
  let stall: NodeJS.Timeout | undefined;

  function mayKeep(size: number): boolean {
    if (refusal || size <= SHORT_BYTES) return !refusal;
    stall = stall?.refresh() ?? setTimeout(onStall, requestTimeout * 1000);
    try {
      claim.receive(size);
    } catch (error) {
      refusal = claim.explain(error) as RtpolError;
      claim.release();
    }
    return !refusal;
  }

  const deframer = new Deframer(limits.maxBodyBytes, mayKeep);
  try {
    for await (const received of input) {
      deframer.push(received);
      for (let bytes; (bytes = deframer.next(framing()));) {
        clearTimeout(stall);
        yield { bytes, refusal, claim };
        claim.release();
        claim = memory.claim(isWrite);
        refusal = stall = undefined;
      }
    }
  } finally {
    clearTimeout(stall);
    claim.release();
  }
}
