import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, workspace } from '../support/cli.js';

const CASE = {
  name: 'two steps',
  path: '<urn:p>+',
  subject: '<urn:x>',
  object: null,
  triples: [
    ['<urn:x>', '<urn:p>', '<urn:y>'],
    ['<urn:y>', '<urn:p>', '"z"'],
  ],
  expected: [
    ['<urn:x>', '<urn:y>'],
    ['<urn:x>', '"z"'],
  ],
};

function conformance(cases) {
  const file = workspace().write('cases.json', JSON.stringify(cases));
  const script = join(ROOT, 'dist/scripts/conformance.js');
  return spawnSync(process.execPath, [script, file], { encoding: 'utf8' });
}

test('the conformance script shows each wrong pair, and fails', () => {
  const wrong = { ...CASE, name: 'wrong', expected: [CASE.expected[0], ['<urn:y>', '"z"']] };
  expect(conformance([CASE])).toMatchObject({ status: 0, stdout: '1 of 1 cases pass\n' });
  expect(conformance([CASE, wrong])).toMatchObject({
    status: 1,
    stdout:
      'FAIL wrong: <urn:p>+\n  extra: <urn:x> "z"\n  missing: <urn:y> "z"\n1 of 2 cases pass\n',
  });
});

test('a file with no cases is not a pass', () => {
  expect(conformance([]).status).toBe(2);
});
