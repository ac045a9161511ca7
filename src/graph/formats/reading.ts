import { InputError, option } from '../../errors.js';
import type { Warn } from '../../text/decoder.js';
import type { GraphBuilder } from '../builder.js';
import type { Input } from '../input/input.js';
import type { IdSpaces } from './id-spaces.js';
import type { ReadOptions } from './options.js';

/** Something that was settled about a file, for `inspect` to show. */
export interface Choice {
  readonly what: string;
  readonly value: string;
  readonly why: string;
}

/** What the files of one graph share. */
export type Load = Pick<Reading, 'graph' | 'options' | 'idSpaces'>;

const BAD_LINES_SHOWN = 3;

/** One file on its way into a graph. */
export class Reading {
  readonly input: Input;
  readonly graph: GraphBuilder;
  readonly options: ReadOptions;
  readonly idSpaces: IdSpaces;
  /** What stands before a blank node's label, which keeps those of different files apart. */
  readonly blankPrefix: string;
  readonly choices: Choice[] = [];
  readonly #warn: Warn;
  readonly #warnings = new Set<string>();
  readonly #firstBadLines: string[] = [];
  #badLines = 0;

  constructor(input: Input, { graph, options, idSpaces }: Load, blankPrefix: string) {
    this.input = input;
    this.graph = graph;
    this.options = options;
    this.idSpaces = idSpaces;
    this.blankPrefix = blankPrefix;
    this.#warn = input.options.warn;
  }

  get badLines(): number {
    return this.#badLines;
  }

  choose(what: string, value: string, why: string): void {
    this.choices.push({ what, value, why });
  }

  /** Warns, unless an earlier line had the same warning. */
  warn(message: string, line?: number): void {
    if (!this.#warnings.has(message)) this.#warn(`${this.#place(line)}: ${message}`);
    this.#warnings.add(message);
  }

  error(cause: string, line?: number): InputError {
    return new InputError(`${this.#place(line)}: ${cause}`);
  }

  /** Throws, or with `skipBadLines` counts a line that can be left out without harm to others. */
  badLine(cause: string, line: number): void {
    if (!this.options.skipBadLines) throw this.error(cause, line);
    if (this.#badLines++ < BAD_LINES_SHOWN) this.#firstBadLines.push(`line ${line}: ${cause}`);
  }

  reportBadLines(): void {
    const count = this.#badLines;
    if (count === 0) return;
    const skipped = `skipped ${count.toLocaleString('en')} bad line${count === 1 ? '' : 's'}`;
    const heading = count > BAD_LINES_SHOWN ? `${skipped}, starting with:` : `${skipped}:`;
    this.warn([heading, ...this.#firstBadLines].join('\n  '));
  }

  warnOfUnused(names: readonly (keyof ReadOptions)[], kind: string): void {
    for (const name of names) {
      if (this.options[name] !== undefined) this.warn(`${option(name)} has no effect on ${kind}`);
    }
  }

  #place(line: number | undefined): string {
    return line === undefined ? this.input.file : `${this.input.file}:${line}`;
  }
}
