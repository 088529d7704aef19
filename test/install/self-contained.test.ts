import { expect, test } from 'vitest';
import { selfContained } from '../../scripts/lib/self-contained.mjs';
import { projectPath } from '../support/shared';

const packed = (markdown) => selfContained(markdown, projectPath('media'));

test('a picture is embedded, and a link to a file becomes its text', () => {
  expect(packed('![Icon](icon.png)')).toMatch(/^!\[Icon\]\(data:image\/png;base64,iVBORw0KGgo[\w+/=]+\)$/);
  expect(packed('See [`edit`](../docs/edit.md#jobs).')).toBe('See `edit`.');
});

test('addresses, anchors and code stay as they are', () => {
  const markdown = '[a](https://example.org/a) [b](#b) `c[0](d)`\n```\ne[0](f)\n```\n';
  expect(packed(markdown)).toBe(markdown);
});

test('a picture that cannot be embedded stops the packing', () => {
  expect(() => packed('![Icon](icon.svg)')).toThrow('icon.svg');
  expect(() => packed('![Icon](missing.png)')).toThrow('missing.png');
});
