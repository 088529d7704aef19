import { InputError } from '../../core/errors';
import { cited, trimmed } from '../../core/words';
import { type Document, withOnlyEdid } from '../../document/document';
import { panelOf } from '../../document/resolved';
import { porchesText } from '../../export/bring-up/mode-report';
import { namingOf } from '../../export/bring-up/naming';
import { failureText, solveDocument } from '../../export/bring-up/solve-document';
import {
  type Exported,
  type ExportOptions,
  ExportRefusal,
  type ExportTarget,
  readAttachment,
} from '../../export/target';
import { TARGETS, targetsByFit } from '../../export/targets';
import { editorEdits } from '../../features/diagnostics';
import { timingPlacements } from '../../features/timing-placements';
import type { AnswerOf, BringUpMethod, ModeChoices, ParamsOf } from '../../protocol/bring-up';
import { fillGaps } from '../../rules/sheet/findings';
import { calculateModes } from '../../timing/calculate';
import { modelineText } from '../../timing/modeline';
import type { NamedMode } from '../../timing/standard-modes';
import { modeName, refreshHz, sizeName } from '../../timing/timing';
import { resolveAgainst } from '../file-access';
import type { Workspace } from '../workspace';

const SOLVED_MODES = 10;

function tryExport(target: ExportTarget, document: Document, options: ExportOptions): Exported | InputError {
  try {
    return target.render(document, options);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function choicesOf(modes: readonly NamedMode[], notes: readonly string[]): ModeChoices {
  const choices = modes.map(({ name, timing }) => ({
    title: `${sizeName(timing)} at ${trimmed(refreshHz(timing))} Hz`,
    source: name,
    detail: `${trimmed(timing.clockKHz / 1000, 6)} MHz, ${porchesText(timing)}`,
    modeline: modelineText(timing),
    timing,
  }));
  return { modes: choices, notes };
}

type Answers = {
  readonly [M in BringUpMethod]: (params: ParamsOf<M>, workspace: Workspace) => AnswerOf<M> | Promise<AnswerOf<M>>;
};

/** An `InputError` that one of these throws is its refusal. */
export const BRING_UP_ANSWERS: Answers = {
  'panelsmith/exportTargets': async ({ uri }, workspace) => {
    const document = await workspace.load(uri);
    const settings = await workspace.settingsFor(document);
    const targets = targetsByFit(panelOf(document)).map((target) => {
      const result = tryExport(target, document, { settings });
      const { name, title, group, purpose, extension, takesMode, takesInstance } = target;
      return {
        name,
        title,
        group,
        purpose,
        extension,
        takesMode,
        takesInstance,
        obstacle: result instanceof InputError ? result.message.replace(/\s*\n\s*/g, ' ') : undefined,
      };
    });
    const modes = panelOf(document).timings.map(({ table, mode }) => ({
      name: table.name,
      detail: mode.value && modeName(mode.value.timing),
    }));
    return { targets, modes, edids: document.edids.map((source) => namingOf(panelOf(document, source)).title) };
  },

  'panelsmith/export': async ({ uri, target: name, edid = 0, force, mode, instance, fileName }, workspace) => {
    const whole = await workspace.load(uri);
    const document = withOnlyEdid(whole, edid);
    const target = TARGETS.find((each) => each.name === name);
    if (!target) throw new InputError(`There is no target ${cited(name)}.`);
    const attachment = await readAttachment(target, document, (path, limit) => {
      const file = resolveAgainst(uri, path);
      workspace.files.requireReachable(file);
      return workspace.files.read(file, limit);
    });
    const options = { force, mode, instance, fileName, attachment, settings: await workspace.settingsFor(whole) };
    const result = tryExport(target, document, options);
    if (result instanceof InputError) {
      const canEdit = whole.kind === 'panel' && !whole.original && result instanceof ExportRefusal;
      const fixes = canEdit
        ? fillGaps(whole, result.gaps).map(({ title, edits }) => ({ title, edits: editorEdits(whole, edits) }))
        : [];
      const canForce = !force && !(tryExport(target, document, { ...options, force: true }) instanceof InputError);
      return { refusal: result.message, canForce, fixes };
    }
    const { content, notes } = result;
    const errors = (await workspace.diagnostics(whole)).filter(({ severity }) => severity === 'error');
    const link = whole.kind === 'panel' ? whole.panel.link : undefined;
    return {
      content: typeof content === 'string' ? content : Array.from(content),
      notes,
      errors: errors.map(({ span, message }) => `Line ${whole.lines.lineNumberAt(span.start)}: ${message}`),
      inputs: link ? [uri, resolveAgainst(uri, link.path)] : [uri],
    };
  },

  'panelsmith/calculateTiming': ({ method, text, options }) => {
    const modes = calculateModes(method, text, options);
    return choicesOf(
      modes,
      modes.flatMap(({ notes }) => notes ?? []),
    );
  },

  'panelsmith/solveTiming': async ({ uri, options }, workspace) => {
    const solved = solveDocument(await workspace.load(uri), options, SOLVED_MODES);
    return solved.modes.length > 0
      ? choicesOf(solved.modes, solved.notes)
      : { refusal: [failureText(solved), ...solved.notes].join('\n') };
  },

  'panelsmith/placeTiming': async ({ uri, position, timing, source }, workspace) => {
    const document = await workspace.load(uri);
    if (document.kind !== 'panel') throw new InputError('A timing goes into a .panel file.');
    const placements = timingPlacements(
      document,
      document.lines.offsetAt(position),
      timing,
      source,
      await workspace.settingsFor(document),
    );
    return {
      placements: placements.map((each) =>
        'edits' in each ? { ...each, edits: editorEdits(document, each.edits) } : each,
      ),
    };
  },
};
