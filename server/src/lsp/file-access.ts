import { URI, Utils } from 'vscode-uri';
import { InputError } from '../core/errors';
import type { Host } from './host';

/** Editors spell one URI in several ways; this is the spelling to compare. */
export const canonical = (uri: string): string => URI.parse(uri).toString();

/** The file that a path in a document names. Either kind of slash will do. */
export function resolveAgainst(documentUri: string, path: string): string {
  const folder = Utils.dirname(URI.parse(documentUri)).with({ query: '', fragment: '' });
  const slashed = path.replaceAll('\\', '/');
  // In a file URI the authority is a network share's host. In others it says where the workspace is.
  const isFile = folder.scheme === 'file';
  const [, host, onHost = ''] = /^\/\/([^/]+)(\/.*)$/.exec(slashed) ?? [];
  if (isFile && host) return Utils.resolvePath(folder.with({ authority: host }), onHost).toString();
  if (/^[a-z]:\//i.test(slashed))
    return Utils.resolvePath(isFile ? folder.with({ authority: '' }) : folder, `/${slashed}`).toString();
  return Utils.resolvePath(folder, slashed).toString();
}

/** Which files the server may read, and by which way. */
export class FileAccess {
  folders: readonly string[] = [];
  isTrusted = true;
  /** Reads what is not on the local disk, if the editor offers to. */
  editor: Host | undefined;

  constructor(private readonly local: Host) {}

  read(uri: string, limit: number): Promise<Uint8Array> {
    return (uri.startsWith('file:') ? this.local : (this.editor ?? this.local)).readFile(uri, limit);
  }

  /** Throws if a file's own text may not make the server read `uri`. */
  requireReachable(uri: string): void {
    if (this.isTrusted) return;
    const real = (each: string): string => this.local.realUri?.(each) ?? each;
    const isInside = (file: string, folder: string): boolean =>
      canonical(file).startsWith(canonical(folder).replace(/\/?$/, '/'));
    if (!this.folders.some((folder) => isInside(uri, folder) && isInside(real(uri), real(folder)))) {
      throw new InputError('It lies outside the workspace, which is not trusted.');
    }
  }

  panelFiles(): string[] {
    return this.folders.flatMap((folder) => this.local.findPanels?.(folder) ?? []);
  }
}
