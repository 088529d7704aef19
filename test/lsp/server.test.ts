import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test, vi } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { hexRows } from '../../server/src/core/hex';
import { scratchFolder } from '../support/cli';
import { compile } from '../support/edid';
import { startServer } from '../support/lsp';
import { edited, MONITOR } from '../support/sources';

const GOOD_HEX = hexRows(compile(MONITOR)).toLowerCase();
const BAD_HEX = GOOD_HEX.replace(/..\n$/, '00\n');
const WHOLE = { start: { line: 0, character: 0 }, end: { line: 999, character: 0 } };
const PULLING = { textDocument: { diagnostic: {} }, workspace: { diagnostics: { refreshSupport: true } } };
const SLOW = { timeout: 20_000 };

const codes = (diagnostics) => diagnostics?.map(({ code }) => code);
const apply = (text, edits) => TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits);
const uriIn = (folder, name) => pathToFileURL(join(folder, name)).href;

test('a bad checksum is pushed, explained, fixed, and cleared on close', async () => {
  const server = await startServer();
  const uri = 'file:///a.edid';
  await server.open(uri, BAD_HEX);
  await expect.poll(() => codes(server.pushed.get(uri)), SLOW).toEqual(['edid/checksum']);
  expect(server.pushed.get(uri)[0].range).toEqual({
    start: { line: 7, character: 45 },
    end: { line: 7, character: 47 },
  });

  const hover = await server.ask('hover', uri, { position: { line: 3, character: 18 } });
  expect(hover.contents.value).toMatch(/Pixel clock.*148\.5 MHz[^]*1920x1080 at 60 Hz/);

  for (const only of [['quickfix'], ['source.fixAll']]) {
    const [action] = await server.ask('codeAction', uri, { range: WHOLE, context: { diagnostics: [], only } });
    expect(apply(BAD_HEX, action.edit.changes[uri])).toBe(GOOD_HEX);
  }
  await server.close(uri);
  await expect.poll(() => server.pushed.get(uri), SLOW).toEqual([]);
});

test('a client that pulls gets nothing pushed, and follows edits', async () => {
  const server = await startServer({ capabilities: PULLING });
  const uri = 'untitled:Untitled-1';
  await server.open(uri, MONITOR, 'panel');
  expect(await server.pull(uri)).toEqual([]);
  await server.change(uri, edited(MONITOR, ['week ', 'weak ']));
  expect(codes(await server.pull(uri))).toEqual(['syntax/unknown-key']);
  expect(server.pushed.size).toBe(0);
});

test('a failing request and an oversized file leave the server running', async () => {
  const server = await startServer({ capabilities: PULLING, nodeFlags: ['--max-old-space-size=256'] });
  await server.open('file:///a.panel', MONITOR);
  await expect(server.ask('hover', 'file:///a.panel', { position: null })).rejects.toThrow();
  expect(await server.ask('hover', 'file:///unknown.panel', { position: WHOLE.start })).toBeNull();
  await server.open('file:///big.panel', '# comment\n'.repeat(300_000));
  expect(await server.pull('file:///big.panel')).toMatchObject([
    { code: 'syntax/limit', message: expect.stringContaining('2 MB') },
  ]);
  expect(await server.ask('formatting', 'file:///big.panel', { options: {} })).toEqual([]);
  expect(await server.pull('file:///a.panel')).toEqual([]);
});

