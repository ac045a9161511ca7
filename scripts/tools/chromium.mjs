import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

/** The browser that CHROMIUM names, or else one on the PATH. */
export const CHROMIUM =
  process.env.CHROMIUM ??
  ['chromium', 'chromium-browser', 'google-chrome']
    .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((dir) => join(dir, name)))
    .find(existsSync);

export function launchChromium() {
  if (!CHROMIUM) throw new Error('Chromium is not on the PATH. Install it, or set CHROMIUM.');
  return chromium.launch({ executablePath: CHROMIUM, args: ['--disable-gpu', '--disable-quic'] });
}

/** Waits until the playground has shown every part of its result. */
export function settled(page) {
  return page
    .locator('[aria-busy="true"]')
    .first()
    .waitFor({ state: 'detached', timeout: 120_000 });
}

/** The playground's three automata, one below another, as the text of one SVG file. */
export function automataPicture(page) {
  return page.evaluate(() => {
    const captions = {
      a: 'A reads labels, and accepts the paths that the query asks for.',
      b: 'B reads views, and accepts if they could hide a path that A rejects.',
      c: 'C accepts what B does not. It is the rewriting. Grey states are dead.',
    };
    let top = 0;
    let width = 520;
    const rows = Object.entries(captions).map(([part, caption]) => {
      const svg = document.querySelector(`#${part} svg`).cloneNode(true);
      const text = `<text x="8" y="${top + 24}" font-family="sans-serif" font-size="14">${caption}</text>`;
      svg.removeAttribute('style');
      svg.setAttribute('y', top + 32);
      top += 40 + Number(svg.getAttribute('height'));
      width = Math.max(width, Number(svg.getAttribute('width')));
      return `${text}\n${svg.outerHTML}\n`;
    });
    const size = `width="${width}" height="${top}"`;
    const start = `<title>Automata A, B and C</title><rect ${size} fill="white"/>`;
    return `<svg xmlns="http://www.w3.org/2000/svg" ${size}>${start}\n${rows.join('')}</svg>\n`;
  });
}
