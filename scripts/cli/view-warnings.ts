import { printLabel } from '../../src/paths/print.js';
import type { View } from '../../src/paths/views.js';
import { warn } from './output.js';

/** The views that a rewriting has to leave out. */
export function warnOfCompleteViews(views: readonly View[]): void {
  const names = views.filter((view) => view.assumption === 'complete').map((view) => view.name);
  if (names.length === 0) return;
  const listed = names.map(printLabel).join(', ');
  warn(`a rewriting cannot use ${listed}: the pairs of a merely complete view need not be true`);
}
