import type { Command } from 'commander';
import { type Constraint, parseConstraints } from '../../src/constraints/constraints.js';
import { parseFile } from './inputs.js';
import { positiveInteger } from './values.js';

export interface ConstraintFlags {
  readonly constraints?: string;
  readonly searchSteps?: number;
}

export function addConstraintFlags(command: Command): Command {
  return command
    .option('--constraints <file>', 'what every database satisfies, one `a/b <= c` a line')
    .option(
      '--search-steps <n>',
      'how long to seek a proof where constraints are undecidable (default: 2000000)',
      positiveInteger,
    );
}

export function readConstraintFlags({ constraints, searchSteps }: ConstraintFlags): {
  constraints: Constraint[];
  searchSteps: number | undefined;
} {
  return {
    constraints: constraints === undefined ? [] : parseFile(constraints, parseConstraints),
    searchSteps,
  };
}
