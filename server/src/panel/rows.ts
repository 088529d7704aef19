import type { Row, SectionBase } from './schema/spec';
import type { Quantity } from './values/quantity';
import type { Size } from './values/types';

/** The rows of a section and of all the sections in it. */
export function allRows(section: SectionBase): Row[] {
  return addRows(section, []);
}

function addRows({ rows, sections }: SectionBase, all: Row[]): Row[] {
  rows.forEach((row) => all.push(row));
  sections.forEach((section) => addRows(section, all));
  return all;
}

/** A row's one quantity, the sides of its size, or none. */
export function quantitiesOf({ spec, value }: Row): Quantity[] {
  const { kind } = spec.type;
  if (kind === 'size') {
    const { width, height, depth } = value as Size;
    return depth ? [width, height, depth] : [width, height];
  }
  return kind === 'quantity' || (kind === 'free' && typeof value !== 'string') ? [value as Quantity] : [];
}
