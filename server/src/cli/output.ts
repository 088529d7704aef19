import {
  accessSync,
  chmodSync,
  constants,
  mkdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type Command, Option } from 'commander';
import { InputError } from '../core/errors';
import { fileError } from '../lsp/node-files';
import { type Input, readInput, STDIN } from './inputs';

/** Replaces a file all at once or not at all, keeping its permissions and any symbolic link to it. */
function writeAtomically(path: string, content: string | Uint8Array): void {
  let temporary: string | undefined;
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) {
      writeFileSync(path, content);
      return;
    }
    const target = existing ? realpathSync(path) : path;
    temporary = join(dirname(target), `.panelsmith-${process.pid}.tmp`);
    writeFileSync(temporary, content, { flag: 'wx' });
    if (existing) chmodSync(temporary, existing.mode);
    renameSync(temporary, target);
  } catch (error) {
    if (temporary !== undefined) rmSync(temporary, { force: true });
    throw new InputError(`'${path}' cannot be written. ${fileError(error).message}`);
  }
}

/** Replaces an input that may be written to, and that still holds what was read. */
export function rewriteInPlace(path: string, before: Uint8Array, after: Uint8Array): void {
  if (path === STDIN) throw new InputError('Standard input cannot be changed in place. Save it to a file first.');
  try {
    // Renaming over a read-only file would succeed.
    accessSync(path, constants.W_OK);
  } catch (error) {
    throw new InputError(`It cannot be changed. ${fileError(error).message}`);
  }
  if (Buffer.compare(readInput(path), before) !== 0)
    throw new InputError('It changed while it was being read, and is left as it is.');
  writeAtomically(path, after);
}

export interface OutputOptions {
  readonly output?: string;
  readonly outDir?: string;
}

export function withOutputOptions(command: Command): Command {
  return command
    .addOption(new Option('-o, --output <file>', 'write to this file').conflicts('outDir'))
    .option('--out-dir <folder>', "write into this folder, keeping each file's stem");
}

function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

/** Sends results where `-o` and `--out-dir` say. It never writes over an input, or over an earlier result of the run. */
export class Destination {
  private readonly written = new Set<string>();
  private inputIdentities: Set<string | undefined> | undefined;

  constructor(
    private readonly options: OutputOptions,
    private readonly inputs: readonly Input[],
  ) {
    if (options.output !== undefined && inputs.length > 1)
      throw new InputError(`-o names one file, and there are ${inputs.length} inputs. Use --out-dir.`);
  }

  /** Only a folder takes a result for each EDID of an input. */
  requireRoomFor(edids: number): void {
    if (edids > 1 && this.options.outDir === undefined)
      throw new InputError(`It holds ${edids} EDIDs. Use --out-dir to get a file for each.`);
  }

  /** Undefined for standard output. `part` numbers the results of an input that has several. */
  pathFor(input: string, extension: string, part?: number): string | undefined {
    const { output, outDir } = this.options;
    if (outDir === undefined) return output === STDIN ? undefined : output;
    const stem = input === STDIN ? 'stdin' : basename(input).replace(/(?<=.)(?:\.edid)?\.[^.]*$/i, '');
    return join(outDir, `${stem}${part === undefined ? '' : `-${part}`}${extension}`);
  }

  /** Marks one more file as an input, such as one that `edid from` names. */
  protect(path: string): void {
    this.protected.add(identityOf(path));
  }

  write(path: string | undefined, content: string | Uint8Array): void {
    if (path === undefined) {
      process.stdout.write(content);
      return;
    }
    if (this.written.has(path))
      throw new InputError(
        `'${path}' already holds an earlier result of this run. Use --out-dir, with inputs of different stems.`,
      );
    const identity = identityOf(path);
    if (identity !== undefined && this.protected.has(identity))
      throw new InputError(`'${path}' is an input, and is not overwritten.`);
    try {
      if (this.options.outDir !== undefined) mkdirSync(this.options.outDir, { recursive: true });
    } catch (error) {
      throw new InputError(`'${dirname(path)}' cannot be made. ${fileError(error).message}`);
    }
    writeAtomically(path, content);
    this.written.add(path);
  }

  private get protected(): Set<string | undefined> {
    return (this.inputIdentities ??= new Set(this.inputs.map(({ path }) => identityOf(path))));
  }
}
