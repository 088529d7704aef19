import { hexNumber } from '../../core/hex';
import { braced, cComment, cFunction, paragraphs } from '../bring-up/syntax';
import type { ExportJob } from '../job';
import { forbidHeldReset, usePulse, withoutResets } from './reset';
import { remarkGenericWrites, remarkMissingWake, type TimedWrite, timedWrites, useSteps } from './sequence';

export const SEQUENCE_HEADERS = ['driver/gpio.h', 'esp_lcd_panel_io.h', 'freertos/FreeRTOS.h', 'freertos/task.h'];

const delay = (ms: number): string[] => (ms > 0 ? [`delay_ms(${ms});`] : []);

function tableRow({ payload: [command = 0, ...data], waitMs, comment }: TimedWrite): string {
  const pointer = data.length > 0 ? `(const uint8_t[]){${data.map((byte) => hexNumber(byte)).join(', ')}}` : 'NULL';
  return [
    `{${hexNumber(command)}, ${pointer}, ${data.length}, ${waitMs}},`,
    ...(comment ? cComment(comment) : []),
  ].join(' ');
}

/** The rows have the layout that the controller drivers of Espressif take as `init_cmds`. Empty without an init sequence. */
export function sequenceSource(job: ExportJob, name: string): string[] {
  const start = withoutResets(job, useSteps(job, 'init'), 'init');
  const stop = withoutResets(job, useSteps(job, 'exit'), 'exit');
  const [init, exit] = [timedWrites(start.steps), timedWrites(stop.steps)];
  if (init.writes.length + exit.writes.length === 0) return [];
  const reset = usePulse(job, start.reset);
  forbidHeldReset(job);
  remarkGenericWrites(job, [...start.steps, ...stop.steps]);
  remarkMissingWake(job);
  const type = `${name}_lcd_init_cmd_t`;
  const table = (which: string, writes: readonly TimedWrite[]): string[] =>
    writes.length > 0 ? braced(`static const ${type} ${name}_${which}_cmds[] =`, writes.map(tableRow)) : [];
  const send = (which: string, { length }: readonly TimedWrite[]): string =>
    length > 0
      ? `return send_table(io, ${name}_${which}_cmds, sizeof(${name}_${which}_cmds) / sizeof(${type}));`
      : 'return ESP_OK;';
  return paragraphs(
    braced(
      'typedef struct',
      ['int cmd;', 'const void *data;', 'size_t data_bytes;', 'unsigned int delay_ms;'],
      ` ${type};`,
    ),
    table('init', init.writes),
    table('exit', exit.writes),
    [
      ...cComment('The conversion rounds down, and the first tick may be nearly over.'),
      ...cFunction('static void delay_ms(unsigned int ms)', ['if (ms > 0)', '\tvTaskDelay(pdMS_TO_TICKS(ms) + 2);']),
    ],
    cFunction(`static esp_err_t send_table(esp_lcd_panel_io_handle_t io, const ${type} *cmds, size_t count)`, [
      ...braced(
        'for (size_t i = 0; i < count; i++)',
        [
          'esp_err_t error = esp_lcd_panel_io_tx_param(io, cmds[i].cmd, cmds[i].data, cmds[i].data_bytes);',
          'if (error != ESP_OK)',
          '\treturn error;',
          'delay_ms(cmds[i].delay_ms);',
        ],
        '',
      ),
      'return ESP_OK;',
    ]),
    [
      ...cComment('The pin must be an output, or GPIO_NUM_NC.'),
      ...cFunction(`esp_err_t ${name}_init(esp_lcd_panel_io_handle_t io, gpio_num_t reset_pin)`, [
        ...delay(reset.before),
        ...braced(
          'if (reset_pin != GPIO_NUM_NC)',
          ['gpio_set_level(reset_pin, 0);', ...delay(reset.low), 'gpio_set_level(reset_pin, 1);'],
          '',
        ),
        ...delay(reset.after + init.leadMs),
        send('init', init.writes),
      ]),
    ],
    exit.writes.length > 0
      ? cFunction(`esp_err_t ${name}_exit(esp_lcd_panel_io_handle_t io)`, [
          ...delay(exit.leadMs),
          send('exit', exit.writes),
        ])
      : [],
  );
}
