import {
  type ClientCapabilities,
  CodeActionKind,
  type CompletionItem,
  InsertTextFormat,
  LSPErrorCodes,
  ResponseError,
  type SemanticTokens,
  SemanticTokensBuilder,
  type ServerCapabilities,
  type TextDocumentIdentifier,
} from 'vscode-languageserver';
import { ValueError } from '../core/errors';
import { touches } from '../core/span';
import type { Document } from '../document/document';
import { editorEdits, FIX_ALL_KIND, fixAll, quickFixes } from '../features/diagnostics';
import { DUMP_FEATURES } from '../features/dump';
import { type LanguageFeatures, type SemanticToken, TOKEN_TYPES } from '../features/features';
import { bringUpLenses } from '../features/lenses';
import { PANEL_FEATURES } from '../features/panel';
import { modeStatus } from '../features/status';
import { MODE_STATUS_REQUEST, type ModeStatus, type ModeStatusParams } from '../protocol/status';
import type { ServerContext } from './context';

export const LANGUAGE_CAPABILITIES: ServerCapabilities = {
  hoverProvider: true,
  completionProvider: {},
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  inlayHintProvider: true,
  documentHighlightProvider: true,
  documentFormattingProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  colorProvider: true,
  codeLensProvider: {},
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.Refactor, FIX_ALL_KIND] },
  semanticTokensProvider: { legend: { tokenTypes: [...TOKEN_TYPES], tokenModifiers: [] }, full: true },
};

export function featuresOf(document: Document): LanguageFeatures<Document> {
  return document.kind === 'panel' ? PANEL_FEATURES : DUMP_FEATURES;
}

function encodeTokens({ lines }: Document, tokens: readonly SemanticToken[]): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const { span, type } of tokens) {
    const { line, character } = lines.positionAt(span.start);
    builder.push(line, character, span.end - span.start, TOKEN_TYPES.indexOf(type), 0);
  }
  return { data: builder.build().data };
}

/** For a client that cannot expand snippets. */
function withoutSnippet(item: CompletionItem): CompletionItem {
  if (item.insertTextFormat !== InsertTextFormat.Snippet || !item.textEdit) return item;
  return { ...item, insertTextFormat: InsertTextFormat.PlainText, textEdit: { ...item.textEdit, newText: item.label } };
}

/** Hands each standard request to the features of its document's language. */
export function serveLanguage({ connection, workspace }: ServerContext, capabilities: () => ClientCapabilities): void {
  const on =
    <Params extends { textDocument: TextDocumentIdentifier }, Result>(
      answer: (document: Document, features: LanguageFeatures<Document>, params: Params) => Result,
    ) =>
    async (params: Params): Promise<NonNullable<Awaited<Result>> | null> => {
      const document = await workspace.get(params.textDocument.uri);
      return (document && (await answer(document, featuresOf(document), params))) ?? null;
    };

  connection.onHover(
    on((document, features, { position }) => features.hover?.(document, document.lines.offsetAt(position))),
  );
  connection.onCompletion(
    on((document, features, { position }) => {
      const items = features.complete?.(document, document.lines.offsetAt(position));
      return capabilities().textDocument?.completion?.completionItem?.snippetSupport
        ? items
        : items?.map(withoutSnippet);
    }),
  );
  connection.onDocumentSymbol(on((document, features) => features.symbols?.(document)));
  connection.onFoldingRanges(on((document, features) => features.folding?.(document)));
  connection.onDocumentHighlight(
    on((document, features, { position }) => features.highlights?.(document, document.lines.offsetAt(position))),
  );
  connection.onDocumentFormatting(on((document, features) => editorEdits(document, features.format?.(document) ?? [])));
  connection.onReferences(
    on((document, features, { position, context }) =>
      features
        .symbolUses?.(document, document.lines.offsetAt(position))
        .filter(({ isDeclaration }) => context.includeDeclaration || !isDeclaration)
        .map(({ span }) => ({ uri: document.name, range: document.lines.rangeOf(span) })),
    ),
  );
  connection.onPrepareRename(
    on((document, features, { position }) => {
      const offset = document.lines.offsetAt(position);
      const use = features.symbolUses?.(document, offset).find(({ span }) => touches(span, offset));
      return use && document.lines.rangeOf(use.span);
    }),
  );
  connection.onRenameRequest(
    on((document, features, { position, newName }) => {
      try {
        const edits = features.rename?.(document, document.lines.offsetAt(position), newName) ?? [];
        return { changes: { [document.name]: editorEdits(document, edits) } };
      } catch (error) {
        throw error instanceof ValueError ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
      }
    }),
  );
  connection.onDocumentColor(async ({ textDocument }) => {
    const document = await workspace.get(textDocument.uri);
    if (!document) return [];
    const swatches = featuresOf(document).swatches?.(document) ?? [];
    return swatches.map(({ span, ...color }) => ({
      range: document.lines.rangeOf(span),
      color: { ...color, alpha: 1 },
    }));
  });
  // A colour that is picked on a screen is no measurement, so the picker changes nothing.
  connection.onColorPresentation(() => []);
  connection.onRequest(MODE_STATUS_REQUEST, on<ModeStatusParams, ModeStatus | undefined>(modeStatus));
  connection.onCodeLens(on((document) => bringUpLenses(document)));
  connection.languages.inlayHint.on(
    on((document, features, { range }) => features.inlayHints?.(document, document.lines.spanOf(range))),
  );
  connection.languages.semanticTokens.on(
    on((document, features) => encodeTokens(document, features.semanticTokens?.(document) ?? [])),
  );
  connection.onCodeAction(
    on(async (document, features, { range, context: { only } }) => {
      const isWanted = (kind: string = ''): boolean =>
        only?.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)) ?? kind !== FIX_ALL_KIND;
      const diagnostics = await workspace.diagnostics(document);
      const settings = await workspace.settingsFor(document);
      const selection = document.lines.spanOf(range);
      const actions = [
        ...((await features.actionsOnDemand?.(document, selection)) ?? []),
        ...(features.actions?.(document, selection) ?? []),
      ];
      return [
        ...(isWanted(CodeActionKind.QuickFix) ? quickFixes(document, diagnostics, selection, settings) : []),
        ...actions.filter(({ kind }) => isWanted(kind)),
        ...(isWanted(FIX_ALL_KIND) ? fixAll(document, diagnostics) : []),
      ];
    }),
  );
}
