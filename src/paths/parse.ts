import { LimitError } from '../errors.js';
import { checkPath } from './check.js';
import {
  EMPTY_WORD,
  type Formula,
  inverse,
  label,
  MAX_NESTING,
  type Path,
  repeat,
  sequence,
  union,
} from './path.js';
import { declaring, NO_PREFIXES, readDeclarations } from './prefixed-names.js';
import { Scanner } from './scanner.js';

export const MAX_EXPRESSION_BYTES = 1_000_000;
export { MAX_NESTING };
export const MAX_REPEAT_COUNT = 10_000;

const COUNTS_HERE = /\{\s*(?:(\d+)\s*)?(?:(,)\s*(?:(\d+)\s*)?)?\}/y;
/** Cypher's `*2`, `*1..3`, `*..3` and `*2..`. No label can follow a star, so these are never one. */
const CYPHER_RANGE_HERE = /\*\s*(?=\d|\.\.)(\d*)(?:\s*(\.\.)\s*(\d*))?(?=[\s/|)\]]|$)/y;

/**
 * Parses a path expression: SPARQL 1.1 property paths, plus `a{2,5}`, `ε`, `_` and `[formulas]`.
 * It may start with `PREFIX name: <iri>` declarations.
 *
 * @throws PathSyntaxError with a caret under the fault, or LimitError past a fixed limit.
 */
export function parsePath(text: string): Path {
  const prefixes = new Map<string, string>();
  return parsePathFrom(text, readDeclarations(text, prefixes), prefixes);
}

/** Parses the end of a line. An error shows the whole line, and counts columns from its start. */
export function parsePathFrom(text: string, start: number, prefixes = NO_PREFIXES): Path {
  if (new TextEncoder().encode(text.slice(start)).length > MAX_EXPRESSION_BYTES) {
    throw new LimitError('size', 'the expression is longer than the fixed limit of 1 MB');
  }
  const parser = new Parser(new Scanner(text, start, prefixes));
  return declaring(parser.whole(parser.alternatives()), prefixes);
}

/** An expression that may still be text, or a tree that a program built. */
export function toPath(path: Path | string): Path {
  return typeof path === 'string' ? parsePath(path) : checkPath(path);
}

/** Parses what stands between `[` and `]`. A predicate can list many labels, so it has no length limit. */
export function parseFormula(text: string, start = 0, prefixes = NO_PREFIXES): Formula {
  const parser = new Parser(new Scanner(text, start, prefixes));
  return parser.whole(parser.disjunction());
}

/** Written out, `(a?){n}` and `(a*){n}` need n² moves. `a{0,n}` and `a*` say the same in few. */
function repeated(path: Path, min: number, max: number): Path {
  const copies = max === Infinity ? min : max;
  const isOptional = path.kind === 'repeat' && path.min === 0;
  if (!isOptional || copies < 2) return repeat(path, min, max);
  if (path.max === Infinity) return path;
  return path.max === 1 ? repeat(path.path, 0, max) : repeat(path, 0, max);
}

/** Recursive descent, one method for each level of precedence, loosest first. */
class Parser {
  readonly #input: Scanner;
  /** Brackets open around the current token. */
  #depth = 0;
  /** The deepest nesting in the current element, counting stacked postfix operators too. */
  #deepest = 0;

  constructor(input: Scanner) {
    this.#input = input;
  }

  whole<T>(result: T): T {
    const next = this.#input.peek();
    if (next === ')') this.#input.fail("this ')' closes nothing");
    return next === '' ? result : this.#input.expected('an operator or the end');
  }

