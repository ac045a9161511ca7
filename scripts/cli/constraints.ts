import type { Command } from 'commander';
import { type Constraint, parseConstraints } from '../../src/constraints/constraints.js';
import { DEFAULT_SEARCH_STEPS } from '../../src/constraints/rewrite-system.js';
import { parseFile } from './inputs.js';
import { warn } from './output.js';
import { positiveInteger } from './values.js';

export interface ConstraintFlags {
  readonly constraints?: string;
  readonly searchSteps?: number;
}

export function addConstraintFlags(command: Command): Command {
  return command
    .option('--constraints <file>', 'what every database satisfies, one `a+ <= b|c` a line')
    .option(
      '--search-steps <n>',
      `how long to seek a proof where constraints are undecidable (default: ${DEFAULT_SEARCH_STEPS})`,
      positiveInteger,
    );
}

export function readConstraintFlags({ constraints, searchSteps }: ConstraintFlags): {
  constraints: Constraint[];
  searchSteps: number | undefined;
} {
  if (constraints === undefined) return { constraints: [], searchSteps };
  const parsed = parseFile(constraints, parseConstraints);
  if (parsed.length === 0) warn(`${constraints} has no constraint`);
  return { constraints: parsed, searchSteps };
}
