import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { projectPath } from '../../../scripts/lib/project.mjs';

/** Monaco draws spaces as no-break spaces. */
const plain = (text) => text.replaceAll('\u00a0', ' ');

/** What a person can do and see in a VS Code window. Each method waits until it can act. */
export class WorkbenchPage {
  constructor(readonly page) {
    page.setDefaultTimeout(90_000);
  }

  get quickInput() {
    return this.page.locator('.quick-input-widget:visible');
  }

  /** Runs a command by its title in the palette, such as `Panelsmith: Export`. */
  async palette(title) {
    // A webview with the focus would pass the key on late, or not at all.
    await this.page.locator('.part.statusbar').focus();
    await this.page.keyboard.press('F1');
    await this.quickInput.locator('input[type=text]').fill(`>${title}`);
    await this.#row(title).click();
  }

  /** Chooses the item of a quick pick that holds this text. */
  async pick(label, filter = label) {
    await this.quickInput.locator('input[type=text]').fill(filter);
    await this.#row(label).click();
  }

  /** Answers the input box, or the file dialogue, whose title or prompt holds `prompt`. */
  async answer(prompt, text) {
    const input = this.quickInput.filter({ hasText: prompt }).locator('input[type=text]');
    // A file picker sets its own value once it has listed its folder.
    const isFilePicker = text.startsWith('/');
    if (isFilePicker) await this.#row('..').waitFor();
    do {
      await input.fill(text);
      if (isFilePicker) await this.page.waitForTimeout(500);
    } while (isFilePicker && (await input.inputValue()) !== text);
    await input.press('Enter');
  }

  #row(text) {
    return this.quickInput.locator('.quick-input-list .monaco-list-row').filter({ hasText: text }).first();
  }

  /** Presses a button in the title bar of an editor. */
  titleButton(label) {
    return this.page.locator('.editor-actions').getByRole('button', { name: label }).first().click();
  }

  /** Takes an item of a file's menu in the explorer. */
  async explorerMenu(file, title) {
    const row = this.page.locator('.explorer-folders-view').getByRole('treeitem', { name: file });
    const item = this.page.getByRole('menuitem', { name: title });
    await this.#repeatUntilVisible(item, () => row.click({ button: 'right' }));
    await item.hover();
    // A menu ignores a click that comes too soon after it has opened.
    await this.page.keyboard.press('Enter');
  }

  /** Shows the hover at the cursor and gives its text, once it holds `expected`. */
  async hover(expected) {
    const hover = this.page.locator('.monaco-editor .monaco-hover:visible').filter({ hasText: expected }).first();
    await this.#repeatUntilVisible(hover, async () => {
      await this.page.keyboard.press('Control+K');
      await this.page.keyboard.press('Control+I');
    });
    return plain(await hover.innerText());
  }

  /** Opens the quick fixes at the cursor and takes the one whose title holds this text. */
  async quickFix(title, whileOpen = async () => {}) {
    const row = this.page.locator('.action-widget .monaco-list-row.action').filter({ hasText: title }).first();
    await this.#repeatUntilVisible(row, () => this.page.keyboard.press('Control+.'));
    await whileOpen();
    // The menu ignores the mouse until it has moved.
    await row.hover({ force: true });
    await row.hover({ force: true, position: { x: 30, y: 8 } });
    await row.click();
  }

  /** Waits for a completion that holds this text. Keys that come faster than the list can leave it closed. */
  suggestion(text) {
    const row = this.page.locator('.suggest-widget.visible .monaco-list-row').filter({ hasText: text }).first();
    return this.#repeatUntilVisible(row, () => this.page.keyboard.press('Control+Space'));
  }

  /** A hover or a menu shows what was known when it opened, so an early one is closed and asked for again. */
  async #repeatUntilVisible(locator, ask) {
    for (let tries = 1; ; tries++) {
      await this.page.keyboard.press('Escape');
      await ask();
      try {
        return await locator.waitFor({ timeout: 2000 * tries });
      } catch (error) {
        if (tries === 9) throw error;
      }
    }
  }

  /** The underlines of a severity (`error`, `warning` or `info`) that are on screen. */
  squiggles(severity) {
    return this.page.locator(`.editor-instance .squiggly-${severity}`);
  }

  notification(text) {
    return this.page.locator('.notification-toast').filter({ hasText: text }).first();
  }

  /** The page inside the webview that is on screen. */
  get webview() {
    return this.page.frameLocator('iframe.webview.ready:visible').frameLocator('#active-frame');
  }

  /** Writes .cache/screenshots/NAME.png, or the `path` in Playwright's options. */
  async screenshot(name, options = {}) {
    const { path = projectPath('.cache/screenshots', `${name.replace(/[^\w.-]+/g, '-')}.png`) } = options;
    mkdirSync(dirname(path), { recursive: true });
    await this.page.screenshot({ animations: 'disabled', ...options, path });
    return path;
  }
}
