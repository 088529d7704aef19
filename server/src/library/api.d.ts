// The whole public surface of the npm package. The build copies this file, so it imports nothing.

/** What a file holds, not its path. Give a binary EDID or a PDF as bytes. A Node `Buffer` will do. */
export type Content = string | Uint8Array | ArrayBuffer;

/** One of two inputs to a call, with what `name` says of a single one. */
export interface NamedContent {
  readonly name: string;
  readonly content: Content;
}

export interface LinkOptions {
  /**
   * Reads a file that an input links: its `edid from`, or its logo. The path is joined to the folder of the input's
   * name, so `fs.readFileSync` will do. The input chooses the path: limit it if you do not trust the input.
   */
  readonly readFile?: ((path: string) => Content | undefined) | undefined;
}

export interface NameOptions {
  /** The input's path. A name that ends in `.panel` settles its kind; otherwise the content does. */
  readonly name?: string | undefined;
}

export interface PickOptions {
  /** Which of the sequences or modes that the input holds, by name or by number from 1. */
  readonly pick?: string | number | undefined;
}

export interface EdidOptions {
  /** Which of the EDIDs that the input holds, from 1. */
  readonly edid?: number | undefined;
}

export type Severity = 'error' | 'warning' | 'info';

/** As in `panelsmith.json`, which the library never looks for. */
export interface RuleOptions {
  /** Makes every breach of a standard an error. */
  readonly strict?: boolean | undefined;
  /** By rule code, or by family as `family/*`. */
  readonly rules?: Readonly<Record<string, Severity | 'off'>> | undefined;
}

/** Bad input, or work that cannot be done to it. An argument of the wrong type is a `TypeError` instead. */
export class PanelsmithError extends Error {
  private constructor();
  /** `refused` where the command would exit with 1, and `bad-input` where it would with 2. */
  readonly code: 'bad-input' | 'refused';
}

/** Both count from 0, as in LSP. */
export interface Position {
  line: number;
  character: number;
}

export interface Diagnostic {
  /** The rule, such as `edid/checksum`. */
  code: string;
  severity: Severity;
  message: string;
  /** In a binary file, a place in a hex view of 16 bytes a row. */
  range: { start: Position; end: Position };
  /** Indexes into the EDID. */
  block?: number;
  bytes?: number[];
}

export interface CheckOptions extends NameOptions, LinkOptions, PickOptions, RuleOptions {
  /** A datasheet. What breaks its limits is reported too. */
  readonly against?: Content | NamedContent | undefined;
}

/**
 * The diagnostics of a datasheet, an EDID, an init sequence, a driver or a device tree, as `check --format json` gives
 * them. An input that cannot be read has one, `input/unreadable`.
 */
export function check(input: Content, options?: CheckOptions): Diagnostic[];

export interface DecodedField {
  /** Such as `base.detailed-timing[0].h-active`. */
  path: string;
  value: string | number | boolean | readonly string[] | { source: string };
  bytes: readonly number[];
}

export interface DecodedMode {
  width: number;
  /** Of the frame, also where it is interlaced. */
  height: number;
  interlaced: boolean;
  /** Of the fields, where it is interlaced. */
  refreshHz: number;
  clockKHz: number;
  source: string;
}

export interface DecodedEdid {
  /** The input's name, or `-`. */
  file: string;
  hex: string;
  fields: readonly DecodedField[];
  modes: readonly DecodedMode[];
}

export interface DecodeOptions extends NameOptions, LinkOptions {}

/** What each EDID of the input says, as `decode --format json` gives it. Only `check` tells if it is damaged. */
export function decode(input: Content, options?: DecodeOptions): DecodedEdid[];

export interface ImportOptions extends NameOptions, PickOptions, EdidOptions {}

export interface ImportResult {
  /** `.panel` source. */
  content: string;
  /** What was read, recovered and left out. */
  notes: string[];
}

/** Turns a datasheet as PDF or text, an EDID, an init sequence, a device tree or a mode line into `.panel` source. */
export function importFile(input: Content, options?: ImportOptions): Promise<ImportResult>;

export type BinaryTarget = 'bin' | 'firmware' | 'reg' | 'mipi-dbi';

export type TextTarget =
  | 'hex'
  | 'ihex'
  | 'c'
  | 'inf'
  | 'plist'
  | 'verilog'
  | 'vhdl'
  | 'mem'
  | 'coe'
  | 'mif'
  | 'dts'
  | 'panel-simple'
  | 'panel-edp'
  | 'linux-dsi'
  | 'rockchip'
  | 'rpi-dpi'
  | 'modeline'
  | 'esp-idf'
  | 'esphome'
  | 'stm32-ltdc'
  | 'zephyr'
  | 'html'
  | 'table'
  | 'json';

