import { readFileSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';

/** V8 would take its compiled form for any source of the same length, so the file starts with the source that it is of. */
function compiledForm(cachePath: string, source: Buffer): Buffer | undefined {
  try {
    const cache = readFileSync(cachePath);
    return source.equals(cache.subarray(0, source.length)) ? cache.subarray(source.length) : undefined;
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
  const source = readFileSync(filename);
  // The build has made the bundle pure ASCII, which reads much faster.
  const script = new Script(`(function (require, module, __filename) {${source.toString('latin1')}\n})`, {
    filename,
    cachedData: isBuilding ? undefined : compiledForm(cachePath, source),
  });
  if (isBuilding)
    process.on('exit', () => writeFileSync(cachePath, Buffer.concat([source, script.createCachedData()])));
  (script.runInThisContext() as (...commonJs: unknown[]) => void)(require, { exports: {} }, filename);
}

// An editor waits for the server, which needs nothing of the other commands.
launch(process.argv.slice(2).join(' ') === 'lsp --stdio' ? 'server' : 'commands');
