import {
  type Disposable,
  EventEmitter,
  type FileChangeEvent,
  type FileStat,
  FileSystemError,
  type FileSystemProvider,
  FileType,
  type Uri,
  workspace,
} from 'vscode';
import { decodeText } from '../../../server/src/core/encoding';
import { hexRows, parseHexBytes } from '../../../server/src/core/hex';
import { formatByteSize, LIMITS } from '../../../server/src/core/limits';
import { LineIndex } from '../../../server/src/core/line-index';
import { cited } from '../../../server/src/core/words';
import { plainMessage } from '../messages';
import { watchFile } from '../watch-file';
import { fileOf } from './binary-uri';

export function sizeRefusal(size: number): string | undefined {
  return size > LIMITS.edidBytes
    ? `It has ${formatByteSize(size)}, and an EDID has at most ${formatByteSize(LIMITS.edidBytes)}.`
    : undefined;
}

/** The first word that is not pairs of hex digits, with its place. */
function faultOf(text: string): string {
  for (const { 0: word, index } of text.matchAll(/\S+/g)) {
    if (parseHexBytes(word)) continue;
    const { line, character } = new LineIndex(text).positionAt(index);
    return `Line ${line + 1}, column ${character + 1}: ${cited(word)} is not a byte in hex, and a binary file holds nothing else.`;
  }
  return 'There are no bytes to write.';
}

/** Shows binary files as hex text, and writes the text back as bytes. Undo and backup are the text editor's own. */
export class BinaryFiles implements FileSystemProvider {
  private readonly changes = new EventEmitter<FileChangeEvent[]>();
  readonly onDidChangeFile = this.changes.event;

  stat(uri: Uri): Thenable<FileStat> {
    return workspace.fs.stat(fileOf(uri));
  }

  async readFile(uri: Uri): Promise<Uint8Array> {
    const { type, size } = await this.stat(uri);
    const refusal = type & FileType.File ? sizeRefusal(size) : 'It is not a regular file.';
    if (refusal) throw new FileSystemError(refusal);
    return new TextEncoder().encode(hexRows(await workspace.fs.readFile(fileOf(uri))));
  }

  async writeFile(uri: Uri, content: Uint8Array): Promise<void> {
    const { text } = decodeText(content);
    const bytes = parseHexBytes(text);
    const refusal = bytes?.length ? sizeRefusal(bytes.length) : faultOf(text);
    if (refusal || !bytes) throw new FileSystemError(plainMessage(`${refusal ?? ''} The file is left as it was.`));
    await workspace.fs.writeFile(fileOf(uri), bytes);
  }

  watch(uri: Uri): Disposable {
    return watchFile(fileOf(uri), (type) => this.changes.fire([{ type, uri }]));
  }

  readDirectory(uri: Uri): Thenable<[string, FileType][]> {
    return workspace.fs.readDirectory(fileOf(uri));
  }

  createDirectory(uri: Uri): Thenable<void> {
    return workspace.fs.createDirectory(fileOf(uri));
  }

  delete(uri: Uri): never {
    throw FileSystemError.NoPermissions(uri);
  }

  rename(uri: Uri): never {
    throw FileSystemError.NoPermissions(uri);
  }
}
