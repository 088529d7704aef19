import { readFileSync } from 'node:fs';
import { pdfInChineseFont, pdfText } from '../import/forms';
import { projectPath } from '../support/shared';

export const exampleBytes = (name) => readFileSync(projectPath('examples', name));
export const exampleText = (name) => exampleBytes(name).toString();

const hexOf = (name) => exampleText(name).replace(/#.*|\s/g, '');
export const binaryOf = (name) => Buffer.from(hexOf(name), 'hex');

const SUMMARY = ['Product Specification', 'Pixel Number 1366 x 768', 'Active Area 344.2 x 193.5 mm'];

/** A datasheet that needs both PDF.js and a CMap. */
export const PDF = pdfInChineseFont(SUMMARY.map((line, row) => pdfText(line, 50, 750 - 20 * row)).join('\n'));
export const ROW_OF_PDF = /active-area +344.2 x 193.5 mm/;

export const INPUTS = { tv: exampleText('tv.edid'), sheet: exampleText('rgb-module.panel'), pdf: [...PDF] };

/** Calls each function. It is sent as text to wherever the package is loaded, so it uses nothing from around it. */
export async function useEach({ check, compare, decode, edit, exportAs, importFile }, { tv, sheet, pdf }) {
  const edited = edit(tv, { set: 'name=Office' }).content;
  return {
    checked: check(sheet, { against: sheet }).concat(check('Modeline "a" 9 640 630 660 800 480 490 492 525')),
    decoded: decode(edited),
    compared: compare(tv, edited),
    exported: exportAs(sheet, 'dts'),
    imported: await importFile(Uint8Array.from(pdf)),
  };
}
