/** A number with at most `decimals` decimals and no trailing zeros. */
export function trimmed(value: number, decimals: number = 3): string {
  if (Number.isInteger(value)) return String(value);
  const scale = 10 ** decimals;
  const rounded = Math.round(value * scale);
  // `toFixed` is slow, and is needed only where the product's own rounding could tip the result.
  const isClear = Math.abs(value * scale - rounded) < 0.49 && Math.abs(rounded) < 1e12;
  return String(isClear ? rounded / scale : Number(value.toFixed(decimals)));
}

/** `309.6 x 174.2 mm` */
export function sizeText(width: number, height: number, decimals: number = 1): string {
  return `${trimmed(width, decimals)} x ${trimmed(height, decimals)} mm`;
}

/** `1 byte`, `2 bytes` */
export function plural(count: number, noun: string, nouns: string = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : nouns}`;
}

/** `a, b and c` */
export function listed(items: readonly string[], conjunction: 'and' | 'or' = 'and'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1) ?? ''}`;
}

/** A user's text in single quotes, cut short so that it cannot swamp a message. */
export function cited(text: string): string {
  return `'${(text.length > 40 ? `${text.slice(0, 40)}…` : text).replace(/\p{Cc}/gu, ' ')}'`;
}
