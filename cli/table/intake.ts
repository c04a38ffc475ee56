// What happens to routes before a chain sees them.
import { Option } from 'commander';
import type { Engine } from '../../library/engine.ts';
import { gapCheck, type Configurations, type GapCheck } from '../../library/gap-check.ts';
import type { ChainJson } from '../../library/messages/json-shapes.ts';
import { OriginValidator, withValidation } from '../../library/origin-validator.ts';
import { counted } from '../../yang/errors.ts';
import type { GapOptions } from '../options.ts';
import { printNotice } from '../output.ts';

export interface IntakeOptions extends GapOptions {
  readonly rpki?: string;
}

export interface Intake {
  readonly checkGap: GapCheck;
  readonly validator?: OriginValidator;
}

export function rpkiOption(): Option {
  return new Option(
    '--rpki <file>',
    "give each route its RPKI state, from rpki-client's or Routinator's JSON or CSV",
  ).conflicts('originValidation');
}

export async function intakeFor(
  engine: Engine,
  chain: ChainJson,
  load: Configurations,
  options: IntakeOptions & { readonly isDiff?: boolean },
): Promise<Intake> {
  let loaded: ReturnType<Configurations> | undefined;
  const configurations: Configurations = () => (loaded ??= load());
  const checkGap = gapCheck(engine, chain, configurations, { ...options, onNotice: printNotice });
  if (options.rpki === undefined) return { checkGap };
  return {
    checkGap: withValidation(checkGap, options.assumeAbsent),
    validator: await OriginValidator.open(options.rpki, engine, chain, configurations),
  };
}

export function reportOverruled({ validator }: Intake): void {
  if (validator?.overruled)
    printNotice(
      `${validator.file}: overrules the RPKI state that ${counted(validator.overruled, 'route')} came with.`,
    );
}
