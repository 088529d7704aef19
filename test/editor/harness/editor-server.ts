import { randomUUID } from 'node:crypto';
import { cp, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startCodeServer } from '../../../scripts/lib/code-server.mjs';
import { installCodeServer } from '../../../scripts/lib/install-code-server.mjs';
import { writeVsix } from '../../../scripts/lib/vsix.mjs';

/** The reason to skip the tests that use code-server through a browser. They press the keys of Linux. */
export const missingWorkbench = process.platform === 'linux' ? undefined : 'the tests in code-server run on Linux only';

/** Nothing moves, pops up or saves by itself. */
const QUIET = {
  'chat.commandCenter.enabled': false,
  'editor.cursorBlinking': 'solid',
  'editor.minimap.enabled': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'git.enabled': false,
  'security.workspace.trust.enabled': false,
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.editor.enablePreview': false,
  'workbench.reduceMotion': 'on',
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
};

/** Packages the last build and installs it in a throw-away code-server. */
export async function startEditorServer(settings = {}) {
  const home = await mkdtemp(join(tmpdir(), 'panelsmith-'));
  const [vsix] = await Promise.all([
    writeVsix(join(home, 'panelsmith.vsix')),
    installCodeServer(),
    cp(join(import.meta.dirname, 'driver'), join(home, 'extensions/driver'), { recursive: true }),
  ]);
  const password = randomUUID();
  const { url, stop } = await startCodeServer({ home, password, vsix, settings: { ...QUIET, ...settings } });
  return {
    address: { url, password, home, vsix },
    stop: async () => {
      await stop();
      await rm(home, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
