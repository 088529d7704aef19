import type { Draft } from './draft';

/** Source text by the key of a field. */
export type Values = Readonly<Record<string, string>>;

export const line = (key: string, value: string = ''): Draft => ({ key, value });

export function section(key: string, values: Values, ...children: readonly Draft[]): Draft {
  return { key, value: '', children: [...Object.entries(values).map(([name, text]) => line(name, text)), ...children] };
}
