// A user's program. It is type-checked against the packed library, and never run.
import { check, compare, decode, edit, exportAs, importFile, PanelsmithError } from 'panelsmith';
import type { Diagnostic, Verdict } from 'panelsmith';

const bytes = new Uint8Array(128);

export const found: Diagnostic[] = check('', {
  against: { name: 'a.panel', content: bytes },
  rules: { 'cta/*': 'off' },
});
export const width: number | undefined = decode(bytes.buffer)[0]?.modes[0]?.width;
export const source: Promise<string> = importFile(bytes, { pick: 2 }).then(({ content }) => content);
export const tree: string = exportAs('', 'dts', { mode: '50 Hz', readFile: () => undefined }).content;
export const firmware: Uint8Array = exportAs('', 'firmware').content;
export const dump: string = edit('', { maxClock: 340, addMode: ['1920x1080@50'] }).content;
export const binary: Uint8Array = edit(bytes, [{ rgbOnly: true }]).content;
export const verdict: Verdict | undefined = compare('', bytes).replacement?.verdict;
export const isRefusal = (error: unknown): boolean => error instanceof PanelsmithError && error.code === 'refused';

// @ts-expect-error There is no such target.
exportAs('', 'dtb');
// @ts-expect-error There is no such job.
edit('', { rgb: true });
// @ts-expect-error A reader must not be asynchronous.
check('', { readFile: () => Promise.resolve('') });
