// Draws the pictures in docs/pictures from the built playground.
import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { automataPicture, launchChromium, settled } from './chromium.mjs';

const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.goto(pathToFileURL('dist/playground.html').href);
  await settled(page);
  writeFileSync('docs/pictures/automata.svg', await automataPicture(page));
  await page.getByRole('button', { name: 'Victoria → Frankfurt' }).click();
  await page.screenshot({ path: 'docs/pictures/playground.png', fullPage: true });
} finally {
  await browser.close();
}
