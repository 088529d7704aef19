import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { projectPath } from './project.mjs';

const DATASHEET = projectPath('examples/B140RW03-V1.panel');

function lspInput(messages) {
  return messages
    .map((message) => JSON.stringify({ jsonrpc: '2.0', ...message }))
    .map((json) => `Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`)
    .join('');
}

/** esbuild escapes other characters everywhere but in patterns, where an escape means the same. */
export function makeAscii(bundle) {
  const path = projectPath('dist', `${bundle}.js`);
  const escape = (character, backslash) => {
    if (backslash) throw new Error(`${bundle}.js has a backslash before a letter that is not ASCII.`);
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  };
  writeFileSync(path, readFileSync(path, 'utf8').replace(/(\\?)[\u0080-\uffff]/g, escape));
}

/** Those of another Node would go into the package. */
function removeCodeCaches(bundles) {
  for (const name of readdirSync(projectPath('dist'))) {
    if (name.endsWith('.cache') && bundles.includes(name.split('.')[0])) rmSync(projectPath('dist', name));
  }
}

/** Runs each bundle through its usual work, so that the cache holds the functions that the work needs. */
export async function writeCodeCaches(bundles) {
  removeCodeCaches(bundles);
  const env = { ...process.env, PANELSMITH_WRITE_CODE_CACHE: '1' };
  if (bundles.includes('commands'))
    spawnSync(process.execPath, [projectPath('dist/cli.js'), 'check', DATASHEET, projectPath('examples/tv.edid')], {
      env,
    });
  if (!bundles.includes('server')) return;
  const textDocument = {
    uri: 'untitled:warm-up',
    languageId: 'panel',
    version: 1,
    text: readFileSync(DATASHEET, 'utf8'),
  };
  const server = spawn(process.execPath, [projectPath('dist/cli.js'), 'lsp', '--stdio'], {
    env,
    stdio: ['pipe', 'pipe', 'inherit'],
    timeout: 60_000,
  });
  // The server ends when its input does.
  server.stdout.on('data', (output) => String(output).includes('publishDiagnostics') && server.stdin.end());
  server.stdin.write(
    lspInput([
      { id: 1, method: 'initialize', params: { processId: null, capabilities: {} } },
      { method: 'initialized', params: {} },
      { method: 'textDocument/didOpen', params: { textDocument } },
    ]),
  );
  await once(server, 'exit');
}
