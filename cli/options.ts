import { Option, type Command } from 'commander';
import type { ChainJson } from '../server/operations/json-api.ts';

/** Repeated rather than variadic, so that it never swallows a positional argument. */
export function repeatable(flags: string, description: string): Option {
  return new Option(flags, `${description} (repeatable)`).argParser(
    (value, earlier: string[] | undefined) => [...(earlier ?? []), value],
  );
}

export function yangDirOption(): Option {
  return repeatable('--yang-dir <dir>', 'implement each YANG module in this folder');
}

export function loadOption(): Option {
  return repeatable('--load <file>', 'a configuration in JSON or XML; several are merged in order');
}

export interface ChainOptions {
  readonly attachmentPoint?: string;
  readonly applyPolicy?: string;
  readonly direction?: 'import' | 'export';
  readonly policy?: string[];
  readonly defaultPolicy?: 'accept-route' | 'reject-route';
}

export function addChainOptions(command: Command): Command {
  const attached = ['attachmentPoint', 'applyPolicy', 'direction'];
  return command
    .addOption(new Option('--attachment-point <name>', 'run a chain of this attachment point'))
    .addOption(
      new Option('--apply-policy <path>', 'run a chain of this apply-policy container').conflicts(
        'attachmentPoint',
      ),
    )
    .addOption(new Option('--direction <direction>', 'which of its two chains').choices(['import', 'export']))
    .addOption(repeatable('--policy <name>', 'run these policies instead').conflicts(attached))
    .addOption(
      new Option('--default-policy <result>', 'when none of them decides; reject-route unless given')
        .choices(['accept-route', 'reject-route'])
        .conflicts(attached),
    );
}

export function chainOf(options: ChainOptions, command: Command): ChainJson {
  const { attachmentPoint, applyPolicy, direction, policy, defaultPolicy } = options;
  if (policy) return { policy, 'default-policy': defaultPolicy ?? 'reject-route' };
  if (direction && attachmentPoint !== undefined) return { 'attachment-point': attachmentPoint, direction };
  if (direction && applyPolicy !== undefined) return { 'apply-policy': applyPolicy, direction };
  const isAttached = (attachmentPoint ?? applyPolicy) !== undefined;
  return command.error(
    isAttached
      ? 'error: add --direction import or --direction export'
      : 'error: name a chain, with --attachment-point, --apply-policy or --policy',
  );
}
