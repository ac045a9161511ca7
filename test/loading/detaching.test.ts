// Once any buffer is detached, V8 checks every access to a typed array in that thread. That slows our
// own loops, a user's, and those of a method that is being timed.
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

function detaches(code) {
  const flags = ['--trace-protector-invalidation', '--input-type=module', '-e', code];
  const { status, stdout } = spawnSync(process.execPath, flags, { encoding: 'utf8' });
  expect(status).toBe(0);
  return stdout.includes('ArrayBufferDetaching');
}

test('growing a memory shows as detaching', () => {
  expect(detaches('new WebAssembly.Memory({ initial: 1 }).grow(1)')).toBe(true);
});

test('loading a file, asking it and timing the calibration detach nothing', () => {
  const code = `import { timeCalibration } from './dist/experiments/measure/calibration.js';
    import { evaluate, loadGraph } from './dist/src/index.js';
    async function* lines() {
      for (let at = 0; at < 3; at++) yield 'a\\tp\\tb\\n'.repeat(5000);
    }
    evaluate(await loadGraph(lines()), '^p').count();
    timeCalibration();`;
  expect(detaches(code)).toBe(false);
});
