import { Command, type Option } from 'commander';
import { contributes } from '../../package.json';
import { addCheckCommand } from '../../server/src/cli/commands/check';
import { OTHER_COMMANDS } from '../../server/src/cli/commands/others';
import { listed } from '../../server/src/core/words';
import { TARGETS_FOR } from '../../server/src/export/bring-up/interfaces';
import { TARGETS } from '../../server/src/export/targets';
import type { Link } from '../../server/src/timing/link';
import { HOST_NAMES, hostPreset, limitText } from '../../server/src/timing/solver/presets';
import { code, page, prose, table } from './page';

/** The hosts' limits on DSI depend on the link, so they are shown for the usual one. */
const USUAL_DSI: Link = { kind: 'dsi', channels: 1, lanes: 2, bitsPerPixel: 24 };

const sentence = (text: string): string => prose(`${text.charAt(0).toUpperCase()}${text.slice(1)}.`);

function optionCells({ flags, description, argChoices, defaultValue }: Option): string[] {
  const choices = argChoices ? ` One of ${listed(argChoices.map(code), 'or')}.` : '';
  const usual = typeof defaultValue === 'string' ? ` The default is ${code(defaultValue)}.` : '';
  return [code(flags), sentence(description) + choices + usual];
}

function commandParts(command: Command, path: readonly string[]): string[] {
  return [
    `${'#'.repeat(path.length + 1)} ${path.join(' ')}`,
    `${code(`panelsmith ${path.join(' ')} ${command.usage()}`)}: ${prose(command.description())}.`,
    table(
      ['Argument or flag', 'Meaning'],
      [
        ...command.registeredArguments.map((argument) => [code(argument.name()), sentence(argument.description)]),
        ...command.options.map(optionCells),
      ],
    ),
    ...command.commands.flatMap((inner) => commandParts(inner, [...path, inner.name()])),
  ];
}

function hostRows(): string[][] {
  return HOST_NAMES.flatMap((name) => {
    const presets = [hostPreset(name, undefined), hostPreset(name, USUAL_DSI)];
    return [...new Map(presets.map((preset) => [preset.title, preset])).values()].map(
      ({ title, limits, dividesHz }) => {
        const clocks = dividesHz ? [`a clock of ${dividesHz / 1e6} MHz over a whole number`] : [];
        return [code(name), sentence(title), sentence([...clocks, ...limits.map(limitText)].join('; '))];
      },
    );
  });
}

export function commandReference(): string {
  const program = new Command('panelsmith');
  for (const add of [addCheckCommand, ...OTHER_COMMANDS]) add(program);
  return page('Commands and targets', [
    '[Command line](../command-line.md) explains the inputs, outputs and exit statuses that the commands share.',
    ...program.commands.flatMap((command) => commandParts(command, [command.name()])),
    '## Targets',
    table(
      ['Interface', 'Targets that are made for it'],
      Object.entries(TARGETS_FOR).map(([kind, names]) => [code(kind), names.map(code).join(', ')]),
    ),
    table(
      ['Target', 'Group', 'Purpose'],
      TARGETS.map(({ name, group, purpose }) => [code(name), group, sentence(purpose)]),
    ),
    '## Hosts',
    `The limits of each target and of its \`--host\`. Those for DSI are at ${USUAL_DSI.bitsPerPixel} bits a pixel.`,
    table(['Host', 'Controller', 'Takes'], hostRows()),
    '## VS Code',
    table(
      ['Command', 'Id'],
      contributes.commands.map(({ title, command }) => [title, code(command)]),
    ),
    table(
      ['Setting', 'Default', 'Meaning'],
      Object.entries(contributes.configuration.properties).map(([key, setting]) => [
        code(key),
        code(String(setting.default)),
        setting.markdownDescription,
      ]),
    ),
  ]);
}
