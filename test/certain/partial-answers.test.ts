import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { withPairProgress } from '../../scripts/cli/pair-progress.js';
import { Budget } from '../../src/budget.js';
import { certainAnswers, LimitError, possibleAnswers } from '../../src/index.js';
import { lines } from '../support/reference.js';
import { graphOf, runs } from './instances.js';

const GRAPH = graphOf('1 vab 2, 2 vc 3, 2 vd 3, 2 vc 4, 3 vab 4, 4 vcd 1');
const SOUND = 'vc = c\nvd = d\nvab = a|b\nvcd = c/d';
const QUERY = '(a/c|b/d)*';
const CASES = [
  ['sound views', SOUND, 'open'],
  ['the closed domain', SOUND, 'closed'],
  ['an exact view', SOUND.replace('vab', 'exact vab'), 'open'],
];

test.each(CASES)(
  'chosen ends and a limit select among all the pairs: %s',
  async (_, views, domain) => {
    const ends = fc.option(fc.subarray(['1', '2', '3', '4', 'stranger']), {
      nil: undefined,
      freq: 3,
    });
    const selection = fc.record({
      sources: ends,
      targets: ends,
      limit: fc.constantFrom(Infinity, 0, 1, 3),
    });
    for (const decide of [certainAnswers, possibleAnswers]) {
      const all = [...(await decide(GRAPH, views, QUERY, { domain })).answers];
      const property = fc.asyncProperty(selection, async ({ sources, targets, limit }) => {
        const wanted = [...all, ...(sources || targets ? [['stranger', 'stranger']] : [])].filter(
          ([from, to]) => (sources?.includes(from) ?? true) && (targets?.includes(to) ?? true),
        );
        const { answers } = await decide(GRAPH, views, QUERY, { domain, sources, targets, limit });
        expect(lines(wanted)).toEqual(expect.arrayContaining(lines(answers)));
        expect(new Set(lines(answers)).size).toBe(Math.min(limit, wanted.length));
        expect(answers.count()).toBe(Math.min(limit, wanted.length));
        for (const pair of answers) expect(answers.has(...pair)).toBe(true);
      });
      await fc.assert(property, runs(6));
    }
  },
);

test.each(CASES)(
  'wherever a limit strikes, no answer is lost or made up: %s',
  async (_, views, domain) => {
    const all = lines((await certainAnswers(GRAPH, views, QUERY, { domain })).answers);
    let stepsLeft = 0;
    const step = () => {
      if (stepsLeft-- <= 0) throw new LimitError('time', 'stopped');
    };
    for (const check of ['tick', 'checkTime'])
      vi.spyOn(Budget.prototype, check).mockImplementation(step);
    onTestFinished(() => void vi.restoreAllMocks());
    let partlyDecided = 0;
    for (let steps = 0; ; steps += 1 + (steps >> 4)) {
      stepsLeft = steps;
      const decision = await certainAnswers(GRAPH, views, QUERY, { domain });
      if (decision.status === 'decided') break;
      const [proved, undecided] = [lines(decision.proved), lines(decision.undecided)];
      expect(all).toEqual(expect.arrayContaining(proved));
      expect([...proved, ...undecided]).toEqual(expect.arrayContaining(all));
      expect(decision.undecided.count()).toBe(undecided.length);
      if (proved.length > 0) partlyDecided++;
    }
    expect(partlyDecided).toBeGreaterThan(0);
  },
);

test.each([
  [false, '5 s: 1,200 proved, 34 undecided\n10 s: 1,200 proved, 34 undecided\n'],
  [true, '\r\x1b[K11 s: 1,200 proved, 34 undecided\r\x1b[K'],
])('progress shows once the work has gone on for a while, terminal: %s', async (isTTY, ending) => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  let text = '';
  const work = async (onProgress) => {
    onProgress({ proved: 1200, undecided: 34 });
    vi.advanceTimersByTime(900);
    expect(text).toBe('');
    vi.advanceTimersByTime(10_100);
  };
  await withPairProgress(work, { isTTY, write: (more) => (text += more) });
  expect(text.slice(-ending.length)).toBe(ending);
});
