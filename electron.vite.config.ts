import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';
import type { Plugin } from 'vite';
import { aliases } from './aliases.config.ts';
import { assemblyScript } from './wasm.config.ts';

const resolve = { alias: aliases };
/** Bundled libraries' licences travel with the bundle. */
const license = { fileName: 'third-party-licenses.md' };

/** electron-vite declares `require` in every chunk that calls it, and fflate declares one of its own. */
const renameFflateRequire: Plugin = {
  name: 'rename-fflate-require',
  transform: {
    filter: { id: /fflate[\\/]esm[\\/]index\.mjs$/ },
    handler: (code) => ({ code: code.replace(/\brequire\b/g, 'requireModule'), map: null }),
  },
};

/** HarfBuzz looks for its WebAssembly beside the module that holds it. The fonts' licences are not their packages'. */
const figureFiles: Plugin = {
  name: 'figure-files',
  generateBundle() {
    const source = readFileSync(createRequire(import.meta.url).resolve('harfbuzzjs/dist/harfbuzz.wasm'));
    this.emitFile({ type: 'asset', fileName: 'harfbuzz.wasm', source });
    const fonts = 'node_modules/@expo-google-fonts';
    const licences = readdirSync(fonts).map((font) => `## ${font}\n\n${readFileSync(`${fonts}/${font}/LICENSE_FONT`)}`);
    this.emitFile({ type: 'asset', fileName: 'font-licenses.md', source: licences.join('\n') });
  },
};

export default defineConfig({
  // Everything but better-sqlite3, the one entry in `dependencies`, is bundled.
  main: {
    resolve,
    // ECharts otherwise keeps its development checks, one of which fails on a rounding error in an axis.
    define: { 'process.env.NODE_ENV': '"production"' },
    plugins: [assemblyScript(), renameFflateRequire, figureFiles],
    build: {
      license,
      rolldownOptions: {
        input: {
          electron: 'src-main/hosts/electron/main.ts',
          cli: 'src-main/hosts/cli/main.ts',
          engine: 'src-main/jobs/engine-process.ts',
        },
        // Flat, so that every module finds its neighbours and the resources by the same relative path.
        output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
      },
    },
  },
  preload: {
    resolve,
    build: {
      rolldownOptions: {
        input: { preload: 'src-main/hosts/electron/preload.ts' },
        // A sandboxed preload script cannot be an ES module.
        output: { format: 'cjs', entryFileNames: '[name].cjs' },
      },
    },
  },
  renderer: {
    root: 'src-renderer',
    resolve,
    plugins: [svelte({ configFile: false })],
    build: {
      minify: true,
      license,
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 1000,
      rolldownOptions: { input: 'src-renderer/index.html' },
    },
  },
});
