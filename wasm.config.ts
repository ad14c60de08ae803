import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Plugin } from 'vite';

const SUFFIX = '?wasm';
const FLAGS = ['-O3', '--converge', '--noAssert', '--enable', 'simd', '--runtime', 'stub', '--use', 'abort='];

async function compile(entry: string, output: string): Promise<void> {
  const { main } = await import('assemblyscript/asc');
  // Test workers may compile at the same moment, so the file appears whole or not at all.
  const partial = `${output}.${process.pid}`;
  const { error, stderr } = await main([entry, ...FLAGS, '--outFile', partial]);
  if (error) throw new Error(`${entry} does not compile:\n${stderr.toString()}`);
  renameSync(partial, output);
}

/** `import code from './kernel.ts?wasm'` compiles AssemblyScript and gives the module in base 64. */
export function assemblyScript(): Plugin {
  return {
    name: 'assemblyscript',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith(SUFFIX)) return null;
      const entry = id.slice(0, -SUFFIX.length);
      const compiler = createRequire(entry).resolve('assemblyscript/package.json');
      const sources = readdirSync(dirname(entry)).map((file) => join(dirname(entry), file));
      const hash = createHash('sha256').update([entry, ...FLAGS].join());
      for (const file of [compiler, ...sources]) hash.update(readFileSync(file));
      for (const file of sources) this.addWatchFile(file);
      const output = join(dirname(compiler), '..', '.cache', 'wasm', `${hash.digest('hex')}.wasm`);
      if (!existsSync(output)) {
        mkdirSync(dirname(output), { recursive: true });
        await compile(entry, output);
      }
      return `export default '${readFileSync(output).toString('base64')}';`;
    },
  };
}
