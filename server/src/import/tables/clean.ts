const pairs = (from: string, to: string): [string, string][] =>
  Array.from(from, (letter, index) => [letter, to.charAt(index)]);

const PLAIN_FORMS = new Map([
  // OCR takes Latin letters for their Cyrillic and Greek twins.
  ...pairs('АВСЕНКМОРТХасеорхунпΑΒΕΗΙΚΜΝΟΡΤΧ∨', 'ABCEHKMOPTXaceopxyHnABEHIKMNOPTXV'),
  // The Symbol font, where a PDF gives no mapping for it.
  ...pairs('\uF0B1\uF0B4\uF0B0\uF071\uF051\uF066\uF046\uF06D\uF0A3\uF0B3\uF057\uF064\uF02B\uF02D', '±x°θθφφµ≤≥Ωδ+-'),
  ...pairs('\uF0BE\uF07E\uF03D\uF03C\uF03E\uF028\uF029\uF025\uF02A\uF02F\uF044\uF074\uF020', '-~=<>()%*/Δτ '),
  ...pairs('─━╳【】〔〕、。', '--x()(),.'),
  ...pairs('−–—‐‑―×✕ⅹ∗º˚⁰≦≧～∼〜”“″’‘Θϕ', '------xxx*°°°≤≥~~~"""\'\'θφ'),
]);

const TEX_SIGNS: Readonly<Record<string, string>> = {
  pm: '±', times: 'x', circ: '°', theta: 'θ', phi: 'φ', psi: 'ψ', delta: 'δ', mu: 'µ', omega: 'Ω', le: '≤', leq: '≤', ge: '≥', geq: '≥', sim: '~', '%': '%',
}; // prettier-ignore

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', nbsp: ' ', plusmn: '±', times: 'x', deg: '°', micro: 'µ', le: '≤', ge: '≥' }; // prettier-ignore

function withoutTex(formula: string): string {
  return formula
    .replace(/\\([a-z]+|.)/gi, (_, name: string) => TEX_SIGNS[name.toLowerCase()] ?? '')
    .replace(/[_^{}]/g, '');
}

/**
 * What goes between a number and a mark that is raised after it, which must not become one more digit. It points to a
 * note, or after 10 may be a power, which no reader takes.
 */
export const beforeRaisedMark = (before: string): string => (/(?<![\d.])10$/.test(before) ? '^' : ' ※');

/** A raised 0 is a degree sign. */
const BEFORE_RAISED = /[\d.]{0,2}\d(?= ?<sup>[1-9*(]|[¹²³⁴-⁹⁽])/gi;

function withoutMarkup(text: string): string {
  return text
    .replace(/ ?<su[bp]>|<\/su[bp]>/gi, '')
    .replace(/<\/?(?:[biup]|em|strong|span|br|div|ul|li|math|img|input)(?:[ /][^<>]{0,200})?>/gi, ' ')
    .replace(/!\[[^\][]{0,200}\]\([^()]{0,200}\)|\*\*|`/g, '')
    .replace(/\$\$?([^$]{1,200})\$\$?/g, (_, formula: string) => withoutTex(formula))
    .replace(/ ?[_^]\{([^{}]{0,40})\}/g, '$1')
    .replace(/\\([_*#|[\]()<>+.-])/g, '$1')
    .replace(/&([a-z]{2,6});/g, (whole, name: string) => ENTITIES[name] ?? whole);
}

/** A cell without Markdown, HTML or TeX, in the plainest spelling of each sign, with single spaces. */
export function cleanCell(cell: string): string {
  let text = cell.replace(BEFORE_RAISED, (digits) => digits + beforeRaisedMark(digits));
  if (/[<$\\*{&!`]/.test(text)) text = withoutMarkup(text);
  if (/[^ -~]/.test(text)) {
    text = text
      .replace(/[^ -~]/g, (sign) => PLAIN_FORMS.get(sign) ?? sign)
      .normalize('NFKC')
      .replace(/[\p{Cc}\p{Cf}\p{Cs}]/gu, ' ')
      .replaceAll('μ', 'µ');
  }
  return text.replace(/\s+/g, ' ').trim();
}
