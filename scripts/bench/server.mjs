import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createMessageConnection } from 'vscode-languageserver/node';
import {
  CLI,
  corpus,
  hexText,
  mb,
  medianResults,
  ms,
  percentile,
  projectPath,
  ratioRow,
  row,
  timed,
} from './measure.mjs';

const PANEL = readFileSync(projectPath('examples/B140RW03-V1.panel'), 'utf8');
const OURS = { args: [CLI, 'lsp', '--stdio'], uri: 'file:///bench/a.panel', languageId: 'panel', text: PANEL };

function jsonOfLength(length) {
  const rows = [];
  const text = () => `{\n${rows.join(',\n')}\n}\n`;
  while (text().length < length)
    rows.push(`  "row-${rows.length}": { "min": 3.0, "typ": 3.3, "max": 3.6, "unit": "V" }`);
  return text();
}

const PEER = {
  args: [projectPath('node_modules/vscode-langservers-extracted/bin/vscode-json-language-server'), '--stdio'],
  uri: 'file:///bench/a.json',
  languageId: 'json',
  text: jsonOfLength(PANEL.length),
};

/** A prime, so that the edits visit the digits in a scattered order. */
const DIGIT_STRIDE = 211;

const digitsOf = (text) =>
  text.split('\n').flatMap((content, line) =>
    Array.from(content.matchAll(/\d/g), ({ 0: digit, index }) => ({
      digit: Number(digit),
      range: { start: { line, character: index }, end: { line, character: index + 1 } },
    })),
  );

/** Starts a server, opens its document and pulls the first diagnostics. */
async function start({ args, uri, languageId, text }, nodeFlags = []) {
  const child = spawn(process.execPath, [...nodeFlags, ...args], { stdio: ['pipe', 'pipe', 'inherit', 'pipe'] });
  const connection = createMessageConnection(child.stdout, child.stdin);
  connection.onRequest(() => null);
  connection.listen();
  await connection.sendRequest('initialize', {
    processId: null,
    rootUri: null,
    capabilities: { textDocument: { diagnostic: {} }, workspace: { diagnostics: { refreshSupport: true } } },
  });
  await connection.sendNotification('initialized', {});
  let version = 1;
  let digits;
  const server = {
    connection,
    ask: (method, params = {}) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, ...params }),
    open: (name, content) =>
      connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri: name, languageId, version, text: content },
      }),
    /** Types or deletes a space at the start of the second line. */
    edit: () => {
      const at = (character) => ({ line: 1, character });
      const change =
        version++ % 2 === 1
          ? { range: { start: at(0), end: at(0) }, text: ' ' }
          : { range: { start: at(0), end: at(1) }, text: '' };
      return connection.sendNotification('textDocument/didChange', {
        textDocument: { uri, version },
        contentChanges: [change],
      });
    },
    /** Changes a digit anywhere in the text, or changes it back. */
    retype: () => {
      digits ??= digitsOf(text);
      const { range, digit } = digits[(Math.floor((version - 1) / 2) * DIGIT_STRIDE) % digits.length];
      const typed = version++ % 2 === 1 ? (digit + 1) % 10 : digit;
      return connection.sendNotification('textDocument/didChange', {
        textDocument: { uri, version },
        contentChanges: [{ range, text: String(typed) }],
      });
    },
    heap: async () => {
      child.kill('SIGUSR2');
      return Number((await once(child.stdio[3], 'data'))[0]);
    },
    stop: async () => {
      connection.dispose();
      child.kill();
      await once(child, 'exit');
    },
  };
  await server.open(uri, text);
  await server.ask('diagnostic');
  return server;
}

async function slowest(count, action) {
  const times = [];
  for (let index = 0; index < count; index++) times.push(await timed(() => action(index)));
  return percentile(times, 0.95);
}

const editAndPull = async (server, edit = server.edit) => {
  await edit();
  await server.ask('diagnostic');
};

export async function benchEditing() {
  const starts = [[], []];
  for (let round = 0; round < 15; round++) {
    for (const [index, each] of [OURS, PEER].entries()) {
      let server;
      starts[index].push(await timed(async () => (server = await start(each))));
      await server.stop();
    }
  }
  ratioRow(
    'Server start to first diagnostics',
    percentile(starts[0], 0.5),
    'JSON server',
    percentile(starts[1], 0.5),
    1,
  );

  for (const [measure, kind] of [
    ['A typed space to pulled diagnostics, 95th percentile', 'edit'],
    ['A changed digit anywhere to pulled diagnostics, 95th percentile', 'retype'],
  ]) {
    const [ours, peer] = await medianResults(
      3,
      ...[OURS, PEER].map((each) => async () => {
        const server = await start(each);
        const time = await slowest(2000, () => editAndPull(server, server[kind]));
        await server.stop();
        return time;
      }),
    );
    ratioRow(measure, ours, 'JSON server', peer, 2);
  }

  const server = await start(OURS);
  const lineCount = PANEL.split('\n').length;
  row(
    'Hover in a datasheet, 95th percentile',
    ms(await slowest(1000, (index) => server.ask('hover', { position: { line: index % lineCount, character: 4 } }))),
  );
  const views = ['overview', 'timing', 'color', 'connector', 'power', 'edid', 'tables'];
  const drawing = await slowest(700, async (index) => {
    await server.edit();
    const state = { view: views[index % views.length], edid: 0, block: 0, query: '' };
    const { html } = await server.connection.sendRequest('panelsmith/previewPage', { uri: OURS.uri, state });
    if (!html) throw new Error('The preview has no page.');
  });
  row('Edit to a new preview page, 95th percentile', ms(drawing));
  await server.stop();
}

export async function benchLargeEdid() {
  const bytes = corpus('rare').find(({ length }) => length === 256 * 128);
  const server = await start({ ...OURS, uri: 'file:///bench/a.edid', languageId: 'edid', text: hexText(bytes) });
  const hover = await slowest(1000, async (index) => {
    if (!(await server.ask('hover', { position: { line: (index * 37) % 2048, character: 3 * (index % 16) } })))
      throw new Error('A byte has no hover.');
  });
  row('Hover in a 256-block EDID, 95th percentile', ms(hover), '', '', 'at most 16 ms', hover <= 16);
  row('Edit to diagnostics there, 95th percentile', ms(await slowest(100, () => editAndPull(server))));
  await server.stop();
}

export async function benchMemory() {
  const server = await start(OURS, ['--expose-gc', '--require', projectPath('scripts/bench/probe.cjs')]);
  const growth = async (measure, action) => {
    const before = await server.heap();
    await action();
    const after = await server.heap();
    row(
      measure,
      mb(after),
      `before: ${mb(before)}`,
      `${after < before ? mb(before - after) + ' less' : mb(after - before) + ' more'}`,
      'under 1 MB more',
      after - before < 2 ** 20,
    );
  };
  // Compiled code takes its room during the first edits.
  await slowest(2000, () => editAndPull(server));
  await growth('Heap after 10,000 edits', () => slowest(10_000, () => editAndPull(server)));
  await growth('Heap after 500 documents were opened and closed', async () => {
    const uris = Array.from({ length: 500 }, (_, index) => `file:///bench/${index}.panel`);
    for (const uri of uris) {
      await server.open(uri, PANEL);
      await server.ask('diagnostic', { textDocument: { uri } });
    }
    for (const uri of uris)
      await server.connection.sendNotification('textDocument/didClose', { textDocument: { uri } });
    await server.ask('diagnostic');
  });
  await server.stop();
}
