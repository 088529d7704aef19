import { Disposable, StatusBarAlignment, ThemeColor, window, workspace } from 'vscode';
import { MODE_STATUS_REQUEST, type ModeStatus, type ModeStatusParams } from '../../../server/src/protocol/status';
import type { Services } from '../services';
import { hasOwnLanguage } from '../subject';

/** Long enough to pass over the keys of one word. */
const SETTLING_MS = 250;

/** Shows the mode of the active file in the status bar. A click opens the preview. */
export function registerModeStatus({ client }: Services): Disposable[] {
  const item = window.createStatusBarItem('panelsmith.mode', StatusBarAlignment.Right, 101);
  item.name = 'Panel Mode';
  item.command = 'panelsmith.openPreview';
  let timer: ReturnType<typeof setTimeout> | undefined;

  const update = async (): Promise<void> => {
    const document = window.activeTextEditor?.document;
    const params: ModeStatusParams | undefined =
      document && hasOwnLanguage(document) ? { textDocument: { uri: document.uri.toString() } } : undefined;
    const status =
      params && client.isRunning() ? await client.sendRequest<ModeStatus | null>(MODE_STATUS_REQUEST, params) : null;
    if (document !== window.activeTextEditor?.document) return;
    if (!status) {
      item.hide();
      return;
    }
    item.text = `$(${status.isUsable ? 'device-desktop' : 'warning'}) ${status.text}`;
    item.tooltip = status.detail;
    item.backgroundColor = status.isUsable ? undefined : new ThemeColor('statusBarItem.warningBackground');
    item.show();
  };
  const schedule = (): void => {
    clearTimeout(timer);
    // A server that has stopped has no mode to show.
    timer = setTimeout(() => void update().catch(() => item.hide()), SETTLING_MS);
  };

  return [
    Disposable.from(item, client.onDidChangeState(schedule)),
    new Disposable(() => clearTimeout(timer)),
    window.onDidChangeActiveTextEditor(schedule),
    workspace.onDidOpenTextDocument(schedule),
    workspace.onDidChangeTextDocument(({ document }) => {
      if (document === window.activeTextEditor?.document) schedule();
    }),
  ];
}
