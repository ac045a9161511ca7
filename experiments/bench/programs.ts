import { spawnSync } from 'node:child_process';
import { commandFile } from '../../src/package-file.js';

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

/** Makes a Node process print its peak resident memory, in KiB, as its last line. */
const REPORT_PEAK =
  '--import=data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';

/** Runs our command with `--count`, from the start of its process to the printed number. */
export function countByCommand(args: string[]): {
  count: number;
  seconds: number;
  megabytes: number;
} {
  const command = [REPORT_PEAK, commandFile(), ...args, '--count'];
  const { output, seconds } = timeProgram(process.execPath, command);
  const [count, kibibytes] = output.split('\n').map(Number);
  return { count, seconds, megabytes: (kibibytes * 1024) / 1e6 };
}

/** Whether a package can be loaded. Peers are development dependencies, so one may be missing. */
export function canImport(name: string): Promise<boolean> {
  return import(name).then(
    () => true,
    () => false,
  );
}
