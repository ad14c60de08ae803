import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { installAndBuild, root } from './setup.mjs';

installAndBuild();

const needsDisplay = process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY;
if (!needsDisplay && !existsSync(join(root, 'node_modules', 'electron', 'path.txt'))) {
  console.log('Fetching Electron, which is needed only once…');
  // Where it cannot be had, the launcher says so and opens a browser window instead.
  spawnSync(process.execPath, [join(root, 'node_modules', 'electron', 'install.js')], { timeout: 600_000 });
}

// A file named after "npm start --" is relative to where the user typed it.
process.chdir(process.env.INIT_CWD ?? root);
await import('../resources/launcher.mjs');
