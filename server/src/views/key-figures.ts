import { MM_PER_INCH } from '../core/units';
import { plural, trimmed } from '../core/words';
import { MANUFACTURER, PRODUCT, VERSION, YEAR } from '../edid/base/identity';
import { COLOR_DEPTH, INPUT, INTERFACE } from '../edid/base/parameters';
import { bytesOfMode, type Edid } from '../edid/edid';
import type { Field } from '../edid/engine/field';
import { screenSizeMm } from '../edid/screen-size';
import { areaRatio, edidPrimaries, coverage, NTSC, sheetPrimaries, SRGB } from '../panel/color';
import { type Fact, regardless } from '../panel/resolve/fact';
import type { ResolvedPanel } from '../panel/resolve/resolved-panel';
import type { Quantity } from '../panel/values/quantity';
import { stateName } from '../panel/resolve/fact-text';
import { frameBudget } from '../timing/link';
import { refreshHz, sizeName } from '../timing/timing';
import { type Content, markup } from './markup';
import type { ViewContext } from './context';
import { typicalText, wordText } from './values';

interface Figure {
  readonly name: string;
  readonly value: string | undefined;
  readonly detail?: string | false;
  readonly link?: Content;
}

const inches = (millimetres: number): string => `${(millimetres / MM_PER_INCH).toFixed(1)}″`;
const valueOf = <Value>(fact: Fact<Value>): Value | undefined => regardless(fact)?.value;

function printed(fact: Fact<Quantity>): string | undefined {
  const quantity = valueOf(fact);
  return quantity && typicalText(quantity);
}

/** The model and its maker. */
export function identityOf({ panel, document }: ViewContext): { readonly model: string; readonly maker?: string } {
  const fallback = document.kind === 'panel' ? 'Unnamed panel' : 'No EDID';
  const model = valueOf(panel.model);
  return { model: model === undefined || model === '' ? fallback : model, maker: valueOf(panel.vendor)?.name };
}

function interfaceDetail(panel: ResolvedPanel): string {
  const { kind, channels = 1, lanes, dataLines, compression } = valueOf(panel.link) ?? {};
  const mapping = kind === 'lvds' && valueOf(panel.mapping);
  const parts = [
    kind === 'lvds' ? plural(channels, 'channel') : channels > 1 && plural(channels, 'link'),
    lanes && plural(lanes, 'lane'),
    dataLines && regardless(panel.busWidth)?.origin !== 'assumed' && plural(dataLines, 'data line'),
    panel.tables[0].clocksPerPixel > 1 && 'serial',
    compression && `compressed ${compression}:1`,
    mapping && wordText(mapping),
  ];
  return parts.filter(Boolean).join(', ');
}

function rateFigure(context: ViewContext): Figure {
  const { panel } = context;
  const [link, size] = [valueOf(panel.link), valueOf(panel.resolution)];
  const budget = link && size && frameBudget(link, size.width, size.height);
  if (budget) {
    const value = `${trimmed(budget.framesASecond, 1)} Hz`;
    return { name: 'Frame rate', value, detail: 'the most that the bus can write', link: context.atFact(panel.link) };
  }
  const [{ clock, mode }] = panel.timings;
  const [hertz, timing] = [valueOf(clock), valueOf(mode)?.timing];
  const detail =
    mode.state === 'unusable' ? 'the mode cannot be used' : timing && `${trimmed(refreshHz(timing), 2)} Hz refresh`;
  const value = hertz && panel.has('timing') ? `${trimmed(hertz / 1e6)} MHz` : undefined;
  const origin =
    clock.state === 'known' && clock.origin !== 'stated'
      ? ` (${stateName(clock).replace(/^./, (first) => first.toLowerCase())})`
      : '';
  return { name: `Pixel clock${origin}`, value, detail, link: context.atFact(clock) };
}

