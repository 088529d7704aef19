import { createReadStream, createWriteStream } from 'node:fs';
import { cp, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createBrotliDecompress } from 'node:zlib';
import { installOnce } from './cached-install.mjs';
import { run } from './programs.mjs';

/** The last release for Node 20. */
const VERSION = '147.0.0';

/** The package has one binary: for Linux on x64, with the GNU C library. */
export const hasNpmChromium = () =>
  process.platform === 'linux' && process.arch === 'x64' && 'glibcVersionRuntime' in process.report.getReport().header;

/** It brings its own libraries and fonts, so it runs on a bare system, and lays text out alike everywhere. */
const launchOptions = (folder) => ({
  executablePath: join(folder, 'chromium'),
  env: { ...process.env, LD_LIBRARY_PATH: join(folder, 'lib'), FONTCONFIG_FILE: join(folder, 'fonts.conf') },
});

/** Gives the `executablePath` and `env` that start a headless Chromium from the npm registry. */
export async function installChromium() {
  const packages = { '@sparticuz/chromium': VERSION, 'dejavu-fonts-ttf': '2.37.3', 'tar-fs': '3.1.4' };
  return launchOptions(await installOnce({ name: `chromium-${VERSION}`, title: 'Chromium', packages, finish }));
}

/** The package's own loader unpacks to /tmp/chromium, trusts what is there, and leaves out the libraries. */
async function finish(folder, step) {
  step('unpacking');
  const modules = join(folder, 'node_modules');
  const { extract } = createRequire(import.meta.url)(join(modules, 'tar-fs'));
  const unpack = (name, target) =>
    pipeline(createReadStream(join(modules, '@sparticuz/chromium/bin', name)), createBrotliDecompress(), target);
  const { executablePath, env } = launchOptions(folder);
  await unpack('chromium.br', createWriteStream(executablePath, { mode: 0o755 }));
  for (const libraries of ['al2023.tar.br', 'swiftshader.tar.br'])
    await unpack(libraries, extract(folder, { chown: false }));
  await cp(join(modules, 'dejavu-fonts-ttf/ttf'), join(folder, 'fonts'), { recursive: true });
  await cp(join(import.meta.dirname, 'fonts.conf'), env.FONTCONFIG_FILE);
  await rm(modules, { recursive: true });
  await run(executablePath, ['--version'], { env });
}
