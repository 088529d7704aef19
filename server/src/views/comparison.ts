import type { Comparison } from '../compare/compare';
import type { Difference, Place } from '../compare/difference';
import type { Verdict } from '../compare/finding';
import type { Replacement } from '../compare/replacement';
import { countText, differenceGroups, questionText, VERDICTS } from '../compare/report';
import { type Content, type Markup, markup } from './markup';
import { wordText } from './values';

export interface ComparedFile {
  readonly name: string;
  readonly uri: string;
  /** The address of a link to the file, or to a place in it. */
  linkTo(place?: Place): string;
}

/** Each has a sign of its own, so that colour is never all that tells them apart. */
const SIGNS: Readonly<Record<Verdict, string>> = { compatible: '✓', unknown: '?', 'not-compatible': '✕' };

const STYLES = markup`
body { margin: 0; padding: 4px 20px 24px; color: var(--vscode-foreground); background: var(--vscode-editor-background); }
h1 { margin: 14px 0 4px; font-size: 1.5em; font-weight: 600; overflow-wrap: anywhere; }
h2 { margin: 22px 0 6px; font-size: 1.15em; font-weight: 600; }
table { width: 100%; border-collapse: collapse; table-layout: fixed; }
th, td { padding: 3px 8px; border-bottom: 1px solid var(--vscode-editorGroup-border, #8884); text-align: left; vertical-align: top; overflow-wrap: anywhere; }
tbody th { font-weight: normal; }
thead th { position: sticky; top: 0; background: var(--vscode-editor-background); }
.changes tbody { font-family: var(--vscode-editor-font-family), monospace; }
.changes td a { display: block; color: inherit; text-decoration: none; }
.changes td a:hover, h1 a { text-decoration: underline; }
.a { background: var(--vscode-diffEditor-removedLineBackground); }
.b { background: var(--vscode-diffEditor-insertedLineBackground); }
.aspects th { width: 11em; }
.aspects ul { margin: 0; padding: 0; list-style: none; }
.aspects li { display: flex; }
.sign { display: inline-block; flex: none; width: 1.4em; font-weight: 700; }
.sign.compatible { color: var(--vscode-testing-iconPassed); }
.sign.unknown { color: var(--vscode-editorWarning-foreground); }
.sign.not-compatible { color: var(--vscode-editorError-foreground); }
`;

const sign = (verdict: Verdict): Markup =>
  markup`<span class="sign ${verdict}" role="img" aria-label="${VERDICTS[verdict]}">${SIGNS[verdict]}</span>`;

function verdictPart({ verdict, aspects }: Replacement): Markup {
  const rows = aspects.map(({ aspect, verdict: own, findings }) => {
    const items = findings.map((finding) => markup`<li>${sign(finding.verdict)}<span>${finding.reason}</span></li>`);
    return markup`<tr><th scope="row">${sign(own)}${wordText(aspect)}</th><td><ul>${items}</ul></td></tr>`;
  });
  return markup`<h2>${sign(verdict)}${questionText(verdict)}</h2><table class="aspects"><tbody>${rows}</tbody></table>`;
}

function valueCell(side: 'a' | 'b', file: ComparedFile, text: string | null, place: Place | undefined): Markup {
  if (text === null) return markup`<td>–</td>`;
  return markup`<td class="${side}">${place ? markup`<a href="${file.linkTo(place)}" title="Show it in ${file.name}">${text}</a>` : text}</td>`;
}

/** The editor keeps this state across a reload of the window, and the page is drawn again from it. */
const REMEMBER_FILES = markup`acquireVsCodeApi().setState({ ...document.currentScript.dataset });`;

/** Two files side by side, with the verdict first. */
export function comparisonPage([a, b]: readonly [ComparedFile, ComparedFile], comparison: Comparison): Markup {
  const row = ({ path, a: inA, b: inB, places }: Difference): Markup =>
    markup`<tr><th scope="row">${path}</th>${valueCell('a', a, inA, places?.[0])}${valueCell('b', b, inB, places?.[1])}</tr>`;
  const tables: Content = differenceGroups(comparison).map(
    ({ title, differences }) =>
      markup`<h2>${title}</h2><table class="changes"><thead><tr><th scope="col">Field</th><th scope="col">A: ${a.name}</th><th scope="col">B: ${b.name}</th></tr></thead><tbody>${differences.map(row)}</tbody></table>`,
  );
  const nonce = crypto.randomUUID();
  return markup`<!DOCTYPE html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'nonce-${nonce}'">
<title>Comparison</title>
<style>${STYLES}</style>
</head>
<body><main>
<h1>A: <a href="${a.linkTo()}">${a.name}</a> and B: <a href="${b.linkTo()}">${b.name}</a></h1>
<p>${[countText(comparison), ...comparison.notes].join(' ')}</p>
${comparison.replacement ? verdictPart(comparison.replacement) : undefined}${tables}
</main><script nonce="${nonce}" data-a="${a.uri}" data-b="${b.uri}">${REMEMBER_FILES}</script></body>
</html>`;
}
