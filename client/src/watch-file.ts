import { type Disposable, FileChangeType, RelativePattern, Uri, workspace } from 'vscode';
import { fileNameOf } from './subject';

/** A file's name may hold the characters of a glob, so its whole folder is watched. */
export function watchFile(file: Uri, onChange: (type: FileChangeType) => void): Disposable {
  const watcher = workspace.createFileSystemWatcher(new RelativePattern(Uri.joinPath(file, '..'), '*'));
  const relay = (type: FileChangeType) => (changed: Uri) => {
    if (fileNameOf(changed) === fileNameOf(file)) onChange(type);
  };
  watcher.onDidChange(relay(FileChangeType.Changed));
  watcher.onDidCreate(relay(FileChangeType.Created));
  watcher.onDidDelete(relay(FileChangeType.Deleted));
  return watcher;
}
