import { InputError, LimitError } from '../errors.js';
import { shown } from '../text/shown.js';
import { MAX_NESTING, type Path } from './path.js';

/** A bracket can hold a union of a sequence of an inverse of a repeat. */
const DEEPEST_TREE = 4 * (MAX_NESTING + 2);

type Tree = Readonly<Record<string, unknown>>;
type Sort = 'path' | 'formula';
type Child = readonly [tree: unknown, sort: Sort];

/**
 * The tree, if it is a `Path`. A part that is used in several places is checked once, so the time
 * is linear in the objects and not in the expression written out.
 *
 * @throws InputError that shows the part at fault.
 */
export function checkPath(path: Path): Path {
  const heights = { path: new Map<unknown, number>(), formula: new Map<unknown, number>() };
  const open = new Set<unknown>();
  const stack: { child: Child; below?: Child[] }[] = [{ child: [path, 'path'] }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const [tree, sort] = top.child;
    if (top.below) {
      let height = 0;
      for (const [part, of] of top.below) height = Math.max(height, heights[of].get(part) ?? 0);
      if (height >= DEEPEST_TREE) {
        throw new LimitError(
          'size',
          'the expression is nested past the fixed limit of 1,000 levels',
        );
      }
      heights[sort].set(tree, height + 1);
      open.delete(tree);
    }
    if (heights[sort].has(tree)) {
      stack.pop();
      continue;
    }
    if (open.has(tree)) throw new InputError('the path contains itself');
    open.add(tree);
    if (typeof tree !== 'object' || tree === null) fail(tree, `a ${sort} is an object with a kind`);
    top.below = sort === 'path' ? belowPath(tree as Tree) : belowFormula(tree as Tree);
    for (const child of top.below) stack.push({ child });
  }
  return path;
}

function belowPath(path: Tree): Child[] {
  switch (path.kind) {
    case 'label':
      return isName(path.label) ? [] : fail(path, 'its label is a string that is not empty');
    case 'except':
      return listIn(path, 'labels').every(isName)
        ? []
        : fail(path, 'its labels are strings that are not empty');
    case 'test':
      return [[path.formula, 'formula']];
    case 'sequence':
    case 'union': {
      const parts = path.automaton ? movesOf(path.automaton as Tree) : listIn(path, 'parts');
      return parts.map((part) => [part, 'path']);
    }
    case 'repeat': {
      const { min, max } = path;
      if (!isCount(min) || !(max === Infinity || (isCount(max) && max >= min))) {
        fail(path, 'min is a whole number from 0, and max is one from min, or Infinity');
      }
      return [[path.path, 'path']];
    }
    case 'inverse':
      return [[path.path, 'path']];
    default:
      return fail(path, 'its kind is label, except, test, sequence, union, repeat or inverse');
  }
}

function belowFormula(formula: Tree): Child[] {
  switch (formula.kind) {
    case 'name':
      return isName(formula.name) ? [] : fail(formula, 'its name is a string that is not empty');
    case 'not':
      return [[formula.formula, 'formula']];
    case 'and':
    case 'or':
      return listIn(formula, 'parts').map((part) => [part, 'formula']);
    default:
      return fail(formula, "a formula's kind is name, not, and or or");
  }
}

function movesOf(automaton: Tree): unknown[] {
  const states = listIn(automaton, 'accepting').length;
  if (states === 0) fail(automaton, 'an automaton has a state 0');
  const isState = (state: unknown): boolean => isCount(state) && state < states;
  return listIn(automaton, 'moves').map((move) =>
    Array.isArray(move) && isState(move[0]) && isState(move[2])
      ? move[1]
      : fail(move, `a move is [from, path, to], with states below ${states}`),
  );
}

/** A hole in the array comes out as `undefined`. */
function listIn(tree: Tree, key: string): unknown[] {
  const list = tree[key];
  return Array.isArray(list) ? [...list] : fail(tree, `it needs an array of ${key}`);
}

function isName(name: unknown): boolean {
  return typeof name === 'string' && name !== '';
}

function isCount(count: unknown): count is number {
  return Number.isInteger(count) && (count as number) >= 0;
}

function fail(part: unknown, rule: string): never {
  throw new InputError(`${shown(part)} is not valid in a path: ${rule}`);
}
