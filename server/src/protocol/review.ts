import type { Position } from 'vscode-languageserver-types';
import type { ReviewRows } from '../features/review/review-rows';
import type { Refused } from './answer';

/** An open `.panel` document. */
export interface ReviewedFile {
  readonly uri: string;
  /** Of an unsaved document: the PDF that the user chose for it. Its folder stands in for the document's. */
  readonly chosenPdf?: string;
}

/** Client to server: the PDF that a file names, and where each row stands in it. Gives a `Review`. */
export const REVIEW_REQUEST = 'panelsmith/review';

export interface ReviewParams extends ReviewedFile {
  /** The PDF may have changed since the last request. */
  readonly reread: boolean;
}

export interface ShownReview extends ReviewRows {
  readonly pdfUri: string;
  /** Of the PDF as it is now. */
  readonly digest: string;
  /** It is not the one that `source-digest` describes. */
  readonly hasChanged: boolean;
  /** What the import says of the PDF, or why it cannot read it. */
  readonly notes: readonly string[];
}

interface RefusedReview extends Refused {
  /** Where the PDF should be, if it may be looked for there. */
  readonly pdfUri?: string;
}

export type Review = ShownReview | RefusedReview;

/** Client to server: the page that the row at a position names, or null. It reads no PDF. */
export const CITED_PAGE_REQUEST = 'panelsmith/citedPage';

export interface CitedPageParams {
  readonly uri: string;
  readonly position: Position;
}

/** Client to server: the edits for a change that the review offers. Gives an `Answer` with the edits. */
export const REVIEW_EDIT_REQUEST = 'panelsmith/reviewEdit';

export type ReviewChange = { readonly param: string; readonly section: string } | { readonly pdfUri: string };

export type ReviewEditParams = ReviewedFile & { readonly change: ReviewChange };
