import { regardless } from '../panel/resolve/fact';
import type { ResolvedPanel } from '../panel/resolve/resolved-panel';
import { DTS, ZEPHYR } from './hosts/device-tree';
import { C_ARRAY, INTEL_HEX } from './edid-files/eeprom';
import { FIRMWARE } from './edid-files/firmware';
import { INF } from './edid-files/inf';
import { TARGETS_FOR } from './bring-up/interfaces';
import { MODELINE } from './hosts/modeline';
import { PANEL_EDP } from './hosts/panel-edp';
import { PANEL_SIMPLE } from './hosts/panel-simple';
import { BIN, HEX } from './edid-files/bytes';
import { PLIST } from './edid-files/plist';
import { REG } from './edid-files/reg';
import { COE, MEM, MIF, VERILOG, VHDL } from './edid-files/roms';
import { ESP_IDF } from './hosts/esp-idf';
import { ESPHOME } from './hosts/esphome';
import { LINUX_DSI } from './hosts/linux-dsi';
import { MIPI_DBI } from './hosts/mipi-dbi';
import { ROCKCHIP } from './hosts/rockchip';
import { RPI_DPI } from './hosts/rpi-dpi';
import { STM32_LTDC } from './hosts/stm32-ltdc';
import { JSON_TARGET } from './json';
import { HTML } from './publish/html';
import { TABLE } from './publish/table';
import type { ExportTarget } from './target';

export interface ListedTarget extends ExportTarget {
  readonly group: string;
  /** What it is for, in a line of at most 64 characters. */
  readonly purpose: string;
}

type Entry = readonly [target: ExportTarget, purpose: string];

const group = (title: string, ...entries: Entry[]): ListedTarget[] =>
  entries.map(([target, purpose]) => ({ ...target, group: title, purpose }));

const EDID_GROUPS = [
  group(
    'EDID files',
    [BIN, 'The bytes, for a programmer or another tool'],
    [HEX, 'The bytes as hex text, to paste or to keep in a repository'],
    [INTEL_HEX, 'Intel HEX, to program an EEPROM'],
    [C_ARRAY, 'A C array, for firmware that serves the EDID'],
  ),
  group(
    'EDID overrides',
    [FIRMWARE, 'Makes Linux use this EDID, through drm.edid_firmware'],
    [INF, 'Makes Windows use it for a monitor model, as a driver'],
    [REG, 'Makes Windows use it for one monitor, through the registry'],
    [PLIST, 'Makes macOS on an Intel Mac use it'],
  ),
  group(
    'EDID in an FPGA',
    [VERILOG, 'A ROM module in Verilog'],
    [VHDL, 'A ROM entity in VHDL'],
    [MEM, "A file for Verilog's $readmemh"],
    [COE, 'The content of a block memory in AMD (Xilinx) tools'],
    [MIF, 'The content of a memory in Altera (Intel) Quartus'],
  ),
];

const HOST_GROUPS = [
  group(
    'Linux',
    [DTS, 'A device tree node for an LVDS, eDP or RGB panel'],
    [PANEL_SIMPLE, "An entry for the kernel's panel-simple.c: LVDS, RGB or DSI"],
    [PANEL_EDP, "The delays of an eDP panel, for the kernel's panel-edp.c"],
    [LINUX_DSI, 'A whole driver for a DSI panel, with its init sequence'],
    [ROCKCHIP, "A node for a DSI panel in Rockchip's own kernel"],
    [MIPI_DBI, 'The firmware file of panel-mipi-dbi, for an SPI panel'],
    [RPI_DPI, 'Lines of config.txt for an RGB panel on a Raspberry Pi'],
    [MODELINE, 'A mode for xorg.conf or xrandr'],
  ),
  group(
    'Microcontrollers',
    [ESP_IDF, 'C for esp_lcd on an ESP32: RGB, DSI, SPI or 8080'],
    [ESPHOME, "The 'display' section of ESPHome: RGB, DSI or SPI"],
    [STM32_LTDC, "C for the LTDC in ST's HAL"],
    [ZEPHYR, 'A device tree overlay with the timing, for Zephyr'],
  ),
];

const DOCUMENTS = group(
  'Documents',
  [HTML, 'The datasheet as one page, to read or to print'],
  [TABLE, "The EDID byte by byte as CSV, for a datasheet's appendix"],
  [JSON_TARGET, 'All that the file says, for other programs'],
);

export const TARGETS: readonly ListedTarget[] = [...EDID_GROUPS, ...HOST_GROUPS, DOCUMENTS].flat();

/** Still in groups. For a panel the hosts come first, and in each group the targets that are made for its interface. */
export function targetsByFit(panel: ResolvedPanel): readonly ListedTarget[] {
  const kind = regardless(panel.interface);
  const isPanel = kind ? kind.origin === 'stated' : panel.edid === undefined;
  const made = kind ? TARGETS_FOR[kind.value] : [];
  const rank = ({ name }: ListedTarget): number => (made.includes(name) ? made.indexOf(name) : made.length);
  const hosts = HOST_GROUPS.map((targets) => targets.toSorted((a, b) => rank(a) - rank(b)));
  return (isPanel ? [...hosts, DOCUMENTS, ...EDID_GROUPS] : [...EDID_GROUPS, DOCUMENTS, ...hosts]).flat();
}