describe('edid from', () => {
  test('is a link, and is checked again when the file changes, saved or not', async () => {
    const folder = scratchFolder();
    const [panel, edid] = [uriIn(folder, 'a.panel'), uriIn(folder, 'a.edid')];
    writeFileSync(join(folder, 'a.edid'), GOOD_HEX);
    const server = await startServer();
    const pushed = () => expect.poll(() => codes(server.pushed.get(panel)), SLOW);
    await server.open(panel, 'edid from "a.edid"\n');
    await pushed().toEqual([]);
    expect((await server.ask('documentLink', panel)).map(({ target }) => target)).toEqual([edid]);
    expect((await server.ask('definition', panel, { position: { line: 0, character: 12 } })).uri).toBe(edid);

    await server.open(edid, BAD_HEX);
    await pushed().toEqual(['edid/checksum']);
    await server.close(edid);
    await pushed().toEqual([]);
    writeFileSync(join(folder, 'a.edid'), 'nothing');
    await server.connection.sendNotification('workspace/didChangeWatchedFiles', { changes: [{ uri: edid, type: 2 }] });
    await pushed().toEqual(['edid-source/link']);
  });

  test('makes a client pull again, or is pushed to one that cannot be asked to', async () => {
    const [panel, edid] = ['file:///a.panel', 'file:///a.edid'];
    const refresh = vi.fn();
    const asked = await startServer({ capabilities: PULLING, handlers: { 'workspace/diagnostic/refresh': refresh } });
    const other = await startServer({ capabilities: { textDocument: PULLING.textDocument } });
    expect(asked.capabilities).toHaveProperty('diagnosticProvider');
    expect(other.capabilities).not.toHaveProperty('diagnosticProvider');
    for (const server of [asked, other]) {
      await server.open(edid, GOOD_HEX);
      await server.open(panel, 'edid from "a.edid"\n');
      expect(await server.pull(panel)).toEqual([]);
      await server.change(edid, BAD_HEX);
    }
    await expect.poll(() => refresh.mock.calls.length, SLOW).toBe(1);
    await expect.poll(() => codes(other.pushed.get(panel)), SLOW).toEqual(['edid/checksum']);
  });

  test('stays inside an untrusted workspace, also through a symbolic link', async () => {
    const outside = scratchFolder();
    const folder = join(outside, 'workspace');
    mkdirSync(folder);
    for (const place of [outside, folder]) writeFileSync(join(place, 'a.edid'), GOOD_HEX);
    symlinkSync(join(outside, 'a.edid'), join(folder, 'link.edid'));
    const workspaceFolders = [{ uri: pathToFileURL(folder).href, name: 'workspace' }];
    const server = await startServer({
      capabilities: PULLING,
      workspaceFolders,
      initializationOptions: { trusted: false },
    });
    const messages = async (path) => {
      await server.open(uriIn(folder, 'a.panel'), `edid from "${path}"`);
      return (await server.pull(uriIn(folder, 'a.panel'))).map(({ message }) => message);
    };
    expect(await messages('a.edid')).toEqual([]);
    for (const path of ['../a.edid', '..\\\\a.edid', join(outside, 'a.edid'), 'link.edid'])
      expect(await messages(path)).toEqual([expect.stringContaining('not trusted')]);
    await server.connection.sendNotification('panelsmith/trust', { trusted: true });
    expect(await messages('../a.edid')).toEqual([]);
  });
});

test('the nearest panelsmith.json and the strict setting set severities', async () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'panels'));
  const [uri, config] = [uriIn(folder, 'panels/a.panel'), join(folder, 'panelsmith.json')];
  const server = await startServer({ capabilities: PULLING });
  const afterConfig = async (text) => {
    writeFileSync(config, text);
    await server.connection.sendNotification('workspace/didChangeWatchedFiles', {
      changes: [{ uri: pathToFileURL(config).href, type: 2 }],
    });
    return (await server.pull(uri)).map(({ code, severity }) => [code, severity]);
  };
  await server.open(uri, edited(MONITOR, ['week          1', 'week 60']));
  expect(await afterConfig('{ "rules": { "edid/date": "info" } } // why')).toEqual([['edid/date', 3]]);
  expect(await afterConfig('{ "rules": ')).toEqual([
    ['config/invalid', 1],
    ['edid/date', 2],
  ]);
  await server.connection.sendNotification('workspace/didChangeConfiguration', {
    settings: { panelsmith: { strict: true } },
  });
  expect(await afterConfig('{}')).toEqual([['edid/date', 1]]);
});

test('workspace symbols come from files that are not open', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'a.panel'), 'panel "XY123"\nconnector {\n pin 1 VDD\n}\n');
  const server = await startServer({ rootUri: pathToFileURL(folder).href });
  expect(await server.connection.sendRequest('workspace/symbol', { query: 'vdd' })).toMatchObject([
    { name: 'pin 1 VDD', location: { uri: uriIn(folder, 'a.panel') } },
  ]);
});