export interface ExportOptions extends NameOptions, LinkOptions, PickOptions, EdidOptions, RuleOptions {
  /** The name of an `alternate-timing`. */
  readonly mode?: string | undefined;
  /** For `reg`: the monitor's device instance path. */
  readonly instance?: string | undefined;
  /** Writes even from rows that cannot be trusted, or what the target's reader would reject. */
  readonly force?: boolean | undefined;
  /** The name that you will save the result under. Some targets mention it. */
  readonly outputName?: string | undefined;
}

export interface ExportResult<Form extends string | Uint8Array = string | Uint8Array> {
  content: Form;
  /** What was assumed or left out, or what to do next. */
  notes: string[];
  /** Errors in the input that did not stop the export. With any, the command writes its result and exits with 1. */
  errors: Diagnostic[];
}

/** Writes a panel or an EDID in another form, as `export --to` does. */
export function exportAs(input: Content, to: TextTarget, options?: ExportOptions): ExportResult<string>;
export function exportAs(input: Content, to: BinaryTarget, options?: ExportOptions): ExportResult<Uint8Array>;
export function exportAs(input: Content, to: TextTarget | BinaryTarget, options?: ExportOptions): ExportResult;

/** The jobs of `edit`, done in the order in which they are written. A mode is `WxH@HZ` or a mode line. */
export interface Jobs {
  readonly rgbOnly?: boolean | undefined;
  readonly noHdr?: boolean | undefined;
  readonly noAudio?: boolean | undefined;
  readonly audio?: 'stereo' | '5.1' | '7.1' | undefined;
  /** Another EDID, such as a receiver's. */
  readonly audioFrom?: Content | NamedContent | undefined;
  readonly addMode?: string | readonly string[] | undefined;
  /** `WxH@HZ`, or `WxH` for every rate. */
  readonly removeMode?: string | readonly string[] | undefined;
  readonly prefer?: string | undefined;
  /** In MHz. */
  readonly maxClock?: number | string | undefined;
  /** `MIN-MAX`, or `off`. */
  readonly vrr?: string | undefined;
  readonly anonymize?: boolean | undefined;
  /** `PATH=VALUE`, such as `name=Office`. */
  readonly set?: string | readonly string[] | undefined;
}

export interface EditOptions extends NameOptions, LinkOptions, EdidOptions {}

export interface EditResult<Form extends string | Uint8Array = string | Uint8Array> {
  /** The whole input after the jobs: text for text, and bytes for bytes. */
  content: Form;
  /** A line for each field or mode that changed. Empty if there was nothing to do. */
  changes: string[];
  notes: string[];
}

/** Changes each EDID of the input, and keeps the form that it came in. */
export function edit(input: string, jobs: Jobs | readonly Jobs[], options?: EditOptions): EditResult<string>;
export function edit(
  input: Uint8Array | ArrayBuffer,
  jobs: Jobs | readonly Jobs[],
  options?: EditOptions,
): EditResult<Uint8Array>;
export function edit(input: Content, jobs: Jobs | readonly Jobs[], options?: EditOptions): EditResult;

export interface Difference {
  part: 'sheet' | 'edid' | 'modes' | 'summary' | 'init' | 'exit';
  path: string;
  change: 'changed' | 'added' | 'removed' | 'reordered' | 'renamed' | 'remark';
  /** Null on the side that lacks it. */
  a: string | null;
  b: string | null;
}

export type Verdict = 'compatible' | 'unknown' | 'not-compatible';

export interface Aspect {
  aspect: 'outline' | 'pins' | 'supplies' | 'interface' | 'timing' | 'power-sequence';
  verdict: Verdict;
  findings: readonly { verdict: Verdict; reason: string }[];
}

export interface Comparison {
  /** The names of the inputs, or `-`. */
  a: string;
  b: string;
  differences: Difference[];
  /** Whether B can go into a product that was built for A. Null unless both are datasheets. */
  replacement: { verdict: Verdict; aspects: readonly Aspect[] } | null;
  /** What was not compared. */
  notes: string[];
}

export interface CompareOptions extends LinkOptions, PickOptions {
  /** As `pick`, for B. */
  readonly pickB?: string | number | undefined;
}

/** Compares two panels, EDIDs or init sequences, as `diff --format json` does. */
export function compare(a: Content | NamedContent, b: Content | NamedContent, options?: CompareOptions): Comparison;
