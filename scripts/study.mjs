// Runs test/bench/NAME.ts, bundled as the product is, so that it is measured at the product's speed.
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { join, parse } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'vite';
import { aliases } from '../aliases.config.ts';
import { assemblyScript } from '../wasm.config.ts';

const root = fileURLToPath(new URL('..', import.meta.url));
const studies = join(root, 'test', 'bench');
const [name = ''] = process.argv.splice(2, 1);
const entry = [join(studies, `${name}.ts`), name].find((path) => existsSync(path));
if (!entry) {
  const names = readdirSync(studies).flatMap((file) => (file.endsWith('.ts') ? [parse(file).name] : []));
  console.error(`Name a study: ${names.join(', ')}.`);
  process.exit(2);
}

// Two levels down, like test/bench, so that paths relative to a study still lead to the repository's root.
mkdirSync(join(root, 'out'), { recursive: true });
const outDir = mkdtempSync(join(root, 'out', 'study-'));
process.on('exit', () => rmSync(outDir, { recursive: true, force: true }));
await build({
  root,
  configFile: false,
  logLevel: 'warn',
  plugins: [assemblyScript()],
  resolve: { alias: aliases },
  build: {
    ssr: entry,
    outDir,
    target: 'node24',
    sourcemap: true,
    rolldownOptions: { output: { entryFileNames: 'study.js' } },
  },
});
await import(pathToFileURL(join(outDir, 'study.js')).href);
