import { expect, test, vi } from 'vitest';
import { FileAccess, resolveAgainst } from '../../server/src/lsp/file-access';

test.each([
  ['file:///c%3A/work/a.panel', '..\\b.edid', 'file:///c%3A/b.edid'],
  ['file:///c%3A/work/a.panel', 'D:\\b.edid', 'file:///d%3A/b.edid'],
  ['file:///c%3A/work/a.panel', '\\\\srv\\share\\old\\..\\b.edid', 'file://srv/share/b.edid'],
  ['file:///c%3A/work/a.panel', '//srv/share/b.edid', 'file://srv/share/b.edid'],
  ['file://srv/share/a.panel', 'b.edid', 'file://srv/share/b.edid'],
  ['file://srv/share/a.panel', 'C:\\b.edid', 'file:///c%3A/b.edid'],
  ['file://srv/share/a.panel', '\\\\other\\share\\b.edid', 'file://other/share/b.edid'],
  ['vscode-vfs://github/o/r/a.panel?ref', '//o/r/b.edid', 'vscode-vfs://github/o/r/b.edid'],
])('in %s, %s names %s', (document, path, expected) => {
  expect(resolveAgainst(document, path)).toBe(expected);
});

test('an untrusted file cannot make the server touch a network share', () => {
  const realUri = vi.fn((uri) => uri);
  const files = Object.assign(new FileAccess({ realUri }), { isTrusted: false, folders: ['file:///share'] });
  const target = resolveAgainst('file:///share/a.panel', '\\\\srv\\share\\b.edid');
  expect(() => files.requireReachable(target)).toThrow('not trusted');
  expect(realUri).not.toHaveBeenCalled();
});
