/** What carries one session's bytes (RFC 6241 section 2). */
export interface Transport {
  /** Ends when the client has no more to send. */
  readonly input: AsyncIterable<Buffer>;
  /** Resolves when the client can take more, or has left. */
  write(text: string): Promise<void>;
  /** `isClean` if the client asked for it. */
  close(isClean: boolean): void;
  onClose(listener: () => void): void;
}
