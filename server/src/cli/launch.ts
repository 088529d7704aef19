import { closeSync, openSync, readFileSync, readSync, statSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';

const HEAD = '(function (require, module, __filename) {';
const TAIL = '\n})';

/** V8 copies compiled code that does not start at a multiple of 8. */
const aligned = (offset: number): number => 8 * Math.ceil(offset / 8);

interface Code {
  readonly source: string;
  readonly cachedData?: Buffer;
}

/** It reads in pieces, since fresh memory for all of a bundle costs more than the reading. */
function fileHolds(path: string, content: Buffer): boolean {
  const piece = Buffer.allocUnsafe(32 * 1024);
  const descriptor = openSync(path, 'r');
  try {
    for (let at = 0, count; (count = readSync(descriptor, piece)) > 0; at += count)
      if (!piece.subarray(0, count).equals(content.subarray(at, at + count))) return false;
    return true;
  } finally {
    closeSync(descriptor);
  }
}

/** V8 would take its compiled form for any source of the same length, so the cache starts with the source that it is of. */
function cachedCode(filename: string, cachePath: string): Code | undefined {
  try {
    const cache = readFileSync(cachePath);
    const end = HEAD.length + statSync(filename).size + TAIL.length;
    const source = cache.toString('latin1', 0, end);
    const isCurrent = source.endsWith(TAIL) && fileHolds(filename, cache.subarray(HEAD.length, end - TAIL.length));
    return isCurrent ? { source, cachedData: cache.subarray(aligned(end)) } : undefined;
  } catch {
    // There is none for this Node.
    return undefined;
  }
}

/**
 * Runs a bundle from V8's compiled form of it, which halves the start-up. The build writes that form.
 * It fits one version of Node; any other compiles the bundle as usual.
 */
function launch(bundle: string): void {
  const filename = `${__dirname}/${bundle}.js`;
  const cachePath = `${__dirname}/${bundle}.${process.version}-${process.arch}.cache`;
  const isBuilding = process.env.PANELSMITH_WRITE_CODE_CACHE === '1';
  // The build has made the bundle pure ASCII, which reads much faster.
  const { source, cachedData } = (isBuilding ? undefined : cachedCode(filename, cachePath)) ?? {
    source: HEAD + readFileSync(filename, 'latin1') + TAIL,
  };
  const script = new Script(source, { filename, cachedData });
  if (isBuilding)
    process.on('exit', () => {
      const padded = Buffer.from(source.padEnd(aligned(source.length)), 'latin1');
      writeFileSync(cachePath, Buffer.concat([padded, script.createCachedData()]));
    });
  (script.runInThisContext() as (...commonJs: unknown[]) => void)(require, { exports: {} }, filename);
}

// An editor waits for the server, which needs nothing of the other commands.
launch(process.argv.slice(2).join(' ') === 'lsp --stdio' ? 'server' : 'commands');
