const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** The first that fits is a cell's shape. */
const SHAPES = {
  numbers: NUMBER,
  IRIs: /^<?(?:[a-z][a-z0-9+.-]*:[^\s:]|_:|\/\w+\/)/i,
  'codes with digits': /^\D*\d/,
  'single letters': /^\p{L}$/u,
  capitals: /^\p{Lu}[\p{Lu}_]+$/u,
  'capitalised names': /^\p{Lu}/u,
  'lower-case names': /^\p{Ll}/u,
};
export type Shape = keyof typeof SHAPES;

export function isNumber(cell: string): boolean {
  return NUMBER.test(cell);
}

/** A number, or what Python, R or Java writes for one that is infinite or missing. */
export function isMeasure(cell: string): boolean {
  return isNumber(cell) || /^(?:[+-]?(?:[iI]nf|Infinity)|nan|NaN|NA)$/.test(cell);
}

export function shapeOf(cell: string): Shape | undefined {
  return (Object.keys(SHAPES) as Shape[]).find((shape) => SHAPES[shape].test(cell));
}
