import { z } from 'zod';
import { InputError } from '../../src/errors.js';
import { check, fault, isMapping, type KeyPath, type Origin, within } from '../settings-file.js';

const MOST_VALUES = 10_000;

const RANGE = z
  .strictObject({
    from: z.number(),
    to: z.number(),
    step: z.number().positive().optional(),
    factor: z.number().gt(1).optional(),
  })
  .refine(({ from, to }) => from <= to, { path: ['from'], error: 'is above to' })
  .refine(({ step, factor }) => step === undefined || factor === undefined, {
    path: ['factor'],
    error: 'and step cannot both be given',
  })
  .refine(({ from, factor }) => factor === undefined || from > 0, {
    path: ['from'],
    error: 'must be above 0 when there is a factor',
  });

/** The values of a list, of a range with both ends included, or of one plain value. */
export function valuesOfAxis(axis: unknown, path: KeyPath, source: Origin): unknown[] {
  if (Array.isArray(axis)) {
    if (axis.length === 0) throw new InputError(fault(source, path, 'has no values'));
    return axis;
  }
  if (!isMapping(axis)) return [axis];
  const origin = within(source, (keys) => [...path, ...keys]);
  const { from, to, step = 1, factor } = check(RANGE, axis, origin);
  const values: number[] = [];
  for (let index = 0; index <= MOST_VALUES; index++) {
    // Rounding gives 0.3 for 0.1 + 0.2, so that the last value is not lost.
    const value = Number((factor ? from * factor ** index : from + step * index).toPrecision(12));
    if (value > to) return values;
    values.push(value);
  }
  throw new InputError(fault(source, path, `has more than ${MOST_VALUES} values`));
}
