/** A value and its standard deviation. */
export interface Level {
  readonly value: number;
  readonly deviation: number;
}

/** The places from `start` up to, and without, `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Level up to place `from`, a straight line to place `to`, and level from there on. */
export interface Ramp {
  readonly from: number;
  readonly to: number;
  readonly rise: number;
  /** The standard error of the rise. */
  readonly error: number;
}

/** What a ramp must gain in χ² for each place that it is wider, so that a step stays a step. */
const COST_OF_WIDTH = 0.5;
/** The cost stops growing at this width, or it would shorten a long, slow drift. */
const COSTLY_WIDTH = 4;

/** Weighted least squares over any span of a series, each from running sums in constant time. */
export class LineFits {
  /** For each prefix, the sums of w, wx, wx², wy, wxy and wy², where x is the place. */
  readonly #sums: number[][] = [[0, 0, 0, 0, 0, 0]];

  constructor(levels: readonly Level[]) {
    for (const [x, { value, deviation }] of levels.entries()) {
      const y = value - levels[0].value;
      const terms = [1, x, x * x, y, x * y, y * y];
      this.#sums.push(this.#sums[x].map((sum, at) => sum + terms[at] / deviation ** 2));
    }
  }

  /** Relative to the series' first value. */
  meanOf({ start, end }: Span): number {
    const [w, , , wy] = this.#over(start, end);
    return wy / w;
  }

  /**
   * The level pieces with the least χ² plus `penalty` for each: the optimal partitioning of Jackson
   * and others, "An algorithm for optimal partitioning of data on an interval". O(n²).
   */
  plateaus(penalty: number): Span[] {
    const best = [{ cost: 0, start: 0 }];
    for (let end = 1; end < this.#sums.length; end++) {
      let choice = { cost: Infinity, start: 0 };
      for (let start = 0; start < end; start++) {
        const [w, , , wy, , wyy] = this.#over(start, end);
        const cost = best[start].cost + wyy - wy ** 2 / w + penalty;
        if (cost < choice.cost) choice = { cost, start };
      }
      best.push(choice);
    }
    const spans: Span[] = [];
    for (let end = best.length - 1; end > 0; end = best[end].start) {
      spans.unshift({ start: best[end].start, end });
    }
    return spans;
  }

  /** The ramp that fits a span of two places or more best. O(n²). */
  rampOver(span: Span): Ramp {
    let best = this.rampAt(span, span.start, span.start + 1);
    const merit = ({ from, to, rise, error }: Ramp): number =>
      (rise / error) ** 2 - COST_OF_WIDTH * Math.min(to - from, COSTLY_WIDTH);
    for (let from = span.start; from < span.end; from++) {
      for (let to = from + 1; to < span.end; to++) {
        const ramp = this.rampAt(span, from, to);
        if (merit(ramp) > merit(best)) best = ramp;
      }
    }
    return best;
  }

  /** Regresses the values on u, which is 0 up to `from` and 1 from `to` on. */
  rampAt({ start, end }: Span, from: number, to: number): Ramp {
    const [all, , , allY] = this.#over(start, end);
    const [w, wx, wxx, wy, wxy] = this.#over(from + 1, to);
    const [top, , , topY] = this.#over(to, end);
    const width = to - from;
    const u = (wx - from * w) / width + top;
    const uu = (wxx - 2 * from * wx + from ** 2 * w) / width ** 2 + top;
    const uy = (wxy - from * wy) / width + topY;
    const spread = uu - u ** 2 / all;
    return { from, to, rise: (uy - (u * allY) / all) / spread, error: 1 / Math.sqrt(spread) };
  }

  #over(start: number, end: number): number[] {
    return this.#sums[end].map((sum, at) => sum - this.#sums[start][at]);
  }
}
