import { parsePath } from '../src/paths/parse.js';
import type { Path } from '../src/paths/path.js';
import { parseViews, type View } from '../src/paths/views.js';

/**
 * A query whose minimal rewriting has 2^n states, all live: the view words whose n-th symbol from
 * the end, if there is one, is not v1. Its A has n + 2 states, and a trap for other labels.
 * n is at least 2.
 */
export function exponentialFamily(n: number): { views: View[]; query: Path } {
  return {
    views: parseViews('v1 = a|c\nv2 = b'),
    query: parsePath(`(a|b)*/(c/((a|b|c){0,${n - 2}}|(a|b|c){${n},}))?`),
  };
}
