import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type BitNfa, hasBit, successorsOf } from '../../src/kernel/bit-nfa.js';
import { timeProgram } from './programs.js';
import type { Contender } from './suite.js';

/** foma's subset construction. Its result is the number of states; its time leaves loading out. */
export function fomaDeterminize(nfa: BitNfa, scratch: string): Contender {
  const file = writeAtt(nfa, scratch, (symbol) => `s${symbol}\ts${symbol}`);
  const foma = (...commands: string[]): ReturnType<typeof timeProgram> =>
    timeProgram('foma', [
      ...[`read att ${file}`, ...commands].flatMap((line) => ['-e', line]),
      '-s',
    ]);
  return () => {
    const { output, seconds } = foma('determinize net');
    const states = [...output.matchAll(/(\d+) states?,/g)].at(-1)?.[1];
    return { result: Number(states), seconds: lessOverhead(seconds, foma().seconds) };
  };
}

/** OpenFst's, likewise. Its time leaves out reading the input and writing the result. */
export function openFstDeterminize(nfa: BitNfa, scratch: string): Contender {
  const text = writeAtt(nfa, scratch, (symbol) => `${symbol + 1}`);
  const [input, output] = ['nfa.fst', 'dfa.fst'].map((name) => join(scratch, name));
  timeProgram('fstcompile', ['--acceptor', text, input]);
  return () => {
    const { seconds } = timeProgram('fstdeterminize', [input, output]);
    const copying = timeProgram('fstconvert', [
      '--fst_type=vector',
      output,
      `${output}.copy`,
    ]).seconds;
    const states = /# of states\s+(\d+)/.exec(timeProgram('fstinfo', [output]).output)?.[1];
    return { result: Number(states), seconds: lessOverhead(seconds, copying) };
  };
}

/** The overhead is timed in a run of its own, which on a tiny input can be the longer of the two. */
function lessOverhead(seconds: number, overhead: number): number {
  return seconds - Math.min(overhead, seconds / 2);
}

let filesWritten = 0;

function writeAtt(nfa: BitNfa, scratch: string, spell: (symbol: number) => string): string {
  const moves: string[] = [];
  const finals: string[] = [];
  for (let state = 0; state < nfa.stateCount; state++) {
    if (hasBit(nfa.final, state)) finals.push(`${state}\n`);
    for (let symbol = 0; symbol < nfa.symbolCount; symbol++) {
      for (const next of successorsOf(nfa, state, symbol))
        moves.push(`${state}\t${next}\t${spell(symbol)}\n`);
    }
  }
  const file = join(scratch, `nfa-${++filesWritten}.att`);
  writeFileSync(file, [...moves, ...finals].join(''));
  return file;
}
