interface Files {
  readFile(path: string): Promise<Uint8Array>;
}

/**
 * One of PDF.js's packed CMaps, when the source runs without a build. The build ships them beside the bundles, and
 * puts a reader of those in place of this module: one for Node, one for the browser, and one for the library.
 */
export async function readCMap(name: string): Promise<Uint8Array> {
  const { process } = globalThis as unknown as { process: { getBuiltinModule(name: string): Files } };
  const path = `node_modules/pdfjs-dist/cmaps/${encodeURIComponent(name)}.bcmap`;
  return new Uint8Array(await process.getBuiltinModule('fs/promises').readFile(path));
}
