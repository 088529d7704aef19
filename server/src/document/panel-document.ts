import { InputError } from '../core/errors';
import { LineIndex } from '../core/line-index';
import type { Span } from '../core/span';
import { type EdidLink, readPanel } from '../panel/panel';
import { compiledSource } from './compiled-source';
import type { Document, PanelDocument, SourceEdid } from './document';

/** Reads the file that `edid from` names. Throws an `InputError` that says why not. */
export type LinkLoader = (path: string) => Promise<Document>;

function linkedSource({ edid, complete }: SourceEdid, span: Span): SourceEdid {
  return { edid, origin: 'linked', complete, span, spanOf: () => span, bytesAt: () => [], rewrite: () => undefined };
}

/** Opens `.panel` text without following `edid from`. An `earlier` version of the file saves work. */
export function openPanel(name: string, text: string, earlier?: Document): PanelDocument {
  const panel = readPanel(text, earlier?.kind === 'panel' ? earlier.panel : undefined);
  const lines = new LineIndex(text);
  const edids = panel.compiled ? [compiledSource(panel.compiled, lines)] : [];
  return { kind: 'panel', name, text, lines, panel, sheet: panel.sheet, edids, problems: panel.problems };
}

/** Throws an `InputError` unless the linked file holds one EDID. */
export function withLinked(document: PanelDocument, linked: Document): PanelDocument {
  const { link } = document.panel;
  return link ? { ...document, linked, edids: [linkedSource(onlyEdid(linked, link), link.span)] } : document;
}

/** `linked` is the file that `edid from` names, or why it cannot be read. A fault becomes a problem at the link. */
export function withLinkFollowed(
  document: PanelDocument,
  link: EdidLink,
  linked: Document | InputError,
): PanelDocument {
  try {
    if (linked instanceof InputError) throw new InputError(`'${link.path}' cannot be read. ${linked.message}`);
    return withLinked(document, linked);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      ...document,
      problems: [...document.problems, { code: 'edid-source/link', message: error.message, span: link.span }],
    };
  }
}

export async function followLink(document: PanelDocument, load: LinkLoader): Promise<PanelDocument> {
  const { link } = document.panel;
  if (!link) return document;
  try {
    return withLinkFollowed(document, link, await load(link.path));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return withLinkFollowed(document, link, error);
  }
}

function onlyEdid({ edids, problems }: Document, { path }: EdidLink): SourceEdid {
  const [source, second] = edids;
  if (!source?.complete) throw new InputError(`'${path}' gives no EDID. ${problems[0]?.message ?? ''}`.trim());
  if (second) throw new InputError(`'${path}' holds ${edids.length} EDIDs. Link a file that holds one.`);
  return source;
}
