import { hexNumber } from '../../core/hex';
import { BASE_BLOCK } from '../../edid/base/base-block';
import { MANUFACTURER, SERIAL, VERSION, WEEK, YEAR } from '../../edid/base/identity';
import { edidRevision, sinceEdid14 } from '../../edid/block';
import { CTA } from '../../edid/cta/cta-extension';
import { PRODUCT_INFORMATION } from '../../edid/cta/information';
import { DISPLAYID } from '../../edid/displayid/displayid-extension';
import { PRODUCT_BLOCKS } from '../../edid/displayid/identity';
import type { Edid } from '../../edid/edid';
import type { EdidRule } from '../rule';
import { offerValue } from '../fixes';

const on = [BASE_BLOCK];
const thisYear = (): number => new Date().getFullYear();
/** Spares a batch from asking the clock for each EDID. */
const YEAR_AT_START = thisYear();
const PLACEHOLDER_SERIALS = [1, 0x01010101, 0x80000000, 0xffffffff];

function lacksCompanyId({ root, nodes }: Edid): boolean {
  const wanted = root.child(CTA.layout)
    ? [PRODUCT_INFORMATION]
    : root.child(DISPLAYID.layout)
      ? PRODUCT_BLOCKS
      : undefined;
  return wanted !== undefined && !nodes.some(({ layout }) => wanted.some((each) => each === layout));
}

export const IDENTITY_RULES: readonly EdidRule[] = [
  {
    code: 'edid/version',
    severity: 'error',
    breach: true,
    doc: 'The major version is not 1, so Linux rejects the EDID. A revision before 1.3 or after 1.4 is info.',
    on,
    check(node, report) {
      const revision = edidRevision(node);
      if (node.byte(18) !== 1) {
        const message = `The version is ${node.get(VERSION)}. Only version 1 has this structure, and Linux rejects any other.`;
        report({ message, bytes: node.bytesOf(VERSION) });
      } else if (revision < 3 || revision > 4) {
        const remark = revision < 3 ? 'is obsolete; new designs use 1.4' : 'does not exist; it is read as 1.4';
        report({ message: `EDID ${node.get(VERSION)} ${remark}.`, bytes: node.bytesOf(VERSION), severity: 'info' });
      }
    },
  },
  {
    code: 'edid/manufacturer',
    severity: 'warning',
    breach: true,
    doc: 'The manufacturer id is not three letters, or is CID with no product block to name the maker, so no driver or profile can match the display by it.',
    on,
    check(node, report, edid) {
      const id = node.get(MANUFACTURER);
      if (id === 'CID' && lacksCompanyId(edid)) {
        const message =
          'The manufacturer id CID says that a product block in an extension names the maker, and there is none.';
        report({ message, bytes: node.bytesOf(MANUFACTURER) });
      }
      if (/^[A-Z]{3}$/.test(id)) return;
      report({
        message: `The manufacturer id reads '${id}'. It must be three letters from A to Z, or nothing can match the display by it.`,
        bytes: node.bytesOf(MANUFACTURER),
      });
    },
  },
  {
    code: 'edid/date',
    severity: 'warning',
    breach: true,
    doc: 'The week does not exist in this version of EDID, or the year lies more than one year ahead.',
    on,
    check(node, report) {
      const week = node.get(WEEK);
      const lastWeek = sinceEdid14(node) ? 54 : 53;
      if (week === 'model-year' ? !sinceEdid14(node) : week > lastWeek) {
        const message =
          week === 'model-year'
            ? `A model year needs EDID 1.4; in ${node.get(VERSION)} it reads as week 255.`
            : `There is no week ${week}: EDID ${node.get(VERSION)} counts up to ${lastWeek}.`;
        report({ message, bytes: node.bytesOf(WEEK), fixes: offerValue('Leave the week unstated', node, WEEK, '0') });
      }
      const year = node.get(YEAR);
      if (year > YEAR_AT_START + 1 && year > thisYear() + 1)
        report({
          message: `The year ${year} lies in the future. The byte counts from 1990.`,
          bytes: node.bytesOf(YEAR),
        });
    },
  },
  {
    code: 'edid/placeholder-serial',
    severity: 'info',
    doc: 'The serial number is a well-known filler. Systems that tell displays apart by it will mix up two of this model; 0 means none.',
    on,
    check(node, report) {
      const serial = node.get(SERIAL);
      if (!PLACEHOLDER_SERIALS.includes(serial)) return;
      report({
        message: `The serial number ${hexNumber(serial, 8)} looks like a filler. Use 0 for none, so that two such displays are not taken for one.`,
        bytes: node.bytesOf(SERIAL),
        fixes: offerValue('Set the serial number to 0', node, SERIAL, '0'),
      });
    },
  },
];
