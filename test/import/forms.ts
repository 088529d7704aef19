// One sheet, written with tabs between its cells, as each kind of extractor would give it.

const rowsOf = (text) => text.split('\n').map((line) => line.split('\t'));

/** For each row, the widths of the columns of the table that it is in. */
function columnWidths(rows) {
  const widths = [];
  let table = [];
  for (const cells of rows) {
    if (cells.length !== table.length) table = cells.map(() => 0);
    cells.forEach((cell, index) => (table[index] = Math.max(table[index], cell.length + 4)));
    widths.push(table);
  }
  return widths;
}

/** Each cell with the column at which it starts: labels to the left, short cells centred. */
function placed(text) {
  const rows = rowsOf(text);
  const widths = columnWidths(rows);
  return rows.map((cells, row) => {
    let left = 0;
    return cells.map((cell, index) => {
      const width = widths[row][index];
      const start = left + (width < 16 ? Math.floor((width - cell.length) / 2) : 0);
      left += width;
      return { cell, start };
    });
  });
}

const WIN_ANSI = { '”': '"', '≤': '<=', '≥': '>=', '℃': '°C', Θ: 'q', Δ: 'D', '●': '', '◆': 'V', '•': '' };

const COURIER = '<< /Type /Font /Subtype /Type1 /BaseFont /Courier /Encoding /WinAnsiEncoding >>';

/** A PDF with a page for each content stream. */
export function pdfOf(contents, trailer = '', font = COURIER) {
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    `<< /Type /Pages /Count ${contents.length} /Kids [${contents.map((_, page) => `${4 + 2 * page} 0 R`).join(' ')}] >>`,
    font,
    ...contents.flatMap((content, page) => [
      `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 1200 842] /Resources << /Font << /F 3 0 R >> >> /Contents ${5 + 2 * page} 0 R >>`,
      `<< /Length ${content.length} >>\nstream\n${content}\nendstream`,
    ]),
  ];
  let file = '%PDF-1.4\n';
  const offsets = objects.map((object, index) => {
    const offset = file.length;
    file += `${index + 1} 0 obj\n${object}\nendobj\n`;
    return `${String(offset).padStart(10, '0')} 00000 n \n`;
  });
  const size = objects.length + 1;
  const table = `xref\n0 ${size}\n0000000000 65535 f \n${offsets.join('')}`;
  return Buffer.from(
    `${file}${table}trailer\n<< /Size ${size} /Root 1 0 R ${trailer} >>\nstartxref\n${file.length}\n%%EOF\n`,
    'latin1',
  );
}

export const pdfText = (text, x, y, matrix = '1 0 0 1') =>
  `BT /F 8 Tf ${matrix} ${x} ${y} Tm (${text.replace(/[^ -ÿ]/g, (sign) => WIN_ANSI[sign] ?? '?').replace(/[()\\]/g, '\\$&')}) Tj ET`;

/** With a header, a footer and a slanted watermark on each page, and the cells drawn from last to first. */
export function sheetAsPdf(text, rowsOnPage = 45) {
  const rows = placed(text);
  const count = Math.ceil(rows.length / rowsOnPage);
  const pages = Array.from({ length: count }, (_, page) => [
    pdfText('Product Specification', 200, 820),
    pdfText(`${page + 1} / ${count}`, 300, 20),
    pdfText('99 reseller.example 12', 100, 400, '0.7 0.7 -0.7 0.7'),
    ...rows
      .slice(page * rowsOnPage, (page + 1) * rowsOnPage)
      .flatMap((cells, row) => cells.map(({ cell, start }) => pdfText(cell, 20 + 4.8 * start, 790 - 16 * row)))
      .reverse(),
  ]);
  return pdfOf(pages.map((page) => page.join('\n')));
}

const eachRow = (print) => (text) => Buffer.from(rowsOf(text).map(print).join('\n'));

export const FORMS = {
  tabs: (text) => Buffer.from(text),
  markdown: eachRow((cells) =>
    cells.length > 1 ? `| ${cells.join(' | ')} |` : `\n${cells[0].replace(/^\d[\d.-]+ \w[\w ]+$/, '## **$&**')}\n`,
  ),
  html: eachRow((cells) =>
    cells.length > 1 ? `<tr>\n${cells.map((cell) => `<td>${cell}</td>\n`).join('')}</tr>` : cells[0],
  ),
  columns: (text) =>
    Buffer.from(
      placed(text)
        .map((cells) => cells.reduce((line, { cell, start }) => line.padEnd(start) + cell, ''))
        .join('\n'),
    ),
  'single spaces': eachRow((cells) => cells.filter(Boolean).join(' ')),
  'a cell a line': eachRow((cells) => cells.filter(Boolean).join('\n')),
  pdf: (text) => sheetAsPdf(text),
};

/** The same for a sheet that is laid out with spaces. */
export const PAGE_FORMS = {
  columns: (text) => Buffer.from(text),
  'single spaces': (text) => Buffer.from(text.replace(/ +/g, ' ')),
  pdf: (text) => {
    const cells = text
      .split('\n')
      .flatMap((line, row) =>
        [...line.matchAll(/\S+(?: \S+)*/g)].map((cell) => pdfText(cell[0], 20 + 4.8 * cell.index, 830 - 9 * row)),
      );
    return pdfOf([cells.join('\n')]);
  },
};

/** Its text cannot be read without a CMap. */
export function pdfInChineseFont(page) {
  const descriptor = '<< /Type /FontDescriptor /FontName /STSong-Light /Flags 6 >>';
  const glyphs = `<< /Type /Font /Subtype /CIDFontType0 /BaseFont /STSong-Light /DW 500 /FontDescriptor ${descriptor}
    /CIDSystemInfo << /Registry (Adobe) /Ordering (GB1) /Supplement 2 >> >>`;
  const font = `<< /Type /Font /Subtype /Type0 /BaseFont /STSong-Light /Encoding /UniGB-UCS2-H /DescendantFonts [${glyphs}] >>`;
  const content = page.replace(/\((.*)\)/g, (_, text) => `<${Buffer.from(text, 'utf16le').swap16().toString('hex')}>`);
  return pdfOf([content], '', font);
}
