import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Code, which is left alone, or a picture or link whose target has no scheme and is no anchor. */
const CODE_OR_RELATIVE = /^```[^]*?^```|`[^`\n]*`|(!?)\[([^\]]*)\]\((?![a-z]+:|#)([^)\s]+)\)/gm;

/**
 * Markdown that needs no file beside it, since VS Code's page of an extension can show none. A picture in `folder`
 * is embedded, and a link to a file becomes its text.
 */
export function selfContained(markdown, folder) {
  return markdown.replace(CODE_OR_RELATIVE, (match, isPicture, text, target) => {
    if (target === undefined) return match;
    if (!isPicture) return text;
    if (!target.endsWith('.png')) throw new Error(`${target} cannot be embedded: it is no PNG file.`);
    return `![${text}](data:image/png;base64,${readFileSync(join(folder, target), 'base64')})`;
  });
}
