const dual = (clock, horizontal) => `general { resolution 1920 x 1080 }
interface lvds { channels 2 }
timing {
  refresh 60 Hz
  ${clock}
  ${horizontal}
  vertical { total 1125 }
}`;
const PER_CHANNEL = 'horizontal per-channel {\n active 960\n total 1100\n }';
const FULL = 'horizontal {\n active 1920\n total 2200\n }';

const pins = (...names) => names.map((name, index) => `  pin ${index + 1} ${name}`).join('\n');
const pairs = (...stems) => pins(...stems.flatMap((stem) => [`${stem}-`, `${stem}+`]));

/** A datasheet against itself. */
export const SHEET_CASES = [
  {
    name: 'a minimum above its maximum',
    text: 'electrical { supply-voltage 3.6 .. 3.0 V } # => error value/order',
    nearMiss: ['3.6', '3.0'],
  },
  {
    name: 'a typical value outside its limits, in a free row',
    text: 'optical { param "Haze" 20 / 31 / 30 % } # => warning value/order',
    nearMiss: ['31', '30'],
  },
  {
    name: 'the order of a limit that is a formula',
    text: `electrical {
  supply-voltage 3.0 / 3.3 / 3.6 V as VDD
  input-high (0.7VDD) .. 2.0 V # => error value/order
}`,
    says: '(0.7VDD) = 2.31 V',
    nearMiss: ['2.0 V', '2.1 V'],
  },
  {
    name: 'TBD in a final sheet',
    text: 'status final\ngeneral { power TBD } # => warning value/tbd',
    nearMiss: ['TBD', '-'],
  },
  { name: 'TBD in a preliminary sheet', text: 'status preliminary\ngeneral { active-area TBD } # => info value/tbd' },
  {
    name: 'a supply above its rating',
    text: 'ratings { supply-voltage -0.3 .. 4 V }\nelectrical { supply-voltage 3.0 / 3.3 / 4.2 V } # => warning value/rating',
    nearMiss: ['4.2', '4.0'],
  },
  {
    name: 'a rating relative to the supply',
    text: `ratings {
  supply-voltage -0.3 .. 6.0 V as VDD
  signal-voltage (VSS - 0.3) .. (VDD + 300 mV) V
}
electrical {
  supply-voltage 3.0 / 3.3 / 3.6 V as VDD
  input-high 2.0 .. 4.0 V # => warning value/rating
}`,
    says: '(VDD + 300 mV) = 3.6 V',
    nearMiss: ['4.0', '3.9'],
  },
  {
    name: 'a chromaticity without its point',
    text: 'optical { red-x 640 } # => error value/impossible',
    nearMiss: ['640', '0.640'],
  },
  {
    name: 'a formula with an unknown symbol',
    text: `electrical {
  supply-voltage 3.3 V as VDD
  input-low max (0.3xVCC) V # => info value/formula
}`,
    says: "'VCC'",
    nearMiss: ['VCC', 'VDD'],
  },
  {
    name: 'a total that is not active + blank',
    text: `timing { vertical {
  active 768
  blank 25
  total 794 # => warning timing/sum
} }`,
    says: '768 + 25 is 793, not 794',
    fix: ['794', '793'],
  },
  {
    name: 'porches that do not make the blanking',
    text: `timing { horizontal {
  blank 160 # => warning timing/sum
  front 48
  sync 32
  back 70
} }`,
    says: '48 + 32 + 70 is 150, not 160',
    fix: ['160', '150'],
  },
  {
    name: 'a total and a blanking that both differ from the porches',
    text: `timing { vertical {
  active 480
  front 22
  sync 10
  back 13
  blank 50 # => warning timing/sum
  total 540 # => warning timing/sum
} }`,
    says: 'Exports use the porches, which give 525',
  },
  {
    name: 'limits that merely differ',
    text: `timing { vertical {
  active 768
  blank 8 / 25 / -
  total 780 / 793 / 1000 # => info timing/sum
} }`,
    nearMiss: ['780', '776'],
  },
  {
    name: 'a back porch that includes the sync',
    text: `timing { horizontal {
  active 480
  front 8
  sync 4
  back 43 # => info timing/sum
  total 531
} }`,
    nearMiss: ['43', '39'],
  },
  {
    name: 'blanking limits written as formulas',
    text: `timing { vertical {
  active 768 as TVD
  blank (TV-TVD) / 32 / (TV-TVD)
  total 788 / 800 / 868 as TV
} }`,
  },
  {
    name: 'a clock that misses the refresh rate',
    text: `timing {
  refresh 60 Hz # => warning timing/refresh
  clock 68.0 MHz
  horizontal { total 1456 }
  vertical { total 793 }
}`,
    says: '68.0 MHz over 1456 x 793 is 58.9 Hz, not 60 Hz',
    nearMiss: ['68.0', '68.7'],
  },
  {
    name: 'a line rate that the clock does not give',
    text: `timing {
  line-rate 65.5 kHz # => warning timing/refresh
  clock 148.5 MHz
  horizontal { total 2200 }
}`,
    nearMiss: ['65.5', '67.5'],
  },
  {
    name: 'a frame period given as time',
    text: 'timing {\n  refresh 60 Hz # => warning timing/refresh\n  vertical { total 20.0 ms }\n}',
    nearMiss: ['20.0', '16.7'],
  },
  {
    name: 'a minimum total inside the picture',
    text: 'timing { vertical {\n  active 1536\n  total 1525 / 1549 / 1584 # => warning timing/limits\n} }',
    nearMiss: ['1525', '1545'],
  },
  {
    name: 'a clock too slow for any mode',
    text: `timing {
  refresh 60 .. 75 Hz
  clock 50.0 .. 65.0 MHz # => error timing/limits
  horizontal { total 1426 .. 2000 }
  vertical { total 776 .. 1000 }
}`,
    says: '66.39 MHz',
    nearMiss: ['65.0', '66.0'],
  },
  {
    name: 'limits of blanking and total that share no value',
    text: `timing { vertical {
  active 768
  blank max 20
  total min 790 # => error timing/limits
} }`,
    nearMiss: ['790', '788'],
  },
  { name: "AUO's and BOE's basis", text: dual('clock 74.25 MHz per-channel', PER_CHANNEL) },
  { name: "Samsung's basis", text: dual('clock (74.25x2) MHz', FULL) },
  { name: "Hydis's basis", text: dual('clock 74.25 MHz per-channel', FULL) },
  {
    name: 'the clock of one channel, unmarked',
    text: dual('clock 74.25 MHz as fCLK # => error timing/channel-basis', PER_CHANNEL),
    fix: ['74.25 MHz', '74.25 MHz per-channel'],
  },
  {
    name: 'a full clock marked per-channel',
    text: dual('clock 148.5 MHz per-channel # => error timing/channel-basis', FULL),
    fix: ['per-channel', 'full-pixel'],
  },
  {
    name: 'the line of one channel, unmarked',
    text: dual('clock 148.5 MHz', 'horizontal { # => error timing/channel-basis\n active 960\n total 1100\n }'),
    fix: ['horizontal', 'horizontal per-channel'],
  },
  {
    name: 'values per channel with one channel',
    text: dual('clock 148.5 MHz', PER_CHANNEL.replace('{', '{ # => error timing/channel-basis')).replace(
      'channels 2',
      'channels 1',
    ),
    fix: ['channels 1', 'channels 2'],
  },
  {
    name: 'a doubled pitch',
    text: `general {
  resolution 2048 x 1536
  active-area 196.608 x 147.456 mm
  pixel-pitch 0.192 x 0.192 mm # => warning geometry/mismatch
}`,
    says: '0.192 mm x 2048 pixels is 393.216 mm',
    fix: ['0.192 x 0.192', '0.096 x 0.096'],
    nearMiss: ['0.192 x 0.192', '0.10 x 0.10'],
  },
  {
    name: 'the pitch of a sub-pixel',
    text: `general {
  resolution 800 x 480
  active-area 154.08 x 85.92 mm
  pixel-pitch 0.0642 x 0.1790 mm # => info geometry/mismatch
}`,
    fix: ['0.0642', '0.1926'],
  },
  {
    name: 'a wrong diagonal',
    text: 'general {\n  active-area 309.60 x 174.15 mm\n  diagonal 13.3 in # => warning geometry/mismatch\n}',
    nearMiss: ['13.3', '14.0'],
    fix: ['13.3', '13.98'],
  },
  {
    name: 'a diagonal under 0.5% off',
    text: 'general {\n  active-area 309.60 x 174.15 mm\n  diagonal 353.6 mm # => info geometry/mismatch\n}',
  },
  {
    name: 'an outline smaller than the picture',
    text: 'general { active-area 309.60 x 174.15 mm }\nmechanical { height max 170 mm } # => warning geometry/mismatch',
    nearMiss: ['170', '174'],
  },
  {
    name: 'active lines that are not the resolution',
    text: 'general { resolution 1366 x 768 }\ntiming { vertical { active 786 } } # => warning geometry/mismatch',
    nearMiss: ['786', '768'],
  },
  {
    name: 'a gamut that the primaries do not give',
    text: `optical {
  red-x 0.640
  red-y 0.330
  green-x 0.300
  green-y 0.600
  blue-x 0.150
  blue-y 0.060
  gamut-srgb 100 %
  gamut-ntsc 45 % # => info color/gamut
}`,
    says: '70.8%',
    nearMiss: ['45', '72'],
  },
  {
    name: 'milliamperes for amperes',
    text: `electrical {
  supply-voltage 3.0 / 3.3 / 3.6 V
  supply-current max 0.43 mA # => warning power/mismatch
  power max 1.3 W
}`,
    fix: ['mA', 'A'],
  },
  {
    name: 'watts for milliwatts',
    text: `electrical {
  supply-voltage 3.3 V
  supply-current 300 mA
  power 990 W # => warning power/mismatch
}`,
    fix: ['990 W', '990 mW'],
  },
  {
    name: 'a power at its printed precision',
    text: `electrical {
  supply-voltage 3.0 / 3.3 / 3.6 V
  supply-current max 242 mA
  power max 0.70 W # => warning power/mismatch
}`,
    nearMiss: ['0.70', '0.7'],
  },
  {
    name: 'a power that no test pattern draws',
    text: `electrical {
  supply-voltage 10.8 / 12 / 13.2 V
  pattern-current "Black" 326 mA
  pattern-current "Stripes" 487 mA
  power 8.0 W # => warning power/mismatch
}`,
    nearMiss: ['8.0', '5.8'],
  },
  {
    name: 'bare LED strings',
    text: `backlight led {
  strings 6
  leds-per-string 7
  led-voltage 2.8 / 3.0 / 3.2 V
  led-current 20 mA
  power 5.0 W # => warning power/mismatch
}`,
    nearMiss: ['5.0', '2.9'],
  },
  {
    name: 'a total that is not its parts',
    text: `general { power max 4.5 W } # => warning power/mismatch
electrical { power max 1.3 W }
backlight { power max 4.5 W }`,
    says: 'is 5.8 W',
    nearMiss: ['max 4.5', '4.5'],
  },
  {
    name: "a total with an outer driver's loss",
    text: 'general { power 4.0 W } # => info power/mismatch\nelectrical { power 1.0 W }\nbacklight led { power 2.6 W }',
  },
  {
    name: 'one label for two intervals',
    text: 'power-sequence {\n  supply-rise 0.5 .. 10 ms as T1\n  step t1 min 10 ms # => warning power/sequence\n}',
    nearMiss: ['t1', 'T11'],
  },
  {
    name: 'steps that do not fit before the video',
    text: `power-sequence {
  supply-to-hpd 20 .. 200 ms
  link-idle min 40 ms
  supply-to-video max 50 ms # => error power/sequence
}`,
    nearMiss: ['50', '60'],
  },
  {
    name: "an eDP off time beyond the standard's",
    text: 'interface edp {}\npower-sequence { off-time min 1 s } # => info power/sequence',
    nearMiss: ['1 s', '500 ms'],
  },
  {
    name: 'one RBR lane for 1366 x 768',
    text: `general { color-depth 6 bit }
interface edp {
  lanes 1
  lane-rate 1.62 Gbps
}
timing { clock 76.3 MHz } # => error link/bandwidth`,
    says: '76.3 MHz x 18 bits is 1.373 Gbps, and 1 lane at RBR (1.62 Gbps) carries 1.296 Gbps after 8b/10b coding. It needs HBR.',
    nearMiss: ['76.3', '72.0'],
  },
  {
    name: 'one LVDS channel for 1080p',
    text: 'interface lvds { channels 1 }\ntiming { clock 148.5 MHz } # => error link/bandwidth',
    nearMiss: ['channels 1', 'channels 2'],
  },
  {
    name: 'too few DSI lanes',
    text: `general { color-depth 8 bit }
interface dsi {
  lanes 2
  lane-rate 80 .. 1000 Mbps
}
timing { clock 148.5 MHz } # => error link/bandwidth`,
    nearMiss: ['lanes 2', 'lanes 2\n  compression 2'],
  },
  {
    name: 'an 18-bit mapping on an 8-bit panel',
    text: 'general { color-depth 8 bit }\ninterface lvds { mapping jeida-18 } # => warning link/setup',
    nearMiss: ['18', '24'],
  },
  { name: 'three eDP lanes', text: 'interface edp { lanes 3 } # => warning link/setup', nearMiss: ['edp', 'dsi'] },
  {
    name: 'a pin listed twice',
    text: 'connector {\n  pin 1..3 VDD\n  pin 3 GND # => error pins/duplicate\n}',
    nearMiss: ['3 GND', '4 GND'],
  },
  {
    name: 'a pin left out',
    text: 'connector {\n  pin 4 GND # => warning pins/gap\n  pin 1..2 VDD\n}',
    says: 'Pin 3 is',
    nearMiss: ['1..2', '1..3'],
  },
  {
    name: 'a table that ends early',
    text: 'connector {\n  pins 30 # => warning pins/count\n  pin 1..29 NC\n}',
    nearMiss: ['\n  pin 1..29 NC', ''],
    fix: ['30', '29'],
  },
  {
    name: 'a billion pins',
    text: 'connector { pin 1..999999999 NC } # => error pins/count',
    nearMiss: ['999999999', '1000'],
  },
  {
    name: 'a pair with two negative wires',
    text: `connector {\n${pins('RXO0N', 'RXO0N # => warning pins/pair', 'LED_EN', 'OD_EN', 'RESET_N', 'VSN', 'LED+')}\n}`,
    nearMiss: ['2 RXO0N', '2 RXO0P'],
  },
  {
    name: 'three lanes for 8 bits',
    text: `interface lvds { mapping vesa-24 }\nconnector { # => warning pins/lanes\n${pairs('Rin0', 'Rin1', 'Rin2', 'ClkIN')}\n}`,
    nearMiss: ['vesa-24', 'jeida-18'],
  },
  {
    name: 'one eDP lane of two',
    text: `interface edp { lanes 2 }\nconnector { # => warning pins/lanes\n${pairs('ML0', 'AUX')}\n}`,
    nearMiss: ['lanes 2', 'lanes 1'],
  },
];
