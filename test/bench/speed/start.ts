// Start-up: of the command line, and of the screens in the browser host.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { median } from '@main/engine/math/statistics';
import { DEFAULT_FIT_SETTINGS } from '@shared/settings';
import { startApplication } from '../../support/application';
import { dataPath } from '../../support/data';
import { LAUNCHER, startHost } from '../../support/product';
import { commandTime, inScratchFolder, repeated, table, verdict } from './measure';

const MOST_RATIO = 3;
const ANALYSES = 500;

/** This Node and any other on the PATH, by version. */
function installedNodes() {
  const name = process.platform === 'win32' ? 'node.exe' : 'node';
  const paths = process.env.PATH.split(delimiter).map((folder) => join(folder, name));
  const versionOf = (path) => spawnSync(path, ['--version'], { encoding: 'utf8' }).stdout.trim();
  return new Map([...paths.filter(existsSync), process.execPath].map((path) => [versionOf(path), path]));
}

export function help() {
  const row = table('agrivol --help', 'ms', 'Bare node', 'Ratio', 'Target');
  return inScratchFolder((folder) => {
    for (const [version, node] of installedNodes()) {
      const commands = [
        [LAUNCHER, '--help'],
        ['--eval', '0'],
      ];
      const rounds = repeated(21, () => commands.map((args) => commandTime(folder, node, args)));
      const [own, bare] = [0, 1].map((k) => median(rounds.map((times) => times[k])));
      row(`Node ${version}`, own, bare, own / bare, String(MOST_RATIO), verdict(own / bare <= MOST_RATIO));
    }
  });
}

async function writeLargeProject(path) {
  const app = startApplication({ interactive: false });
  try {
    await app.invoke('project.create', { path });
    const seriesId = await app.addSeries(dataPath('pepper.csv'), { value: 'black' });
    for (let count = 0; count < ANALYSES; count++) {
      const settings = { ...DEFAULT_FIT_SETTINGS, log: true, holdout: count % 25 };
      await app.analyse({ kind: 'fit', seriesId, model: 'arima(1,1,0)+garch(1,1)', settings });
    }
  } finally {
    await app.stop();
  }
}

/** From starting the host, with the browser already running, until its address and until `shown` is on screen. */
async function timeScreen(open, args, shown) {
  const rounds = [];
  while (rounds.length < 5) {
    await inScratchFolder(async (folder) => {
      const start = performance.now();
      const host = await startHost(folder, ...args);
      try {
        const listening = performance.now() - start;
        const screen = await open(host.address);
        await shown(screen).waitFor();
        rounds.push([listening, performance.now() - start]);
        await screen.page.context().close();
      } finally {
        await host.stop();
      }
    });
  }
  return [0, 1].map((k) => median(rounds.map((times) => times[k])));
}

export function screens() {
  const row = table('From starting the browser host, ms', 'Listening', 'On screen');
  return inScratchFolder(async (folder) => {
    const project = folder.file('large.agrivol');
    await writeLargeProject(project);
    const { launchBrowser, openScreen } = await import('../../support/screens');
    const browser = await launchBrowser();
    const open = (address) => openScreen(browser, address);
    try {
      row('The first screen', ...(await timeScreen(open, [], ({ button }) => button('Open a spreadsheet…'))));
      const lastAnalysis = ({ treeItem }) => treeItem(/garch/).nth(ANALYSES - 1);
      row(`A project of ${ANALYSES} analyses`, ...(await timeScreen(open, [project], lastAnalysis)));
    } finally {
      await browser.close();
    }
  });
}
