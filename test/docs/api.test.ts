import { expect, test } from 'vitest';
import * as library from '../../src/index.js';
import { textOf } from './blocks.js';

test('docs/api.md names every function and class that the library exports', () => {
  const page = textOf('docs/api.md');
  const isNamed = (name) => new RegExp(`\`(await )?${name}\\b`).test(page);
  expect(Object.keys(library).filter((name) => !isNamed(name))).toEqual([]);
});
