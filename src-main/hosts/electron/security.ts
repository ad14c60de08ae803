import { app, protocol, session, type IpcMainInvokeEvent } from 'electron';
import { pageFile } from '../page-files';

const SCHEME = 'agrivol';
export const PAGE_URL = `${SCHEME}://app/`;
const LOCAL_SCHEMES = [`${SCHEME}:`, 'blob:', 'data:', 'devtools:'];

/** Must run before the application is ready. The page has an origin of its own, and none of the powers of file://. */
export function prepareSecurity(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
}

export function servePage(folder: string): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = url.startsWith(PAGE_URL) && (await pageFile(folder, new URL(url).pathname.slice(1)));
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
}

export function closeSessionToTheOutside(): void {
  const { defaultSession } = session;
  const allowed = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  defaultSession.setPermissionRequestHandler((_contents, permission, answer) => answer(allowed(permission)));
  defaultSession.setPermissionCheckHandler((_contents, permission) => allowed(permission));
  // The spell checker would download its dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) => {
    answer({ cancel: !LOCAL_SCHEMES.some((scheme) => url.startsWith(scheme)) });
  });
}

export function isFromPage({ senderFrame }: IpcMainInvokeEvent): boolean {
  return senderFrame !== null && senderFrame.parent === null && senderFrame.url.startsWith(PAGE_URL);
}
