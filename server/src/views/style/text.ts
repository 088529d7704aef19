import { markup } from '../markup';

export const TEXT_STYLES = markup`
body {
  --muted: color-mix(in srgb, var(--ink) 82%, var(--paper));
  --line: color-mix(in srgb, var(--ink) 18%, var(--paper));
  --wash: color-mix(in srgb, var(--ink) 4%, var(--paper));
  --tint: 20%;
  --blue: #3b8eea; --orange: #e88a1a; --green: #2ea66a; --purple: #a070e8;
  --red: #e5534b; --teal: #1fb0c0; --gray: #8a919a;
  color: var(--ink); background: var(--paper);
  line-height: 1.45; overflow-wrap: anywhere; font-variant-numeric: tabular-nums;
}
small, figcaption, .legend { color: var(--muted); font-size: 0.9em; font-weight: 400; }
code { font-family: var(--mono); font-size: 0.94em; white-space: pre-wrap; }
ul { margin: 0; padding: 0; list-style: none; }
figure { margin: 0 0 12px; }
figcaption { margin-top: 6px; }
figcaption b { color: var(--ink); font-weight: 600; }
.legend { display: flex; flex-wrap: wrap; gap: 2px 14px; margin: 6px 0 0; }
figcaption .legend { font-size: 1em; }
.part { margin-top: 22px; min-width: 0; }
.part > h2 {
  margin: 0 0 10px; color: var(--muted);
  font-size: 0.86em; font-weight: 600; letter-spacing: 0.06em; text-transform: uppercase;
}
.beside { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 320px), 1fr)); gap: 0 28px; }
.description { margin: 14px 0 0; }

.facts { display: grid; grid-template-columns: repeat(auto-fill, minmax(max(132px, 22%), 1fr)); gap: 8px; margin-top: 14px; }
.facts li { padding: 8px 10px; border: 1px solid var(--line); border-radius: 6px; background: var(--wash); }
.facts li > * { display: block; }
.facts span { color: var(--muted); font-size: 0.9em; }
.facts strong { font-size: 1.25em; font-weight: 600; }

.icon {
  flex: none; width: 14px; height: 14px; vertical-align: -2px;
  fill: none; stroke: currentColor; stroke-width: 1.4; stroke-linejoin: round;
}
.icon.error { stroke: var(--error); }
.icon.warning { stroke: var(--warning); }
.icon.info { stroke: var(--info); }
.flag { margin-left: 6px; }
.problems li { display: flex; gap: 8px; padding: 6px; border-top: 1px solid var(--line); }
.problems .icon, .notice .icon { margin-top: 2px; }
.problems small { display: block; }
.notes { margin: 8px 0 0; padding-left: 22px; color: var(--muted); }

table { width: 100%; border-collapse: collapse; }
table + table { margin-top: 14px; }
th, td { padding: 4px 6px; border-bottom: 1px solid var(--line); font-weight: 400; text-align: left; vertical-align: baseline; }
thead th { border-bottom-color: var(--muted); color: var(--muted); font-size: 0.9em; font-weight: 600; white-space: nowrap; }
tbody th { overflow-wrap: break-word; }
th small { display: block; }
.number { text-align: right; overflow-wrap: normal; }
.unit, .symbol { color: var(--muted); overflow-wrap: normal; }
.group th { padding-top: 10px; font-weight: 600; }
.group small { display: inline; margin-left: 8px; }
.plain [scope='row'] { width: 36%; }
.limits .number { width: 11%; }
.sheet .page { width: 3em; color: var(--muted); }
.origins .assumed, .origins .missing, .origins .unusable { font-weight: 600; }
.origins small { display: block; color: var(--muted); }
.origins :is([scope='row'], td:nth-child(2)) { width: 24%; }
.limits .unit { width: 9%; }
.limits .text { text-align: center; }
.modes tbody th { white-space: nowrap; }
.modes :is(td, th):last-child { padding-left: 2.5vw; overflow-wrap: normal; }
.sequence .number { width: 4em; color: var(--muted); }
.sequence :is([scope='row'], .data) { font-family: var(--mono); font-size: 0.94em; }
.sequence [scope='row'] { width: 6.5em; white-space: nowrap; }
.sequence .data { width: 44%; overflow-wrap: break-word; }
.sequence td small { display: block; }
.sequence :is(.wait, .reset) { background: var(--wash); }
.pins .number { width: 3em; white-space: nowrap; }
.pins td { overflow-wrap: break-word; }
.pins .signal { position: relative; padding-left: 18px; font-family: var(--mono); font-size: 0.94em; white-space: nowrap; }
.pins :is(.opens, .closes)::before { position: absolute; left: 9px; width: 6px; border: solid var(--ink); content: ''; }
.pins .opens::before { top: 1.05em; bottom: -1px; border-width: 1px 0 0 1px; }
.pins .closes::before { top: 0; height: 1.05em; border-width: 0 0 1px 1px; }

.hue-0, .pin.data, .bit-b { --hue: var(--blue); }
.hue-1, .pin.backlight { --hue: var(--orange); }
.hue-2, .pin.control, .bit-g { --hue: var(--green); }
.hue-3, .pin.clock { --hue: var(--purple); }
.hue-4, .pin.supply, .bit-r { --hue: var(--red); }
.hue-5, .pin.other { --hue: var(--teal); }
.pin.ground, .bit-control { --hue: var(--gray); }
.hue-none, .pin.nc { --hue: var(--paper); }
.swatch {
  display: inline-block; box-sizing: border-box; width: 10px; height: 10px; margin-right: 7px;
  border-radius: 2px; background: var(--hue);
}
.swatch.hue-none, .nc .swatch { border: 1px solid var(--gray); }

.byte-map, .mapping { table-layout: fixed; border-collapse: separate; border-spacing: 0 2px; font-family: var(--mono); font-size: 0.92em; }
:is(.byte-map, .mapping) :is(th, td) { padding: 2px 0; border: 0; text-align: center; white-space: nowrap; }
:is(.byte-map, .mapping) th { color: var(--muted); font-size: 0.9em; font-weight: 400; }
.byte-map td[class], .mapping td[class] { background: color-mix(in srgb, var(--hue) var(--tint), var(--paper)); }
.byte-map thead td { width: 2.6em; }
.byte-map td.first, .mapping td[class] { border-left: 2px solid var(--paper); }
.byte-map td.error { font-weight: 700; text-decoration: underline wavy var(--error); }
.byte-map td.warning { text-decoration: underline dashed var(--warning) 2px; }
.mapping tr > :first-child { width: 4.6em; text-align: left; }
.mapping td[class] { padding: 5px 0; }
.mapping svg { display: block; }

.bars li {
  display: grid; grid-template-columns: 11em minmax(0, 1fr); gap: 0 12px; align-items: center;
  padding: 5px 6px 3px; border-top: 1px solid var(--line);
}
.bars li > span > small { display: block; }
.loads li { padding: 8px 6px; }
.meter svg { min-width: 0; }
.meter { display: flex; gap: 10px; align-items: center; white-space: nowrap; }
@media screen and (width < 520px) {
  .bars li { grid-template-columns: minmax(0, 1fr); }
  .bars li > span > small { display: inline; margin-left: 8px; }
  th, td { padding-inline: 4px; }
  .modes, .pins, .limits { font-size: 0.92em; }
  .byte-map { font-size: min(0.92em, 3vw); }
  .pins .signal { white-space: normal; }
}
`;
