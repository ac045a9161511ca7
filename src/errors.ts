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

/**
 * How a message names an option, with a value if it suggests one: `memoryBytes`, `header: false`.
 * The library knows no flags. The command line finds this form in a message, and puts its flag there.
 */
export function option(name: string, value?: unknown): string {
  return `\`${name}${value === undefined ? '' : `: ${JSON.stringify(value)}`}\``;
}