  alternatives(): Path {
    const options: Path[] = [];
    do {
      const parts = [this.#element()];
      while (this.#input.take('/') || this.#input.take('·')) parts.push(this.#element());
      options.push(sequence(parts));
    } while (this.#input.take('|'));
    return union(options);
  }

  #element(): Path {
    const input = this.#input;
    const backward = input.take('^');
    const deepestOutside = this.#deepest;
    this.#deepest = this.#depth;
    let path = this.#primary();
    let lastOperator = -1;
    for (;;) {
      const offset = input.offset;
      const counts = this.#counts();
      if (!counts) break;
      if (lastOperator >= 0) this.#reach(this.#deepest + 1);
      path = repeated(path, ...counts);
      lastOperator = offset;
    }
    this.#deepest = Math.max(this.#deepest, deepestOutside);
    if (input.atName() || /[([!^]/.test(input.peek())) {
      if (input.text[lastOperator] === '+') {
        input.fail(
          "'+' means one or more; for a union write a|b, for a sequence a+/b",
          lastOperator,
        );
      }
      input.fail("expected '/' or '|' between steps; a label with spaces needs quotes");
    }
    return backward ? inverse(path) : path;
  }

  #counts(): [min: number, max: number] | undefined {
    const input = this.#input;
    const offset = input.offset;
    this.#refuseCypherRange();
    if (input.take('*')) return [0, Infinity];
    if (input.take('+')) return [1, Infinity];
    if (input.take('?')) return [0, 1];
    if (input.peek() !== '{') return undefined;
    const [, low, comma, high] = input.match(COUNTS_HERE) ?? [];
    if (!low && !high) input.fail('a repeat is written {2}, {2,}, {,5} or {2,5}', offset);
    const min = Number(low ?? 0);
    if (Math.max(min, Number(high ?? 0)) > MAX_REPEAT_COUNT) {
      throw new LimitError('size', 'a repeat count is past the fixed limit of 10,000');
    }
    const max = high ? Number(high) : comma ? Infinity : min;
    if (max < min) input.fail(`this repeat asks for at least ${min} but at most ${max}`, offset);
    return [min, max];
  }

  #refuseCypherRange(): void {
    const offset = this.#input.offset;
    const range = this.#input.match(CYPHER_RANGE_HERE);
    if (!range) return;
    // Cypher's lower bound is 1 when it is left out.
    const counts = range[2] ? `${range[1] || 1},${range[3]}` : range[1];
    this.#input.fail(`Cypher's ${range[0].trim()} is written {${counts}} here`, offset);
  }

  #primary(): Path {
    const input = this.#input;
    const offset = input.offset;
    if (this.#open('(')) {
      return this.#close(')', offset, input.peek() === ')' ? EMPTY_WORD : this.alternatives());
    }
    if (this.#open('[')) {
      return this.#close(']', offset, { kind: 'test', formula: this.disjunction() });
    }
    if (input.take('!')) return this.#negatedSet();
    if (input.takeWord('ε')) return EMPTY_WORD;
    if (input.takeWord('_')) return { kind: 'except', labels: [] };
    return label(input.name("a label or '('"));
  }

  /** As in SPARQL, `!(a|^b)` is a forward edge that is not `a` or a backward edge that is not `b`. */
  #negatedSet(): Path {
    const input = this.#input;
    const forward: string[] = [];
    const backward: string[] = [];
    const member = (): void => {
      (input.take('^') ? backward : forward).push(input.name("a label to exclude after '!'"));
    };
    const offset = input.offset;
    if (this.#open('(')) {
      if (input.peek() !== ')') {
        do member();
        while (input.take('|'));
      }
      this.#close(')', offset, undefined);
    } else {
      member();
    }
    const ahead: Path = { kind: 'except', labels: forward };
    if (backward.length === 0) return ahead;
    const behind = inverse({ kind: 'except', labels: backward });
    return forward.length === 0 ? behind : union([ahead, behind]);
  }

  disjunction(): Formula {
    const options: Formula[] = [];
    do {
      const parts = [this.#literal()];
      while (this.#input.take('&')) parts.push(this.#literal());
      options.push(parts.length === 1 ? parts[0] : { kind: 'and', parts });
    } while (this.#input.take('|'));
    return options.length === 1 ? options[0] : { kind: 'or', parts: options };
  }

  #literal(): Formula {
    let negated = false;
    while (this.#input.take('!')) negated = !negated;
    const offset = this.#input.offset;
    const formula: Formula = this.#open('(')
      ? this.#close(')', offset, this.disjunction())
      : { kind: 'name', name: this.#input.name('a predicate or a label') };
    return negated ? { kind: 'not', formula } : formula;
  }

  #open(bracket: string): boolean {
    if (!this.#input.take(bracket)) return false;
    this.#reach(++this.#depth);
    return true;
  }

  #close<T>(bracket: string, openedAt: number, inside: T): T {
    if (this.#input.peek() === '') this.#input.fail('this bracket is never closed', openedAt);
    this.#refuseCypherRange();
    if (!this.#input.take(bracket)) this.#input.expected(`'${bracket}'`);
    this.#depth--;
    return inside;
  }

  #reach(depth: number): void {
    if (depth > MAX_NESTING) {
      throw new LimitError('size', 'the expression is nested past the fixed limit of 1,000 levels');
    }
    this.#deepest = Math.max(this.#deepest, depth);
  }
}
