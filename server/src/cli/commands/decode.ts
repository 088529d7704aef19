import { type Command, Option } from 'commander';
import { check } from '../../rules/check';
import { batchInputs, runBatch } from '../batch';
import { jsonArray } from '../reporters/json';
import { settingsFinder } from '../settings';
import { BufferedOutput } from '../stdout';
import { inert } from '../terminal';
import { mentionDerivationFaults, mentionErrors } from '../verdict';

async function runDecode(paths: string[], { format }: { readonly format: 'text' | 'json' }): Promise<void> {
  const [{ decodeDocument, edidsToDecode }, { decodedText }] = await Promise.all([
    import('../../library/decode'),
    import('../../export/decoded'),
  ]);
  const inputs = batchInputs(paths);
  const settingsFor = settingsFinder({});
  const output = new BufferedOutput();
  const items = jsonArray(output.write);
  let separator = '';
  await runBatch(inputs, {
    output,
    each: ({ path, document }) => {
      if (format === 'json') for (const decoded of decodeDocument(document)) items.add(decoded);
      else
        edidsToDecode(document).forEach((edid, index, { length }) => {
          const which = length > 1 ? `, EDID ${index + 1} of ${length}` : '';
          output.write(`${separator}${inert(path)}${which}\n\n${decodedText(edid)}`);
          separator = '\n';
        });
      if (document.kind === 'dump') mentionErrors(document, check(document, settingsFor(path)));
      else mentionDerivationFaults(document);
    },
  });
  if (format === 'json') items.finish();
  await output.flush();
}

export function addDecodeCommand(program: Command): void {
  program
    .command('decode')
    .description("show an EDID's fields and modes")
    .argument('<path...>', 'files, folders, or - for standard input')
    .addOption(new Option('--format <format>', 'how to print them').choices(['text', 'json']).default('text'))
    .action(runDecode);
}
