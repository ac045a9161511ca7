/** Input that cannot be used. The message names the cause, and the file and line if there is one. */
export class InputError extends Error {
  override name = 'InputError';
}

/** A path expression that does not parse. The message shows the expression with a caret. */
export class PathSyntaxError extends InputError {
  override name = 'PathSyntaxError';
  /** Where the fault is: an index into the text of the expression, from 0. */
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}

/** A computation that was stopped at a limit. Nothing is wrong with its input. */
export class LimitError extends Error {
  override name = 'LimitError';
  /** `time` and `memory` can be raised (see `Limits`); `size` is one of the fixed limits. */
  readonly limit: 'time' | 'memory' | 'size';

  constructor(limit: LimitError['limit'], message: string) {
    super(message);
    this.limit = limit;
  }
}
