import { commandReference } from './command-reference';
import { edidReference } from './edid-reference';
import { languageReference } from './language-reference';
import { checkSchema, configSchema, decodeSchema } from './other-schemas';
import { panelSchema } from './panel-schema';
import { ruleReference } from './rule-reference';

const json = (schema: object): string => `${JSON.stringify(schema, undefined, 1)}\n`;

/** Every file that is made from the tables, by its path in the project. */
export function generatedFiles(): Record<string, string> {
  return {
    'docs/reference/language.md': languageReference(),
    'docs/reference/edid-fields.md': edidReference(),
    'docs/reference/rules.md': ruleReference(),
    'docs/reference/commands.md': commandReference(),
    'schemas/panel.schema.json': json(panelSchema()),
    'schemas/config.schema.json': json(configSchema()),
    'schemas/check.schema.json': json(checkSchema()),
    'schemas/decode.schema.json': json(decodeSchema()),
  };
}
