import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest';
import { scratchFolder, startHost } from './product';
import { launchBrowser, openScreen } from './screens';

/**
 * Gives each test of a file a new user at the start screen. Every test also fails on a console error,
 * a request that leaves the host, or a serious accessibility finding on its last screen.
 */
export function newUserForEachTest() {
  const user = {};
  let browser;
  let host;
  const open = async () => {
    host = await startHost(user.folder);
    Object.assign(user, await openScreen(browser, host.address));
  };
  const close = async () => {
    const { faults } = user;
    await user.page.context().close();
    await host.stop();
    expect(faults).toEqual([]);
  };
  user.restart = () => close().then(open);
  user.expectAccessible = async () => expect(await user.seriousFindings()).toEqual([]);

  beforeAll(async () => void (browser = await launchBrowser()));
  afterAll(() => browser.close());
  beforeEach(async () => {
    user.folder = scratchFolder();
    await open();
  });
  afterEach(async () => {
    const findings = await user.seriousFindings();
    await close().finally(user.folder.remove);
    expect(findings).toEqual([]);
  });
  return user;
}
