import type { TextDocuments } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { InputError } from '../core/errors';
import { LIMITS } from '../core/limits';
import type { Diagnostic } from '../core/problem';
import type { Document } from '../document/document';
import { kindOf, openBytes, openText } from '../document/open';
import { followLink } from '../document/panel-document';
import { check } from '../rules/check';
import { CONFIG_FILE } from '../rules/config';
import { canonical, type FileAccess, resolveAgainst } from './file-access';
import type { CheckSettings } from '../rules/settings';
import { ProjectSettings } from './project-settings';

const START = { start: 0, end: 0 };

/** `edit` is a change of the document's own text; `context` one of a linked file or a setting. */
export type ChangeCause = 'edit' | 'context';

/** The documents that the server knows, read and checked once for each version. */
export class Workspace {
  private readonly documents = new Map<string, Promise<Document>>();
  /** The version of each open document that was read last. The next one takes from it what has not changed. */
  private readonly lastRead = new Map<string, Document>();
  /** From an open document to the file that it links. */
  private readonly links = new Map<string, string>();
  private readonly checked = new Map<string, { document: Document; diagnostics: Promise<readonly Diagnostic[]> }>();
  private readonly listeners: ((uri: string, cause: ChangeCause) => void)[] = [];
  private readonly settings: ProjectSettings;
  private strict = false;
  /** Told of each linked file, so that it can be watched. */
  onLink: (uri: string) => void = () => undefined;

  constructor(
    private readonly open: TextDocuments<TextDocument>,
    readonly files: FileAccess,
  ) {
    this.settings = new ProjectSettings(files);
    open.onDidChangeContent(({ document: { uri } }) => {
      this.invalidate(uri, 'edit');
      this.fileChanged(uri);
    });
    open.onDidClose(({ document: { uri } }) => {
      this.documents.delete(uri);
      this.checked.delete(uri);
      this.lastRead.delete(uri);
      this.links.delete(uri);
      this.fileChanged(uri);
      if (open.keys().length === 0) this.settings.forget();
    });
  }

  get openUris(): string[] {
    return this.open.keys();
  }

  /** An open document, with its unsaved changes. */
  get(uri: string): Promise<Document | undefined> {
    const text = this.open.get(uri);
    if (!text) return Promise.resolve(undefined);
    const document = this.documents.get(uri) ?? this.withLink(this.readOpen(text));
    this.documents.set(uri, document);
    return document;
  }

  /** Any file, open or not. Throws an `InputError` if it cannot be read. */
  async load(uri: string): Promise<Document> {
    return (await this.get(uri)) ?? this.withLink(await this.read(uri));
  }

  /** A configuration with a fault counts as none. The diagnostics report it. */
  async settingsFor({ name }: Document): Promise<CheckSettings> {
    try {
      return await this.settings.forDocument(name);
    } catch (error) {
      if (error instanceof InputError) return {};
      throw error;
    }
  }

  /** With the project's settings applied. */
  diagnostics(document: Document): Promise<readonly Diagnostic[]> {
    const known = this.checked.get(document.name);
    if (known?.document === document) return known.diagnostics;
    const diagnostics = this.check(document);
    if (this.open.get(document.name)) this.checked.set(document.name, { document, diagnostics });
    return diagnostics;
  }

  /** Calls back when what `get` or `diagnostics` give for an open document may have changed. */
  onDidChange(listener: (uri: string, cause: ChangeCause) => void): void {
    this.listeners.push(listener);
  }

  onDidClose(listener: (uri: string) => void): void {
    this.open.onDidClose(({ document }) => listener(document.uri));
  }

  /** A file has changed, in the editor or on disk. */
  fileChanged(uri: string): void {
    if (uri.endsWith(`/${CONFIG_FILE}`)) this.reconsiderAll();
    if (this.links.size === 0) return;
    const changed = canonical(uri);
    for (const [source, target] of this.links)
      if (target === changed && source !== uri) this.invalidate(source, 'context');
  }

  setStrict(strict: boolean): void {
    if (strict === this.strict) return;
    this.strict = strict;
    this.reconsiderAll();
  }

  reconsiderAll(): void {
    this.settings.forget();
    for (const uri of this.open.keys()) this.invalidate(uri, 'context');
  }

  private invalidate(uri: string, cause: ChangeCause): void {
    this.documents.delete(uri);
    this.checked.delete(uri);
    for (const listener of this.listeners) listener(uri, cause);
  }

  private readOpen(source: TextDocument): Document {
    const document = openEditorText(source, this.lastRead.get(source.uri));
    this.lastRead.set(source.uri, document);
    return document;
  }

  /** Without following its link, so that links cannot form a loop. */
  private async read(uri: string): Promise<Document> {
    const text = this.open.all().find((candidate) => canonical(candidate.uri) === canonical(uri));
    return text ? this.readOpen(text) : openBytes(uri, await this.files.read(uri, LIMITS.dumpTextBytes));
  }

  private async withLink(document: Document): Promise<Document> {
    if (document.kind === 'dump') return document;
    this.links.delete(document.name);
    return followLink(document, (path) => {
      const target = resolveAgainst(document.name, path);
      this.files.requireReachable(target);
      if (this.open.get(document.name)) {
        this.links.set(document.name, target);
        this.onLink(target);
      }
      return this.read(target);
    });
  }

  private async check(document: Document): Promise<readonly Diagnostic[]> {
    try {
      const settings = await this.settings.forDocument(document.name);
      return check(document, { ...settings, strict: this.strict || settings.strict });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return [
        { code: 'config/invalid', severity: 'error', message: error.message, span: START },
        ...check(document, { strict: this.strict }),
      ];
    }
  }
}

/** A text past its limit reads as an empty document with one problem. */
function openEditorText(source: TextDocument, earlier: Document | undefined): Document {
  const { uri, languageId } = source;
  const text = source.getText();
  const kind = languageId === 'panel' ? 'panel' : kindOf(uri, text);
  try {
    return openText(uri, text, kind, earlier);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...openText(uri, '', kind), problems: [{ code: 'syntax/limit', message: error.message, span: START }] };
  }
}
