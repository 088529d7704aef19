import type { Position, TextEdit } from 'vscode-languageserver-types';
import type { Method } from '../timing/calculate';
import type { CvtOptions } from '../timing/cvt';
import type { SolveOptions } from '../timing/solver/options';
import type { Timing } from '../timing/timing';
import type { Refused } from './answer';

export interface TargetChoice {
  readonly name: string;
  readonly title: string;
  readonly group: string;
  readonly purpose: string;
  readonly extension: string;
  readonly takesMode?: boolean;
  readonly takesInstance?: boolean;
  /** Why this file cannot be exported so. */
  readonly obstacle?: string;
}

/** A timing table. The main one has no name. */
export interface TableChoice {
  readonly name?: string;
  readonly detail?: string;
}

export interface ExportRefused extends Refused {
  readonly canForce: boolean;
  /** Each inserts rows that the target needs. */
  readonly fixes: readonly { readonly title: string; readonly edits: readonly TextEdit[] }[];
}

export interface ExportResult {
  /** Text, or bytes. */
  readonly content: string | readonly number[];
  readonly notes: readonly string[];
  /** Those of the source, each with its line. */
  readonly errors: readonly string[];
  /** The files that it was made from. */
  readonly inputs: readonly string[];
}

export interface ModeChoice {
  readonly title: string;
  readonly source: string;
  readonly detail: string;
  readonly modeline: string;
  readonly timing: Timing;
}

export interface ModeChoices {
  readonly modes: readonly ModeChoice[];
  readonly notes: readonly string[];
}

/** One way to put a mode into a file, or why that way is barred. */
export type Placement = { readonly title: string } & (
  { readonly edits: readonly TextEdit[] } | { readonly obstacle: string }
);

/** Each request by its method, as its parameters and its result. Any of them may answer with `Refused`. */
export interface BringUpRequests {
  'panelsmith/exportTargets': [
    { readonly uri: string },
    {
      /** In groups, with those for this kind of file first. */
      readonly targets: readonly TargetChoice[];
      readonly modes: readonly TableChoice[];
      readonly edids: readonly string[];
    },
  ];
  'panelsmith/export': [
    {
      readonly uri: string;
      readonly target: string;
      readonly edid?: number;
      readonly force?: boolean;
      readonly mode?: string;
      readonly instance?: string;
      readonly fileName?: string;
    },
    ExportResult | ExportRefused,
  ];
  'panelsmith/calculateTiming': [
    { readonly method: Method; readonly text: string; readonly options?: CvtOptions },
    ModeChoices,
  ];
  /** Limits that conflict are a refusal. */
  'panelsmith/solveTiming': [{ readonly uri: string; readonly options: SolveOptions }, ModeChoices];
  'panelsmith/placeTiming': [
    { readonly uri: string; readonly position: Position; readonly timing: Timing; readonly source: string },
    { readonly placements: readonly Placement[] },
  ];
}

export const BRING_UP_METHODS = [
  'panelsmith/exportTargets',
  'panelsmith/export',
  'panelsmith/calculateTiming',
  'panelsmith/solveTiming',
  'panelsmith/placeTiming',
] as const;

export type BringUpMethod = (typeof BRING_UP_METHODS)[number];
export type ParamsOf<M extends BringUpMethod> = BringUpRequests[M][0];
export type AnswerOf<M extends BringUpMethod> = BringUpRequests[M][1] | Refused;
