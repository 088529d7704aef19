import { hexByte } from '../../server/src/core/hex';
import { DIMENSIONS, unitsOf } from '../../server/src/core/units';
import { type Controller, CONTROLLERS } from '../../server/src/init/controllers';
import { DCS_COMMANDS } from '../../server/src/init/dcs';
import { STEP_KEYS } from '../../server/src/panel/init/keys';
import { SHEET } from '../../server/src/panel/schema/sheet';
import { keysOf, type Spec } from '../../server/src/panel/schema/spec';
import { ALTERNATE_TIMING } from '../../server/src/panel/schema/video';
import { code, page, prose, table } from './page';

const EVERYWHERE = ['param', 'note'];

function takes({ type, labelled, hasBasis, repeats }: Spec): string {
  const value =
    type.kind === 'quantity'
      ? [`quantity: ${type.dimensions?.join(' or ') ?? ''}`, ...(type.words ?? []).map(code)].join(', ')
      : type.kind === 'choice'
        ? (type.words ?? []).map(code).join(', ')
        : prose(type.accepts);
  return [labelled ? 'a name' : '', value, hasBasis ? 'a basis' : '', repeats ? 'may repeat' : '']
    .filter(Boolean)
    .join('; ');
}

const cells = ({ key, spec }: { key: string; spec: Spec }): string[] => [
  code(key),
  takes(spec),
  `${prose(spec.title)}. ${prose(spec.doc)}`,
];

function sectionParts(spec: Spec, path: string[]): string[] {
  // Its doc says that it has the keys of `timing`.
  const keys = spec.title === ALTERNATE_TIMING.title ? [] : [...keysOf(spec)];
  const members = keys.map(([key, member]) => ({ key, spec: member.spec }));
  const rows = members.filter((member) => !member.spec.keys && (spec === SHEET || !EVERYWHERE.includes(member.key)));
  const head = spec.type.kind === 'none' && !spec.hasBasis ? '' : ` Before its brace: ${takes(spec)}.`;
  return [
    spec === SHEET ? '## Top level' : `## ${path.map(code).join(' › ')}`,
    spec === SHEET ? `${EVERYWHERE.map(code).join(' and ')} may also stand in every section.` : prose(spec.doc) + head,
    ...(rows.length > 0 ? [table(['Key', 'Takes', 'Meaning'], rows.map(cells))] : []),
    ...members.flatMap((member) => (member.spec.keys ? sectionParts(member.spec, [...path, member.key]) : [])),
  ];
}

const controllerCells = ({ name, pageCommand, userPages = 'all' }: Controller): string[] => [
  name,
  pageCommand ? code(`${pageCommand} n`) : 'None',
  userPages === 'all' ? 'All' : userPages.map((page) => hexByte(page)).join(', '),
];

export function languageReference(): string {
  const units = DIMENSIONS.map((dimension) => [
    dimension,
    unitsOf(dimension)
      .map(({ symbol, aliases }) => code(symbol) + (aliases.length > 0 ? ` (${aliases.join(', ')})` : ''))
      .join(', '),
  ]);
  return page('Datasheet keys', [
    'Every key of a `.panel` datasheet. [The language](../language.md) gives the syntax, and [EDID fields](edid-fields.md) the keys of the `edid` section.',
    ...sectionParts(SHEET, []),
    '## `init` and `exit`',
    'The steps that start the controller, and those that switch it off, in order. See [Init sequences](../init.md).',
    table(
      ['Key', 'Example', 'Meaning'],
      Object.entries(STEP_KEYS).map(([key, { example, doc }]) => [code(key), code(example), prose(doc)]),
    ),
    '### Standard commands',
    table(
      ['Name', 'Hex', 'Also', 'Meaning'],
      DCS_COMMANDS.map((each) => [code(each.name), hexByte(each.code), each.mnemonics.join(', '), prose(each.doc)]),
    ),
    '### Controllers',
    'The controllers that Panelsmith knows, each with its close relatives.',
    table(
      ['Controller', 'Command that selects page n', 'Pages with the standard commands'],
      CONTROLLERS.map(controllerCells),
    ),
    '## Units',
    'Letter case does not matter, and `u` stands for `µ`. A number or a count needs no unit.',
    table(['Kind', 'Units, with other spellings'], units),
  ]);
}
