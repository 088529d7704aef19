import { Uri, window, workspace } from 'vscode';
import { hexRows } from '../../../server/src/core/hex';
import { plural } from '../../../server/src/core/words';
import type { Answer } from '../../../server/src/protocol/answer';
import { FIND_EDIDS_REQUEST, type PlainEdid } from '../../../server/src/protocol/dump';
import { showRefusal } from '../messages';
import type { Services } from '../services';
import { showDecoded } from './decode';

const SYSFS = '/sys/class/drm';
const CONNECTOR = /^card\d+-[\w-]+$/;

interface Connector {
  readonly name: string;
  readonly edid: Uint8Array;
  readonly isConnected: boolean;
}

const orNothing = <Value>(reading: Thenable<Value>): Thenable<Value | undefined> =>
  reading.then(undefined, () => undefined);

async function readConnector(root: Uri, name: string): Promise<Connector> {
  const read = (file: string): Thenable<Uint8Array | undefined> =>
    orNothing(workspace.fs.readFile(Uri.joinPath(root, name, file)));
  const [edid = new Uint8Array(), status] = await Promise.all([read('edid'), read('status')]);
  return { name, edid, isConnected: new TextDecoder().decode(status).trim() === 'connected' };
}

function whyNone(root: Uri, connectors: readonly Connector[]): string {
  if (connectors.length === 0)
    return `${root.path} lists no display connectors. It does so on Linux with a graphics driver loaded; elsewhere, copy the EDID and use 'Decode Selection or Clipboard'.`;
  const silent = connectors.filter(({ isConnected }) => isConnected).map(({ name }) => name);
  return silent.length > 0
    ? `Linux has no EDID for ${silent.join(', ')}. It drops one that is damaged, and prints its bytes in the kernel log: copy them from 'dmesg' and use 'Decode Selection or Clipboard'.`
    : `No display is connected to the ${plural(connectors.length, 'connector')} in ${root.path}.`;
}

/** Opens a copy of a connected display's EDID, from Linux's sysfs or from a folder laid out like it. */
export async function readConnectedDisplays({ client }: Services, given: unknown): Promise<void> {
  const root = given instanceof Uri ? given : Uri.file(SYSFS);
  const names = ((await orNothing(workspace.fs.readDirectory(root))) ?? []).map(([name]) => name);
  const connectors = await Promise.all(
    names
      .filter((name) => CONNECTOR.test(name))
      .sort()
      .map((name) => readConnector(root, name)),
  );
  const items = await Promise.all(
    connectors
      .filter(({ edid }) => edid.length > 0)
      .map(async ({ name, edid }) => {
        const text = `# ${name}\n${hexRows(edid)}`;
        const answer = await client.sendRequest<Answer<PlainEdid[]>>(FIND_EDIDS_REQUEST, { text });
        return { label: name, description: 'result' in answer ? answer.result[0]?.title : undefined, text };
      }),
  );
  if (items.length === 0) showRefusal({ refusal: whyNone(root, connectors) });
  const chosen = items.length > 1 ? await window.showQuickPick(items, { placeHolder: 'Which display?' }) : items[0];
  if (chosen) await showDecoded(chosen.text);
}
