import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { EXAMPLES } from '../../playground/examples.js';
import {
  automataPicture,
  CHROMIUM,
  launchChromium,
  settled,
} from '../../scripts/tools/chromium.mjs';
import { ROOT, workspace } from '../support/cli.js';

describe.skipIf(!CHROMIUM)('the playground in Chromium', () => {
  let browser: Awaited<ReturnType<typeof launchChromium>>;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser.close());

  /** Opens a page that the command wrote. Any error, or request for another file, fails the test. */
  async function open(inputs = {}, options = {}) {
    const { call, path } = workspace();
    await call('playground');
    const address = pathToFileURL(path('playground.html')).href;
    const page = await browser.newPage({ offline: true, ...options });
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('request', (request) => {
      if (!/^(blob:|data:)|playground\.html/.test(request.url())) faults.push(request.url());
    });
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(`${address}#${new URLSearchParams(inputs)}`);
    await settled(page);
    const type = async (field, text) => {
      await page.fill(`#${field}`, text);
      await settled(page);
    };
    return { page, type, textOf: (id) => page.textContent(`#${id}`) };
  }

  test('it opens on the flights, and draws the picture that the tutorial shows', async () => {
    const { page, textOf } = await open();
    expect(await textOf('rewriting')).toBe('v1+/v2Not exact. It misses AC/LH.');
    expect(await textOf('answers')).toContain('2 answers. The database itself gives 5.');
    expect(await page.locator('#c .node.dead').count()).toBeGreaterThan(0);
    const committed = readFileSync(join(ROOT, 'docs/pictures/automata.svg'), 'utf8');
    expect(await automataPicture(page), 'run `npm run pictures`').toBe(committed);
  });

  test('typing updates the result, and the address brings it back', async () => {
    const { page, type, textOf } = await open();
    await type('query', '(AC/AC|LH)+');
    expect(await textOf('rewriting')).toContain('(v1|v2)+Exact.');
    await page.reload();
    await settled(page);
    expect(await page.inputValue('#query')).toBe('(AC/AC|LH)+');
    expect(await textOf('rewriting')).toContain('Exact.');
  });

  test('the keyboard reaches an answer and marks its path, inverse steps too', async () => {
    const inputs = { query: 'a/^a', views: 'v = a', graph: 'x v m\ny v m\nm w z' };
    const { page, textOf } = await open({ ...inputs, kind: 'viewgraph' });
    const focused = () => page.evaluate(() => document.activeElement.textContent);
    for (let tabs = 0; tabs < 12 && (await focused()) !== 'x → y'; tabs++) {
      await page.keyboard.press('Tab');
    }
    await page.keyboard.press('Enter');
    expect(await textOf('route')).toBe('x —v→ m ←v— y');
    expect(await page.locator('#answers .edge.chosen').count()).toBe(2);
    expect(await textOf('answers')).toContain('No view is named w');
  });

  test('an error shows its caret, and leaves the parts that do not need that input', async () => {
    const { type, textOf } = await open();
    await type('graph', 'x AC');
    expect(await textOf('graph-fault')).toMatch(/line 1.*\n {2}x AC\n {6}\^$/);
    expect(await textOf('rewriting')).toContain('v1+/v2');
    await type('query', 'AC/(LH');
    expect(await textOf('query-fault')).toMatch(/never closed\n {2}AC\/\(LH\n {5}\^$/);
    expect(await textOf('rewriting')).not.toContain('v1');
  });

  test('names stay text', async () => {
    const name = '</script><img src=x>';
    const graph = `${name}\ta\t__proto__`;
    const { page, textOf } = await open({ query: 'a', views: `"${name}" = a`, graph });
    await page.click('#answers button');
    expect(await textOf('route')).toBe(`${name} —${name}→ __proto__`);
    expect(await page.locator('img').count()).toBe(0);
  });

  test('every example works at the width of a phone, and a blow-up gives a message', async () => {
    const { page, type, textOf } = await open({}, { viewport: { width: 360, height: 700 } });
    for (const { title } of EXAMPLES) {
      await page.selectOption('#example', { label: title });
      await settled(page);
      expect(await page.locator('#answers button').count(), title).toBeGreaterThan(0);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), title).toBe(360);
    }
    expect(await textOf('c')).toContain('the playground stopped it');
    await type('query', 'b');
    expect(await textOf('rewriting')).toContain('v2Exact.');
  });
});
