import { addDecodeCommand } from './decode';
import { addDiffCommand } from './diff';
import { addEditCommand } from './edit';
import { addExportCommand } from './export';
import { addFmtCommand } from './fmt';
import { addImportCommand } from './import';
import { addLspCommand } from './lsp';
import { addNewCommand } from './new';
import { addTimingCommand } from './timing';

/** All commands but `check`, in the order of the help. */
export const OTHER_COMMANDS = [
  addDecodeCommand,
  addImportCommand,
  addExportCommand,
  addEditCommand,
  addNewCommand,
  addFmtCommand,
  addDiffCommand,
  addTimingCommand,
  addLspCommand,
];
