import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { hasNpmChromium, installChromium } from './install-chromium.mjs';
import { findProgram } from './programs.mjs';

/** macOS and Windows do not put their browsers on PATH. */
function systemBrowser() {
  const onMac = ['Google Chrome', 'Chromium', 'Microsoft Edge'].map(
    (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
  );
  const onWindows = ['ProgramFiles', 'ProgramFiles(x86)', 'LOCALAPPDATA']
    .flatMap((variable) => process.env[variable] ?? [])
    .flatMap((folder) => [
      join(folder, 'Google/Chrome/Application/chrome.exe'),
      join(folder, 'Microsoft/Edge/Application/msedge.exe'),
    ]);
  const onPath = findProgram('chromium', 'chromium-browser', 'google-chrome', 'chrome', 'microsoft-edge');
  return onPath ?? [...onMac, ...onWindows].find((path) => existsSync(path));
}

/** The browser that PANELSMITH_CHROMIUM names, else the one from npm, else the system's. Gives its launch options. */
export async function findChromium() {
  const named = process.env.PANELSMITH_CHROMIUM;
  if (named && !existsSync(named)) throw new Error(`PANELSMITH_CHROMIUM names ${named}, which does not exist.`);
  if (!named && hasNpmChromium()) return installChromium();
  const executablePath = named || systemBrowser();
  if (executablePath) return { executablePath };
  throw new Error(
    'The editor tests need a browser, and the one from npm runs only on x64 Linux with glibc. ' +
      'Install Chromium, Chrome or Edge, or set PANELSMITH_CHROMIUM to the path of one. ' +
      '`npm run test:unit` runs the other tests.',
  );
}

/** A headless browser that can reach this machine only. */
export async function launchChromium() {
  return chromium.launch({
    ...(await findChromium()),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost, EXCLUDE *.localhost',
    ],
  });
}
