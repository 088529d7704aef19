import { InputError, messageOf } from '../core/errors';
import { formatByteSize, LIMITS } from '../core/limits';
import { cited } from '../core/words';
import type * as Api from './api';
import { CONTENT, isContent, requireType } from './arguments';
import type { InputFile } from './open';

/** As the command line names standard input, which has no name either. */
const NO_NAME = '-';

/** No input is only this, so it is a path that was given in place of the file's content. */
const PATH = /^[\p{L}\p{N}_./\\:~ ()-]{0,250}(?:\.(?:panel|json|pdf|edid|bin|hex|txt|csv|dts[io]?|[ch])|\/edid)$/iu;
const ABSOLUTE_PATH = /^(?:[a-z]:)?\//i;

/** A copy, so that no result shares the caller's memory, and never a `Buffer`, whose `slice` does not copy. */
function bytesOf(content: Api.Content, limit: number): Uint8Array {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  if (bytes.byteLength > limit)
    throw new InputError(`It has ${formatByteSize(bytes.byteLength)}, and the limit is ${formatByteSize(limit)}.`);
  return ArrayBuffer.isView(bytes) ? new Uint8Array(bytes) : new Uint8Array(bytes.slice(0));
}

/** The path of `link` from where `name` starts. Either kind of slash will do. */
function linkedPath(name: string, link: string): string {
  const path = link.replaceAll('\\', '/');
  if (ABSOLUTE_PATH.test(path)) return path;
  const parts = name.split(/[\\/]/).slice(0, -1);
  for (const part of path.split('/')) {
    const canGoUp = !['', '.', '..'].includes(parts.at(-1) ?? '');
    if (part === '..' && canGoUp) parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return parts.join('/');
}

function readWith(readFile: Api.LinkOptions['readFile'], path: string): Api.Content {
  if (!readFile) throw new InputError("A linked file is read only through the option 'readFile'.");
  let content: Api.Content | undefined;
  try {
    content = readFile(path);
  } catch (error) {
    throw new InputError(messageOf(error));
  }
  if (content === undefined) throw new InputError('There is no such file or folder.');
  requireType("The result of 'readFile'", content, CONTENT);
  return content;
}

/** Throws an `InputError` past the limit, or for text that cannot be what the caller meant to give. */
export function callerFile(
  input: Api.Content | Api.NamedContent,
  options: Api.NameOptions & Api.LinkOptions,
  limit: number = LIMITS.dumpTextBytes,
): InputFile {
  const { name = NO_NAME, content } = isContent(input) ? { name: options.name, content: input } : input;
  if (typeof content === 'string' && PATH.test(content))
    throw new InputError(`${cited(content)} looks like a path. Read the file, and give its text or bytes.`);
  if (typeof content === 'string' && content.startsWith('%PDF-') && /[^\0-\x7f]/.test(content))
    throw new InputError('A PDF that was read as text is damaged by that. Give its bytes.');
  return {
    name,
    bytes: bytesOf(content, limit),
    readLinked: (link, most) => bytesOf(readWith(options.readFile, linkedPath(name, link)), most),
  };
}
