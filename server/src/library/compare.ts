import { compare } from '../compare/compare';
import type { Document } from '../document/document';
import type * as Api from './api';

/** The JSON report. Throws an `InputError` if a side holds nothing to compare. */
export function compareDocuments(a: Document, b: Document): Api.Comparison {
  const { differences, replacement, notes } = compare(a, b);
  return {
    a: a.name,
    b: b.name,
    differences: differences.map((each) => ({
      part: each.part,
      path: each.path,
      change: each.change,
      a: each.a,
      b: each.b,
    })),
    replacement,
    notes: [...notes],
  };
}
