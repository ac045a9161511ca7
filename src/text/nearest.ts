const MOST_EDITS = 4;
/** Comparing two names costs the product of their lengths. */
const LONGEST_NAME = 200;

/** The candidate that `name` is most likely a slip for, or is the local part of, if there is one. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  let best: string | undefined;
  let bestDistance = Math.min(MOST_EDITS, Math.max(1, Math.floor(name.length / 3))) + 1;
  let inFull: string | undefined;
  for (const candidate of candidates) {
    if (candidate.endsWith(name) && /[:/#]/.test(candidate.at(-name.length - 1) ?? '')) {
      inFull ??= candidate;
    }
    if (Math.abs(candidate.length - name.length) >= bestDistance) continue;
    const distance = editDistance(folded(name), folded(candidate), bestDistance);
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return inFull ?? best;
}

function folded(name: string): string {
  return name.normalize('NFKC').toLowerCase();
}

/** Insertions, deletions, changes and swaps of neighbours each count one. It stops at `enough`. */
function editDistance(left: string, right: string, enough: number): number {
  let before: number[] = [];
  let above = Array.from({ length: right.length + 1 }, (_, column) => column);
  for (let i = 1; i <= left.length; i++) {
    const row = [i];
    for (let j = 1; j <= right.length; j++) {
      const change = above[j - 1] + Number(left[i - 1] !== right[j - 1]);
      const swapped =
        i > 1 && j > 1 && left[i - 1] === right[j - 2] && left[i - 2] === right[j - 1];
      row.push(
        Math.min(change, above[j] + 1, row[j - 1] + 1, swapped ? before[j - 2] + 1 : change),
      );
    }
    if (row.every((distance) => distance >= enough)) return enough;
    [before, above] = [above, row];
  }
  return above[right.length];
}
