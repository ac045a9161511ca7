import { InvalidArgumentError } from 'commander';

export function positiveNumber(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError('Give a number above 0.');
  return Number(text);
}

export function positiveInteger(text: string): number {
  if (!/^\d+$/.test(text) || !(Number(text) > 0)) {
    throw new InvalidArgumentError('Give a whole number above 0.');
  }
  return Number(text);
}

/** `512M`, `2GiB` and the like, in powers of 1,024. A bare number is MiB. */
export function byteSize(text: string): number {
  const [, amount, unit = 'M'] = /^(\d+(?:\.\d+)?)\s*(?:([KMGT])i?B?)?$/i.exec(text) ?? [];
  if (!(Number(amount) > 0)) throw new InvalidArgumentError('Give a size such as 512M or 2G.');
  return Math.ceil(Number(amount) * 1024 ** ('KMGT'.indexOf(unit.toUpperCase()) + 1));
}

export function nodeName(text: string): string {
  if (text === '') throw new InvalidArgumentError('No node has an empty name.');
  return text;
}
