// The main job, run in a folder of its own, with an account that a user can send. It holds none of their data.

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, release, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { toFailure } from '@shared/refusal';
import { DEFAULT_FIT_SETTINGS } from '@shared/settings';
import { version } from '../../package.json';
import type { Application } from '../app/application';
import type { UserFolders } from '../app/user-folders';

/** Between them they use each kind of numerical code, WebAssembly included. */
const MODELS = ['naive', 'arima(1,1,0)', 'arima(1,1,0)+garch(1,1)+t', 'diff(1)+sv'];
/** By R's arima, for the changes of the log of the pepper sample. */
const KNOWN_FIT = { model: 'arima(1,1,0)', logLik: 359.3104 };

export type Step = [name: string, run: () => Promise<unknown>];

export interface SelfTestResult {
  passed: boolean;
  text: string;
}

function check(holds: boolean, otherwise: string): void {
  if (!holds) throw new Error(otherwise);
}

function mainJob({ invoke }: Application, { projects }: UserFolders): Step[] {
  const path = join(projects, 'Self-test.agrivol');
  let [seriesId, id] = [0, 0];
  const ranking = async (): Promise<string> => JSON.stringify(await invoke('analysis.json', { id }));
  const exportTo = async (format: 'xlsx' | 'docx'): Promise<void> => {
    const bytes = await invoke('export.workbook', { id, format });
    check(bytes[0] === 0x50 && bytes[1] === 0x4b, 'It is not an Office file.');
    writeFileSync(join(projects, `Self-test.${format}`), bytes);
  };
  const fitKnown = async (): Promise<void> => {
    const settings = { ...DEFAULT_FIT_SETTINGS, log: true };
    const fit = await invoke('analysis.run', { request: { kind: 'fit', seriesId, model: KNOWN_FIT.model, settings } });
    const { logLik } = await invoke('analysis.json', { id: fit.id });
    check(
      Math.abs(Number(logLik) - KNOWN_FIT.logLik) < 1e-3,
      `The log-likelihood is ${logLik}, not ${KNOWN_FIT.logLik}.`,
    );
  };
  const compare = async (): Promise<void> => {
    ({ id } = await invoke('analysis.run', {
      request: { kind: 'comparison', seriesId, models: MODELS, settings: {} },
    }));
    const members = await invoke('analysis.members', { id });
    check(members.length === MODELS.length, `${members.length} of ${MODELS.length} models were fitted.`);
    for (const { label, error } of members) check(error === null, `${label}: ${error}`);
  };
  const reopen = async (): Promise<void> => {
    const before = await ranking();
    await invoke('project.close', {});
    await invoke('project.open', { path });
    check((await ranking()) === before, 'The comparison has changed.');
  };
  return [
    ['Create a project', () => invoke('project.create', { path })],
    ['Read a spreadsheet', async () => (seriesId = await invoke('import.sample', { sample: 'pepper' }))],
    ['Fit a model whose answer is known', fitKnown],
    ['Compare models', compare],
    ['Write an Excel workbook', () => exportTo('xlsx')],
    ['Write a Word report', () => exportTo('docx')],
    ['Close the project and open it again', reopen],
  ];
}

function heading(): string[] {
  const { electron, node } = process.versions;
  return [
    `Agrivol ${version} self-test, ${new Date().toISOString()}`,
    `${process.platform} ${release()} ${process.arch}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB`,
    `${electron ? `Electron ${electron}, ` : ''}Node ${node}, ${Intl.DateTimeFormat().resolvedOptions().locale}`,
    '',
  ];
}

/** Stops at the first step that fails. `lastSteps` are the host's own. */
export async function selfTest(
  start: (folders: UserFolders) => Application,
  lastSteps: (application: Application) => Step[] = () => [],
): Promise<SelfTestResult> {
  const lines = heading();
  let folder: string | undefined;
  let application: Application | undefined;
  let during = 'Start';
  let passed = false;
  try {
    folder = mkdtempSync(join(tmpdir(), 'agrivol-self-test-'));
    const folders = { settings: folder, projects: folder };
    application = start(folders);
    for (const [name, run] of [...mainJob(application, folders), ...lastSteps(application)]) {
      during = name;
      const started = performance.now();
      await run();
      lines.push(`ok      ${name} (${((performance.now() - started) / 1000).toFixed(1)} s)`);
    }
    passed = true;
  } catch (error) {
    const { message, stack } = toFailure(error);
    lines.push(`FAILED  ${during}`, stack ?? message);
  }
  await application?.session.close();
  if (folder) rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  return { passed, text: [...lines, '', `The self-test ${passed ? 'passed' : 'failed'}.`, ''].join('\n') };
}
