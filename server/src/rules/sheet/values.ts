import { rememberLast } from '../../core/remember';
import type { Dimension } from '../../core/units';
import { cited } from '../../core/words';
import { coordinateName, COORDINATES } from '../../panel/color';
import { evaluateFormula } from '../../panel/formulas';
import { ascending, type Cell, conflict, describedCell, orderFault, rowName } from '../../panel/order';
import { allRows, quantitiesOf } from '../../panel/rows';
import type { Sheet } from '../../panel/schema/sheet';
import type { Row } from '../../panel/schema/spec';
import { BEYOND, BOUND_NAMES, breaks, LIMIT_BOUNDS, printed, shown } from '../../panel/values/interval';
import { amountsOf, BOUNDS, hasFormula, type Quantity } from '../../panel/values/quantity';
import type { SheetRule } from '../rule';
import { seeRows } from './findings';

/** Each rule here goes through all of them. */
const quantitiesIn = rememberLast((sheet: Sheet): readonly { readonly row: Row; readonly quantity: Quantity }[] => {
  const all: { row: Row; quantity: Quantity }[] = [];
  allRows(sheet).forEach((row) => quantitiesOf(row).forEach((quantity) => all.push({ row, quantity })));
  return all;
});

const sameName = (a: Row, b: Row): boolean => a.label?.toUpperCase() === b.label?.toUpperCase();

function ratedRows({ ratings, electrical, backlight }: Sheet): (readonly [Row<Quantity>, Row<Quantity>])[] {
  const groups = [
    [ratings.supplyVoltage, electrical.supplyVoltage],
    [ratings.signalVoltage, electrical.inputHigh, electrical.inputLow, electrical.commonMode],
    [ratings.backlightVoltage, backlight.supplyVoltage],
    [ratings.backlightSignalVoltage, backlight.enableHigh, backlight.enableLow, backlight.pwmHigh, backlight.pwmLow],
    [ratings.ledCurrent, backlight.ledCurrent],
    ...ratings.rail.map((rating) => [rating, ...electrical.rail.filter((rail) => sameName(rail, rating))]),
  ];
  return groups.flatMap(([rating, ...rows]) => rows.flatMap((row) => (rating && row ? [[rating, row] as const] : [])));
}

const NEVER_NEGATIVE: readonly Dimension[] = ['length', 'frequency', 'power', 'mass', 'luminance', 'bit-rate'];

type Requirement = readonly [rows: readonly (Row | undefined)[], holds: (value: number) => boolean, why: string];

function requirements(sheet: Sheet): Requirement[] {
  const { general, ratings, backlight } = sheet;
  const axes = [sheet.timing, ...sheet.alternateTiming].flatMap(({ horizontal, vertical }) => [horizontal, vertical]);
  const isMagnitude = (row: Row): boolean =>
    row.spec.type.dimensions?.some((dimension) => NEVER_NEGATIVE.includes(dimension)) ?? false;
  return [
    [allRows(sheet).filter(isMagnitude), (value) => value >= 0, 'it cannot be negative'],
    [
      axes.flatMap(({ rows }) => rows).filter(({ key }) => key !== 'param'),
      (value) => value >= 0,
      'it cannot be negative',
    ],
    [
      [general.resolution],
      (value) => value >= 1 && Number.isInteger(value),
      'pixels are counted in whole numbers from 1',
    ],
    [
      COORDINATES.map(([color, name]) => sheet.optical[coordinateName(color, name)]),
      (value) => value >= 0 && value < 1,
      'a CIE 1931 coordinate lies between 0 and 1',
    ],
    [
      [backlight.pwmDuty, ratings.operatingHumidity, ratings.storageHumidity],
      (value) => value >= 0 && value <= 100,
      'it lies between 0 and 100%',
    ],
  ];
}

export const VALUE_RULES: readonly SheetRule[] = [
  {
    code: 'value/order',
    severity: 'error',
    doc: 'A minimum is above its maximum, so no value meets both. A typical value outside its own limits is a warning. A negative rail, and a back porch beside a sync with a range, may be printed in falling order.',
    check({ sheet }, report) {
      quantitiesIn(sheet).forEach(({ row, quantity }) => {
        const fault = orderFault(sheet, row, quantity);
        if (fault)
          report({ message: fault.message, span: fault.span, severity: fault.isEmptyRange ? undefined : 'warning' });
      });
    },
  },
  {
    code: 'value/tbd',
    severity: 'warning',
    doc: 'A final sheet still has a TBD, which no check can use. In any other sheet it is info.',
    check({ sheet }, report) {
      const isFinal = sheet.status?.value === 'final';
      const open = quantitiesIn(sheet).filter(({ quantity }) => quantity.tbd.length > 0);
      for (const row of new Set(open.map((each) => each.row))) {
        report({
          message: `${rowName(row)} has a value that is not yet known${isFinal ? ', though the sheet is final' : ''}. Checks and exports go without it.`,
          span: row.span,
          severity: isFinal ? undefined : 'info',
          related: isFinal ? seeRows(sheet.status) : undefined,
        });
      }
    },
  },
  {
    code: 'value/rating',
    severity: 'warning',
    doc: 'An operating value lies outside the absolute maximum rating, so a design that keeps to the sheet may damage the panel.',
    check({ sheet }, report) {
      for (const [rating, row] of ratedRows(sheet)) {
        for (const side of LIMIT_BOUNDS) {
          for (const bound of side === 'min' ? BOUNDS : [...BOUNDS].reverse()) {
            const [own, limit]: [Cell, Cell] = [
              [ascending(sheet, row), bound],
              [ascending(sheet, rating), side],
            ];
            // A rating is a hard limit: 4 V does not stand for 4.5.
            const found = conflict(sheet, own, limit, (a, b) =>
              breaks(printed({ ...a, slack: 0 }), side, printed({ ...b, slack: Math.min(a.slack, b.slack) })),
            );
            if (!found) continue;
            report({
              message: `The ${BOUND_NAMES[bound]} ${rowName(row)} of ${describedCell(own, found[0])} is ${BEYOND[side]} the absolute rating of ${describedCell(limit, found[1])}. Running the panel there may damage it.`,
              span: found[0].span,
              related: seeRows(rating),
            });
            break;
          }
        }
      }
    },
  },
  {
    code: 'value/impossible',
    severity: 'error',
    doc: 'A number that its quantity cannot have: a negative length, a part of a pixel, a chromaticity outside 0 to 1.',
    check({ sheet }, report) {
      for (const [rows, holds, why] of requirements(sheet)) {
        for (const row of rows.filter((each) => each !== undefined)) {
          for (const quantity of quantitiesOf(row)) {
            const wrong = amountsOf(quantity).find(({ value }) => !holds(value));
            if (wrong)
              report({ message: `${rowName(row)} is ${shown(wrong, quantity)}, but ${why}.`, span: wrong.span });
          }
        }
      }
    },
  },
  {
    code: 'value/formula',
    severity: 'info',
    doc: "A limit such as (VDD + 0.3) cannot be worked out, and is not checked. Its symbols are those that rows name with 'as'.",
    check({ sheet }, report) {
      for (const { quantity } of quantitiesIn(sheet).filter((each) => hasFormula(each.quantity))) {
        for (const formula of new Set(Object.values(quantity.formulas))) {
          const result = evaluateFormula(sheet, formula, quantity, 'typ');
          if ('obstacle' in result)
            report({
              message: `The formula ${cited(formula)} is not checked: ${result.obstacle}.`,
              span: quantity.span,
            });
        }
      }
    },
  },
];
