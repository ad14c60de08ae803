import { dialog, type BrowserWindow } from 'electron';
import { Application } from '../../app/application';
import { writeFileSafely } from '../../app/files';
import type { Host } from '../../app/session';
import { selfTest, type Step } from '../self-test';

const PAGE_WAIT_MS = 60_000;
const PAGE_POLL_MS = 200;

/** The page gets the project through the preload bridge, so its name on the screen shows that all of that works. */
async function showsProject(window: BrowserWindow): Promise<void> {
  for (let waited = 0; waited < PAGE_WAIT_MS; waited += PAGE_POLL_MS) {
    // A page that never loads never answers.
    const text = await Promise.race([
      window.webContents.executeJavaScript('document.body.innerText').catch(() => ''),
      new Promise((resolve) => setTimeout(resolve, PAGE_POLL_MS, '')),
    ]);
    if (String(text).includes('Black pepper')) return;
    await new Promise((resolve) => setTimeout(resolve, PAGE_POLL_MS));
  }
  throw new Error('The window did not show the project.');
}

interface Request {
  host: Omit<Host, 'folders'>;
  /** Where the account is written. */
  path: string;
  /** Whether a person is there to be told. */
  attended: boolean;
  /** Absent where the application's own window is open, which shows that it works. */
  openWindow?(application: Application): BrowserWindow;
}

/** Gives whether it passed. */
export async function runSelfTest({ host, path, attended, openWindow }: Request): Promise<boolean> {
  const windowSteps = (application: Application): Step[] =>
    openWindow ? [['Show the project in the window', () => showsProject(openWindow(application))]] : [];
  const { passed, text } = await selfTest((folders) => new Application({ ...host, folders }), windowSteps);
  await writeFileSafely(path, Buffer.from(text));
  if (attended) {
    await dialog.showMessageBox({
      type: passed ? 'info' : 'error',
      message: passed ? 'Agrivol works on this computer.' : 'The self-test failed.',
      detail: `${text}\nThis was saved as ${path}, which you can send to whoever supports Agrivol for you.`,
    });
  }
  return passed;
}
