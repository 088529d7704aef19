// An EDID as the content of a ROM in an FPGA.
import { hexByte, hexBytes } from '../../core/hex';
import { chunks, eepromBytes } from './eeprom';
import { namingOf } from '../bring-up/naming';
import { cIdentifier, fileText, lineComment } from '../bring-up/syntax';
import { wholeTarget } from '../define-target';
import type { ExportTarget } from '../target';

const ROW = 8;

interface Rom {
  readonly bytes: Uint8Array;
  /** Valid in Verilog and in VHDL, and no keyword of either. */
  readonly name: string;
  readonly addressBits: number;
}

function romTarget(
  heading: Omit<ExportTarget, 'render'>,
  comment: string,
  write: (rom: Rom) => string[],
): ExportTarget {
  return wholeTarget(heading, (job) => {
    const bytes = eepromBytes(job);
    const { title, compatible } = namingOf(job.panel);
    const rom = {
      bytes,
      name: cIdentifier(`${compatible.slice(0, 64)} edid`),
      addressBits: Math.ceil(Math.log2(bytes.length)),
    };
    // The text starts with our own words, since tools take some comments for directives.
    return fileText([lineComment(comment, `EDID of ${title.slice(0, 120)}, ${bytes.length} bytes`), ...write(rom)]);
  });
}

/** Rows of values with commas between all of them, and `end` after the last. */
function listRows(bytes: Uint8Array, literal: (digits: string) => string, indent: string, end: string = ''): string[] {
  return chunks(bytes, ROW).map(
    (row, index, rows) =>
      indent + Array.from(row, (byte) => literal(hexByte(byte))).join(', ') + (index < rows.length - 1 ? ',' : end),
  );
}

export const VERILOG = romTarget(
  { name: 'verilog', title: 'EDID ROM in Verilog', extension: '.v' },
  '//',
  ({ bytes, name, addressBits }) => [
    `module ${name} (`,
    '    input  wire clk,',
    `    input  wire [${addressBits - 1}:0] address,`,
    '    output reg  [7:0] data',
    ');',
    `  localparam [${8 * bytes.length - 1}:0] BYTES = {`,
    ...listRows(bytes, (digits) => `8'h${digits}`, '    '),
    '  };',
    '',
    `  reg [7:0] rom [0:${bytes.length - 1}];`,
    '  integer i;',
    `  initial for (i = 0; i < ${bytes.length}; i = i + 1) rom[i] = BYTES[8 * (${bytes.length - 1} - i) +: 8];`,
    '',
    '  always @(posedge clk) data <= rom[address];',
    'endmodule',
  ],
);

export const VHDL = romTarget(
  { name: 'vhdl', title: 'EDID ROM in VHDL', extension: '.vhd' },
  '--',
  ({ bytes, name, addressBits }) => [
    'library ieee;',
    'use ieee.std_logic_1164.all;',
    'use ieee.numeric_std.all;',
    '',
    `entity ${name} is`,
    '  port (',
    '    clk     : in  std_logic;',
    `    address : in  std_logic_vector(${addressBits - 1} downto 0);`,
    '    data    : out std_logic_vector(7 downto 0)',
    '  );',
    'end entity;',
    '',
    `architecture rtl of ${name} is`,
    `  type rom_type is array (0 to ${2 ** addressBits - 1}) of std_logic_vector(7 downto 0);`,
    '  constant ROM : rom_type := (',
    // An address past the array would stop a simulation.
    ...listRows(
      bytes,
      (digits) => `x"${digits}"`,
      '    ',
      bytes.length < 2 ** addressBits ? ", others => (others => '1')" : '',
    ),
    '  );',
    'begin',
    '  process (clk)',
    '  begin',
    '    if rising_edge(clk) then',
    '      data <= ROM(to_integer(unsigned(address)));',
    '    end if;',
    '  end process;',
    'end architecture;',
  ],
);

export const MEM = romTarget({ name: 'mem', title: 'EDID for $readmemh', extension: '.mem' }, '//', ({ bytes }) =>
  chunks(bytes, 2 * ROW).map((row) => hexBytes(row)),
);

export const COE = romTarget(
  { name: 'coe', title: 'EDID as a Xilinx coefficient file', extension: '.coe' },
  ';',
  ({ bytes }) => [
    'memory_initialization_radix=16;',
    'memory_initialization_vector=',
    ...listRows(bytes, String, '', ';'),
  ],
);

export const MIF = romTarget(
  { name: 'mif', title: 'EDID as a Quartus memory file', extension: '.mif' },
  '--',
  ({ bytes }) => [
    `DEPTH = ${bytes.length};`,
    'WIDTH = 8;',
    'ADDRESS_RADIX = HEX;',
    'DATA_RADIX = HEX;',
    'CONTENT BEGIN',
    ...chunks(bytes, 2 * ROW).map(
      (row, index) => `${(2 * ROW * index).toString(16).toUpperCase().padStart(4, '0')} : ${hexBytes(row)};`,
    ),
    'END;',
  ],
);
