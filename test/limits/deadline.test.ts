import { expect, onTestFinished, test } from 'vitest';
import { timeLimitOf } from '../../scripts/cli/timeout/watchdog.js';
import { Budget, endBudgetsAt } from '../../src/budget.js';

test("a budget that starts late, or is resumed, still ends at the process's deadline", () => {
  onTestFinished(() => endBudgetsAt(Infinity));
  const resume = new Budget({ timeoutSeconds: 60 }).suspend();
  endBudgetsAt(performance.now() - 1);
  for (const budget of [resume(), new Budget({ timeoutSeconds: 60 })]) {
    expect(budget.secondsLeft).toBeLessThan(0);
    expect(() => budget.checkTime('working')).toThrow('working passed the time limit of 60 s');
  }
});

test.each([
  [['eval', '--count', '--timeout', '2'], 2],
  [['contains', '--timeout=0.5', 'a', 'b'], 0.5],
  [['contains', '--', 'a', '--timeout=1'], undefined],
  [['eval', '--timeout', 'soon'], undefined],
  [['eval', '--timeout', 'Infinity'], undefined],
  [['reproduce', '--timeout', '2'], undefined],
])('the watchdog gives %j the limit %s', (args, seconds) => {
  expect(timeLimitOf(args)).toBe(seconds);
});
