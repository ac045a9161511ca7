import { expect, test } from 'vitest';
import { readSettingsFile } from '../../../experiments/settings-file.js';
import { workspace } from '../../support/cli.js';

const read = (text: string): unknown => readSettingsFile(workspace({ c: text }).path('c')).value;
const CONFIG = 'sets: 3\nworkload:\n  label: "a\u00a0b"\n';

test.each([
  CONFIG.replaceAll(' ', '\u00a0'),
  CONFIG.replace('sets: ', '\u200bsets:\u202f'),
  `\n\`\`\`yaml\r\n${CONFIG}\`\`\`\n`,
  `~~~\n${CONFIG}~~~`,
])('the pasted config %j is read', (text) => {
  expect(read(text)).toEqual({ sets: 3, workload: { label: 'a\u00a0b' } });
});

test('a fence with prose around it is named', () => {
  expect(() => read(`Use this.\n\`\`\`yaml\n${CONFIG}\`\`\`\n`)).toThrow(/:2: .*Markdown fence/);
});
