import { closeSync, constants, type Dirent, fstatSync, openSync, readdirSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, messageOf } from '../core/errors';
import { formatByteSize } from '../core/limits';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file or folder.',
  EACCES: 'Permission is denied.',
  EPERM: 'Permission is denied.',
  EISDIR: 'It is a folder.',
  ENOTDIR: 'A part of the path is not a folder.',
  ELOOP: 'Its symbolic links form a loop.',
  ENOSPC: 'The disk is full.',
  EROFS: 'The file system is read-only.',
};

export function fileError(error: unknown): InputError {
  return error instanceof InputError
    ? error
    : new InputError(CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error));
}

/** The program that started us may have left standard input non-blocking, and Node cannot change that back. */
function readWaiting(descriptor: number, into: Uint8Array): number {
  for (;;) {
    try {
      return readSync(descriptor, into);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw fileError(error);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}

/** Reads to the end, since sysfs and pipes do not know their size. */
export function readDescriptor(descriptor: number, limit: number, expectedSize: number = 0): Uint8Array {
  let buffer = Buffer.allocUnsafe(Math.max(expectedSize + 1, 1024));
  for (let size = 0; ;) {
    if (size === buffer.length) buffer = Buffer.concat([buffer], Math.min(2 * size, limit + 1));
    const count = readWaiting(descriptor, buffer.subarray(size));
    size += count;
    if (size > limit) throw new InputError(`It is larger than the limit of ${formatByteSize(limit)}.`);
    if (count === 0 || size === expectedSize) return new Uint8Array(buffer.buffer, buffer.byteOffset, size);
  }
}

/** Throws an `InputError` for anything but a readable regular file within the limit. */
export function readRegularFile(path: string, limit: number): Uint8Array {
  let descriptor: number | undefined;
  try {
    // Without O_NONBLOCK, opening a named pipe would wait for a writer.
    descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) throw new InputError(stats.isDirectory() ? 'It is a folder.' : 'It is not a regular file.');
    if (stats.size > limit)
      throw new InputError(`It has ${formatByteSize(stats.size)}, and the limit is ${formatByteSize(limit)}.`);
    return readDescriptor(descriptor, limit, stats.size);
  } catch (error) {
    throw fileError(error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

const SMALL_FILE = 4096;
const scratch = new Uint8Array(SMALL_FILE);

/** For a file that a folder's listing gave as regular: most are small, and take three system calls. */
export function readListedFile(path: string, limit: number): Uint8Array {
  try {
    const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    try {
      const size = readSync(descriptor, scratch, 0, SMALL_FILE, 0);
      if (size < SMALL_FILE) {
        const copy = Buffer.from(scratch.subarray(0, size));
        return new Uint8Array(copy.buffer, copy.byteOffset, size);
      }
    } finally {
      closeSync(descriptor);
    }
  } catch {
    // The careful way names the cause.
  }
  return readRegularFile(path, limit);
}

/** The files under a folder, in name order. Hidden entries and `node_modules` are passed over, and links to folders are not followed. */
export function* filesUnder(
  folder: string,
  onError: (folder: string, error: InputError) => void,
): Generator<{ readonly path: string; readonly isRegular: boolean }> {
  let entries: Dirent[] = [];
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    onError(folder, fileError(error));
  }
  const prefix = join(folder, 'x').slice(0, -1);
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
    if (entry.isDirectory()) yield* filesUnder(prefix + entry.name, onError);
    else yield { path: prefix + entry.name, isRegular: entry.isFile() };
  }
}
