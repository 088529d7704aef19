import type {
  CodeAction,
  CompletionItem,
  DocumentHighlight,
  DocumentSymbol,
  FoldingRange,
  Hover,
  InlayHint,
} from 'vscode-languageserver-types';
import type { Span, TextEdit } from '../core/span';
import type { Document } from '../document/document';

/** Standard semantic token types, so that every theme colours them. */
export const TOKEN_TYPES = [
  'keyword',
  'type',
  'function',
  'variable',
  'string',
  'number',
  'enumMember',
  'regexp',
  'macro',
  'comment',
] as const;

/** It lies on one line. */
export interface SemanticToken {
  readonly span: Span;
  readonly type: (typeof TOKEN_TYPES)[number];
}

/** One place of a name that the file declares. */
export interface SymbolUse {
  readonly span: Span;
  readonly isDeclaration: boolean;
}

/** A colour in sRGB, each part from 0 to 1. */
export interface Swatch extends Readonly<Record<'red' | 'green' | 'blue', number>> {
  readonly span: Span;
}

/** What a language offers an editor: a document in, plain data out. A document's name is its URI here. */
export interface LanguageFeatures<D extends Document> {
  hover?(document: D, offset: number): Hover | undefined;
  complete?(document: D, offset: number): CompletionItem[];
  symbols?(document: D): DocumentSymbol[];
  folding?(document: D): FoldingRange[];
  /** In the order of the text. */
  semanticTokens?(document: D): SemanticToken[];
  inlayHints?(document: D, visible: Span): InlayHint[];
  highlights?(document: D, offset: number): DocumentHighlight[];
  symbolUses?(document: D, offset: number): SymbolUse[];
  /** Throws a `ValueError` for a name that cannot be used. */
  rename?(document: D, offset: number, name: string): TextEdit[];
  swatches?(document: D): Swatch[];
  /** Actions other than the fixes of diagnostics. */
  actions?(document: D, selection: Span): CodeAction[];
  /** More of them, whose code is large and is loaded only for a document that can use it. */
  actionsOnDemand?(document: D, selection: Span): Promise<CodeAction[]>;
  format?(document: D): TextEdit[];
}
