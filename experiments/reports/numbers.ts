/** Shown where a step gave no figure. It is never shown as 0. */
export const NOT_APPLICABLE = 'N/A';

/** Making a format takes far longer than using one, so each is kept. */
const formats = new Map<string, Intl.NumberFormat>();

function formatted(value: number, options: Intl.NumberFormatOptions): string {
  const key = JSON.stringify(options);
  const format = formats.get(key) ?? new Intl.NumberFormat('en-US', options);
  formats.set(key, format);
  return format.format(value);
}

/** Rounded to some significant digits, with no exponent and no thousands separator. */
export function plain(value: number, digits = 4): string {
  return formatted(value, { maximumSignificantDigits: digits, useGrouping: false });
}

/** Whole numbers in full; others to three significant digits. */
export function readable(value: number | undefined): string {
  if (value === undefined) return NOT_APPLICABLE;
  const whole = Number.isInteger(value) || Math.abs(value) >= 1000;
  return formatted(
    value,
    whole
      ? { maximumFractionDigits: 0 }
      : { minimumSignificantDigits: 3, maximumSignificantDigits: 3 },
  );
}

export function milliseconds(seconds: number | undefined): string {
  return readable(seconds && 1000 * seconds);
}

export function duration(seconds: number): string {
  return seconds < 1 ? `${plain(1000 * seconds, 3)} ms` : `${plain(seconds, 3)} s`;
}

export function percent(share: number): string {
  return share > 0 && share < 1e-6 ? 'under 0.0001%' : `${plain(100 * share, 2)}%`;
}

export function counted(count: number, noun: string): string {
  return `${readable(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function defined<T>(values: readonly (T | undefined)[]): T[] {
  return values.filter((value) => value !== undefined);
}

/** A ratio, such as "1.39×". */
export function times(ratio: number): string {
  return `${readable(ratio)}×`;
}

export function mebibytes(bytes: number): string {
  return bytes < 2 ** 20 ? 'under 1 MiB' : `${readable(Math.round(bytes / 2 ** 20))} MiB`;
}

/** Such as "12k", for a narrow cell. */
export function compact(value: number): string {
  const digits = value >= 100 && value < 1000 ? 3 : 2;
  const options = { notation: 'compact', maximumSignificantDigits: digits } as const;
  return formatted(value, options).replace('K', 'k');
}
