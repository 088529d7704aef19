/** A part number as it is compared: makers write one part with and without its dashes, dots and spaces. */
export const plainPartNumber = (text: string): string => text.toUpperCase().replace(/[^A-Z\d]/g, '');