function sheetFigures(context: ViewContext): Figure[] {
  const { panel } = context;
  /** What only the EDID gives is among its own figures. */
  const of = <Value>(
    name: string,
    fact: Fact<Value>,
    show: (value: Value) => string | undefined,
    detail?: string | false,
  ): Figure => {
    const outcome = regardless(fact);
    const value = outcome && outcome.rows.length > 0 ? show(outcome.value) : undefined;
    return { name, value, detail, link: context.atFact(fact) };
  };
  const [size, area, primaries] = [valueOf(panel.resolution), valueOf(panel.activeArea), sheetPrimaries(panel)];
  const density = size && area?.width.value ? Math.round((size.width * MM_PER_INCH) / area.width.value) : undefined;
  const isRound = valueOf(panel.stated('general', 'shape')) === 'round';
  const sides = area && [area.width, area.height].map(({ value }) => trimmed(value, 1));
  const [contrast, power] = [printed(panel.stated('optical', 'contrast')), printed(panel.stated('general', 'power'))];
  const connector = valueOf(panel.connectors)?.find(({ carriesVideo }) => carriesVideo);
  const [controlBus, touchBus] = [
    valueOf(panel.stated('interface', 'controlBus')),
    valueOf(panel.stated('touch', 'bus')),
  ];
  return [
    of(
      'Resolution',
      panel.resolution,
      ({ width, height }) => `${width} × ${height}`,
      density !== undefined && `${density} pixels an inch`,
    ),
    of('Size', panel.diagonal, inches, sides && (isRound ? `round, ${sides[0] ?? ''} mm` : `${sides.join(' × ')} mm`)),
    of('Interface', panel.interface, wordText, interfaceDetail(panel)),
    rateFigure(context),
    of(
      'Colour depth',
      panel.colorDepth,
      (bits) => `${bits} bit`,
      primaries && `${Math.round(100 * areaRatio(primaries, NTSC))}% of NTSC area`,
    ),
    of('Luminance', panel.stated('optical', 'luminance'), typicalText, contrast && `contrast ${contrast}`),
    of('Logic supply', panel.stated('electrical', 'supplyVoltage'), typicalText, power && `${power} with backlight`),
    {
      name: 'Connector',
      value: connector?.pinCount ? plural(connector.pinCount, 'pin') : undefined,
      detail: connector?.part,
      link: context.at(connector?.section),
    },
    of('Controller', panel.stated('top', 'controller'), String, controlBus && `set up over ${wordText(controlBus)}`),
    of('Touch', panel.stated('touch', 'controller'), String, touchBus && `on ${wordText(touchBus)}`),
  ];
}

function edidFigures(context: ViewContext, edid: Edid): Figure[] {
  const { base, preferredMode: mode, modes } = edid;
  if (!base) return [];
  const text = (field: Field): string | undefined =>
    base.has(field) && field.text(base) !== 'undefined' ? field.text(base) : undefined;
  const of = (name: string, field: Field, detail?: string): Figure => ({
    name,
    value: text(field),
    detail,
    link: context.atBytes(base.bytesOf(field)),
  });
  // Where the EDID's two sizes disagree, that of the screen is what it says of itself.
  const area = context.panel.activeArea.value;
  const size = area ? [area.width.value, area.height.value] : screenSizeMm(edid);
  const primaries = edidPrimaries(edid);
  const fastest = modes.reduce((highest, { timing }) => Math.max(highest, refreshHz(timing)), 0);
  return [
    {
      name: 'Preferred mode',
      value: mode && sizeName(mode.timing).replace('x', ' × '),
      detail: mode && `${trimmed(refreshHz(mode.timing), 2)} Hz, ${trimmed(mode.timing.clockKHz / 1000)} MHz`,
      link: context.atBytes(mode && bytesOfMode(mode)),
    },
    {
      name: 'Size',
      value: size && inches(Math.hypot(...size)),
      detail: size && `${size.map((side) => trimmed(side, 1)).join(' × ')} mm`,
    },
    {
      ...of('Input', INPUT, [text(INTERFACE), text(COLOR_DEPTH)].filter(Boolean).join(', ')),
      value: wordText(INPUT.text(base)),
    },
    { name: 'Modes', value: String(modes.length), detail: fastest > 0 && `up to ${trimmed(fastest, 2)} Hz` },
    { name: 'Gamut', value: primaries && `${Math.round(100 * coverage(primaries, SRGB))}%`, detail: 'of sRGB covered' },
    of('Product', PRODUCT, `by ${base.get(MANUFACTURER)}`),
    of('Year', YEAR),
    of('EDID version', VERSION, `${plural(edid.blocks.length, 'block')}, ${edid.bytes.length} bytes`),
  ];
}

/** The sheet's key figures, or the EDID's where there is next to no sheet. */
export function keyFigures(context: ViewContext): Content {
  const { panel, edid } = context;
  const known = (facts: Figure[]): Figure[] => facts.filter(({ value }) => value);
  const stated = panel.extent === 'datasheet' ? known(sheetFigures(context)) : [];
  const declared = edid && stated.length < 4 ? known(edidFigures(context, edid)) : [];
  const items = [...stated, ...declared.filter(({ name }) => !stated.some((fact) => fact.name === name))].map(
    ({ name, value, detail, link }) =>
      markup`<li${link}><span>${name}</span> <strong>${value}</strong> ${detail && markup`<small>${detail}</small>`}</li>`,
  );
  return items.length > 0 && markup`<ul class="facts">${items}</ul>`;
}
