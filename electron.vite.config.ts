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

export default defineConfig({
  // Everything but better-sqlite3, the one entry in `dependencies`, is bundled.
  main: {
    resolve,
    plugins: [assemblyScript(), renameFflateRequire],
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
