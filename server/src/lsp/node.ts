import { realpathSync } from 'node:fs';
import { createConnection } from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { InputError } from '../core/errors';
import { isPanelName } from '../document/open';
import type { Host } from './host';
import { filesUnder, readRegularFile } from './node-files';
import { startServer } from './server';
import { tuneV8 } from './tune-v8';

const MOST_FILES_SEARCHED = 50_000;

function pathOf(uri: string): string {
  const parsed = URI.parse(uri);
  if (parsed.scheme !== 'file') throw new InputError(`Files of the scheme '${parsed.scheme}' cannot be read.`);
  return parsed.fsPath;
}

const host: Host = {
  readFile: (uri, limit) => Promise.resolve().then(() => readRegularFile(pathOf(uri), limit)),
  realUri: (uri) => {
    try {
      return URI.file(realpathSync(pathOf(uri))).toString();
    } catch {
      return uri;
    }
  },
  findPanels: (folderUri) => {
    if (!folderUri.startsWith('file:')) return [];
    const found: string[] = [];
    let searched = 0;
    for (const { path } of filesUnder(pathOf(folderUri), () => undefined)) {
      if (isPanelName(path)) found.push(URI.file(path).toString());
      if (++searched === MOST_FILES_SEARCHED) break;
    }
    return found;
  },
};

tuneV8();
// The transport comes from the process's arguments: --stdio or --node-ipc.
startServer(createConnection(), host);
