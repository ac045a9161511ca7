import { spawnSync } from 'node:child_process';

export function isInstalled(program: string): boolean {
  return spawnSync(program, ['--help'], { stdio: 'ignore' }).error === undefined;
}

/** Runs a program to its end, and gives what it printed and how long it took. */
export function timeProgram(program: string, args: string[]): { output: string; seconds: number } {
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, { encoding: 'utf8' });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${program} failed: ${error?.message ?? stderr}`);
  return { output: stdout, seconds };
}
