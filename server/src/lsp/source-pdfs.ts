import { URI } from 'vscode-uri';
import { InputError } from '../core/errors';
import { LIMITS } from '../core/limits';
import { importFile } from '../import/import-file';
import type { Imported } from '../import/imported';
import { digestOf } from '../import/pdf/digest';
import { isPdf } from '../import/pdf/read-pdf';
import type { ImportResult } from '../protocol/import';
import type { FileAccess } from './file-access';

/** A PDF that the importer refuses, such as a scan, can still be shown. */
interface SourcePdf {
  readonly digest: string;
  readonly imported?: Imported;
  readonly refusal?: string;
}

type OnPage = (page: number, pageCount: number) => Promise<boolean>;

const MOST_KEPT = 8;

/** What the importer makes of the PDFs that were last imported or reviewed. Each is imported once while it stays the same. */
export class SourcePdfs {
  private readonly byDigest = new Map<string, SourcePdf>();
  private last: { readonly uri: string; readonly pdf: SourcePdf } | undefined;

  constructor(private readonly files: FileAccess) {}

  /** Imports a file of any kind, and keeps the result of a PDF for its review. */
  async import(uri: string, bytes: Uint8Array, onPage: OnPage): Promise<ImportResult> {
    const results = await importWithPauses(uri, bytes, onPage);
    if (isPdf(bytes)) this.keep({ digest: await digestOf(bytes), imported: results[0] });
    return { results, isPdf: isPdf(bytes) };
  }

  /** Throws an `InputError` if the file cannot be read, or is no PDF. */
  async get(uri: string, reread: boolean): Promise<SourcePdf> {
    if (!reread && this.last?.uri === uri) return this.last.pdf;
    this.last = undefined;
    const bytes = await this.files.read(uri, LIMITS.pdfBytes);
    if (!isPdf(bytes)) throw new InputError('It is not a PDF.');
    const digest = await digestOf(bytes);
    const pdf = this.byDigest.get(digest) ?? this.keep({ digest, ...(await importPdf(uri, bytes)) });
    this.last = { uri, pdf };
    return pdf;
  }

  private keep(pdf: SourcePdf): SourcePdf {
    this.byDigest.set(pdf.digest, pdf);
    const [oldest = ''] = this.byDigest.keys();
    if (this.byDigest.size > MOST_KEPT) this.byDigest.delete(oldest);
    return pdf;
  }
}

/** PDF.js never leaves the microtask queue, so a cancellation, or any other message, would wait until the end. */
function importWithPauses(uri: string, bytes: Uint8Array, onPage?: OnPage): Promise<readonly Imported[]> {
  return importFile(URI.parse(uri).path, bytes, {
    onPage: async (page, pageCount) => {
      await new Promise((resolve) => setTimeout(resolve));
      return onPage?.(page, pageCount) ?? true;
    },
  });
}

async function importPdf(uri: string, bytes: Uint8Array): Promise<Omit<SourcePdf, 'digest'>> {
  try {
    const [imported] = await importWithPauses(uri, bytes);
    return { imported };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { refusal: error.message };
  }
}
