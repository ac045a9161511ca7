import { LimitError } from '../../src/errors.js';
import { labelsIn } from '../../src/paths/label-set.js';
import { type Path, sequence, union } from '../../src/paths/path.js';
import { printPath } from '../../src/paths/print.js';
import type { View } from '../../src/paths/views.js';
import { rewrite } from '../../src/rewriting/rewrite.js';

/** A limit of memory and not of time, so that every machine mines the same views. */
const REDUNDANCY_LIMITS = { memoryBytes: 2 ** 26 };

interface Candidate {
  readonly path: Path;
  readonly text: string;
  /** How many queries hold it. */
  queries: number;
  /** The expressions of which it is a direct part. */
  readonly parents: Set<Candidate>;
}

/**
 * Up to `count` views, v1, v2, …: the subexpressions that the most queries hold. Two kinds are
 * redundant and left out: one that is only ever found with the same larger one, and one that the
 * other views rewrite exactly, as `a` does `a*`. With `keepsRedundant`, the second kind stays.
 */
export function mineViews(queries: readonly Path[], count: number, keepsRedundant = false): View[] {
  const ranked = candidatesIn(queries)
    .filter(({ queries, parents }) => ![...parents].some((parent) => parent.queries === queries))
    .sort((one, other) => other.queries - one.queries || byText(one.text, other.text));
  if (keepsRedundant) return asViews(ranked.slice(0, count).map(({ path }) => path));
  const chosen = new Set<Path>();
  for (const { path } of ranked) {
    if (chosen.size === count) break;
    if (isRedundant(path, chosen)) continue;
    chosen.add(path);
    for (const earlier of chosen) {
      const isAffected = earlier !== path && usesOnlyLabelsOf(path, earlier);
      if (isAffected && isRedundant(earlier, chosen)) chosen.delete(earlier);
    }
  }
  return asViews([...chosen]);
}

/** The same expression with no brackets that say nothing, and each union sorted. */
export function normalized(path: Path): Path {
  if (path.kind === 'repeat' || path.kind === 'inverse') {
    return { ...path, path: normalized(path.path) };
  }
  if (path.kind !== 'sequence' && path.kind !== 'union') return path;
  const parts = path.parts
    .map(normalized)
    .flatMap((part) => (part.kind === path.kind ? part.parts : [part]));
  if (path.kind === 'sequence') return sequence(parts);
  const distinct = [...new Map(parts.map((part) => [printPath(part), part]))];
  return union(distinct.sort(([one], [other]) => byText(one, other)).map(([, part]) => part));
}

function candidatesIn(queries: readonly Path[]): Candidate[] {
  const candidates = new Map<string, Candidate>();
  for (const query of queries) {
    const held = new Set<Candidate>();
    const visit = (part: Path, parent?: Candidate): void => {
      const path = forwards(part);
      const text = printPath(path);
      const candidate = candidates.get(text) ?? { path, text, queries: 0, parents: new Set() };
      candidates.set(text, candidate);
      held.add(candidate);
      if (parent) candidate.parents.add(parent);
      if (path.kind === 'repeat') visit(path.path, candidate);
      else if ('parts' in path) for (const part of path.parts) visit(part, candidate);
    };
    visit(normalized(query));
    for (const candidate of held) candidate.queries++;
  }
  return [...candidates.values()];
}

/** A rewriting may walk a view backwards, so `p` serves for `^p`. */
function forwards(path: Path): Path {
  return path.kind === 'inverse' ? forwards(path.path) : path;
}

function isRedundant(path: Path, chosen: ReadonlySet<Path>): boolean {
  const others = [...chosen].filter((other) => other !== path && usesOnlyLabelsOf(other, path));
  try {
    return rewrite(asViews(others), path, REDUNDANCY_LIMITS).exactness().verdict === 'yes';
  } catch (error) {
    if (error instanceof LimitError) return false;
    throw error;
  }
}

function usesOnlyLabelsOf(part: Path, whole: Path): boolean {
  const labels = new Set(labelsIn([whole]));
  return [...labelsIn([part])].every((label) => labels.has(label));
}

function asViews(paths: readonly Path[]): View[] {
  return paths.map((path, at) => ({ name: `v${at + 1}`, path, assumption: 'sound' }));
}

/** Shorter first, and the same in every locale. */
function byText(one: string, other: string): number {
  return one.length - other.length || Number(one > other) - Number(one < other);
}
