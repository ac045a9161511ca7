import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readRun } from '../../experiments/index.js';
import { ROOT, workspace } from '../support/cli.js';
import { tinyJson } from '../support/runs.js';

const PROJECT = [
  'src',
  'generators',
  'experiments',
  'scripts',
  'playground',
  'tsconfig.json',
  'package.json',
  'package-lock.json',
  '.gitignore',
];

test('--against builds both sides, finds an uncommitted change, and leaves the checkout alone', () => {
  const { run, path, write, folder } = workspace({ 'c.json': tinyJson() });
  for (const name of PROJECT) cpSync(join(ROOT, name), path(name), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), path('node_modules'));
  const identity = [
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    '-c',
    'commit.gpgsign=false',
  ];
  const git = (...args) =>
    execFileSync('git', [...identity, ...args], { cwd: folder, encoding: 'utf8' });
  git('init', '--quiet');
  git('add', '--all');
  git('commit', '--quiet', '--message', 'Base');
  const steps = 'experiments/measure/steps.ts';
  write(steps, readFileSync(path(steps), 'utf8').replace("'auto')", "'bit-nfa')"));
  const state = () => [
    git('status', '--porcelain', '--ignored'),
    git('diff'),
    readdirSync(path('.git')),
  ];
  const before = state();

  const out = workspace().path('runs');
  const { status, stdout, stderr } = run(
    'compare',
    '--against',
    'HEAD',
    '--config',
    'c.json',
    '--no-times',
    '--out',
    out,
  );
  expect(stdout, stderr).toContain('failure: evaluate by auto: productNodes grew');
  expect(stdout).not.toContain('answers');
  expect(status).toBe(1);
  expect(state()).toEqual(before);
  expect(['base', 'new'].map((side) => readRun(join(out, side)).manifest.dirty)).toEqual([
    false,
    true,
  ]);
  expect(run('compare', '--against', 'nowhere')).toMatchObject({
    status: 2,
    stderr: 'error: git has no commit named nowhere\n',
  });
});
