let check = (): void => {};

/** Lets a time limit stop the output, by raising an error. */
export function checkBeforeWriting(callback: () => void): void {
  check = callback;
}

/** Resolves once standard output has taken the text, so a slow reader slows the writer down. */
export function write(text: string): Promise<void> {
  check();
  // A failed write never resolves: `runProgram` ends the process on it.
  return new Promise((resolve) => process.stdout.write(text, (error) => error || resolve()));
}

export function warn(message: string): void {
  process.stderr.write(`warning: ${message}\n`);
}
