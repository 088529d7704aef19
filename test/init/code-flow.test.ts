import { expect, test } from 'vitest';
import { briefOf, onlySequence } from './support';

// What a compiler or Python makes of each piece of code, which stands between sleep out and display on.

const inC = (code) => `void lcd_init(void) {\n  WriteComm(0x11);\n  ${code}\n  WriteComm(0x29);\n}`;
const inPython = (code) => `def init(self):\n  self.write_cmd(0x11)\n  ${code}\n  self.write_cmd(0x29)\n`;
const between = (steps) => `11 ${steps} 29`;

test.each([
  ['msleep_interruptible(20);', '(20)'],
  ['osal_msleep(20);', '(20)'],
  ['k_busy_wait(200);', '(0.2)'],
  ['k_sleep(K_SECONDS(1));', '(1000)'],
  ['ThisThread::sleep_for(20ms);', '(20)'],
  ['wait(0.2);', '(200)'],
  ['delay_ns(5000);', '(0.005)'],
  ['delay_nms(5);', '(5)'],
  ['mdelay(1.0 / 2 * 100 + 3 / 2);', '(51)'],
  ['if (is_cold) mdelay(50); else mdelay(10);', '(50)'],
  ['WriteComm(0xB0); for (i = 0; i < 4; i++) { if (i == 1) continue; WriteData(i); }', 'B0:000203'],
  ['WriteComm(0xB0); for (i = 0; i < 4; i++) { WriteData(i); i++; }', 'B0:0002'],
  ['do { WriteComm(0xB0); if (1) break; WriteData(1); } while (0);', 'B0'],
  ['u8 r = 8; WriteComm(0xB0); WriteData(r); r++; WriteData(r); r /= 2; WriteData(r);', 'B0:080904'],
  ['u8 b[3] = {1}; mipi_dsi_dcs_write(dsi, 0xB0, b, sizeof(b));', 'B0:010000'],
  ['u8 b[3] = {1}; b[2] = 5; mipi_dsi_dcs_write(dsi, 0xB0, b, 3);', 'B0:010005'],
  ['u8 b[2] = {1, 2}; memcpy(b, otp, 2); mipi_dsi_dcs_write(dsi, 0xB0, b, 2);', '?'],
  ['ret = 0 ? WriteComm(0x21) : WriteComm(0x20);', '20'],
  ['invert ? WriteComm(0x21) : WriteComm(0x20);', '?'],
  ['invert && WriteComm(0x21);', '?'],
])('C: %s', (code, steps) => {
  expect(briefOf(onlySequence(inC(code)))).toBe(between(steps));
});

test('a return in a loop ends the function', () => {
  const code = 'WriteComm(0xB0); for (i = 0; i < 4; i++) { if (i == 2) return; WriteData(i); }';
  expect(briefOf(onlySequence(inC(code)))).toBe('11 B0:0001');
});

test.each([
  ['time.sleep(120 / 1000)', '(120)'],
  ['self.write_cmd(0xB0)\n  self.write_data(480 // 256)\n  self.write_data(2)', 'B0:0102'],
  ['self.write_cmd(0xB0)\n  for i in range(1, 4):\n    self.write_data(i)', 'B0:010203'],
  ['if False:\n    self.write_cmd(0x21)\n  elif True: self.write_cmd(0x20)\n  else:\n    self.write_cmd(0x22)', '20'],
  ['if self.invert:\n    self.write_cmd(0x21)\n  else:\n    self.write_cmd(0x20)', '?'],
  ['try:\n    self.write_cmd(0x21)\n  except OSError:\n    self.write_cmd(0x01)', '21'],
])('Python: %j', (code, steps) => {
  expect(briefOf(onlySequence(inPython(code)))).toBe(between(steps));
});

test.each(['Delay_Loop(20);', 'if (is_inverted) LCD_RST(1); else LCD_RST(0);'])('%s is said to be left out', (code) => {
  expect(onlySequence(inC(code)).problems).toMatchObject([{ code: 'init/left-out' }]);
});

test('a pin is no sync width, and packed pixels are not taken for loose ones', () => {
  const { facts } = onlySequence(`#define PIN_NUM_HSYNC 46\n${inC('dsi->format = MIPI_DSI_FMT_RGB666_PACKED;')}`);
  expect([facts.hSync, facts.bitsPerPixel]).toEqual([undefined, undefined]);
});
