import '@fontsource-variable/inter';
import '@fontsource-variable/noto-sans-devanagari';
import './styles/theme.css';
import './styles/controls.css';
import { mount } from 'svelte';
import App from './App.svelte';
import { openPath, runMenuAction } from './actions';
import { invoke, listen } from './bridge/transport';
import { app } from './state/app.svelte';
import { CommandError, notifyError } from './state/notices.svelte';

// Actions do not catch: whatever a command refuses ends here, as a notice.
window.addEventListener('unhandledrejection', (event) => {
  notifyError(event.reason);
  if (event.reason instanceof CommandError) event.preventDefault();
  else log(event.reason);
});
window.addEventListener('error', (event) => event.error && log(event.error));

function log(error: unknown): void {
  const message = String((error as Error)?.stack ?? error).slice(0, 20_000);
  invoke('app.logError', { message }).catch(() => undefined);
}

await app.load();
mount(App, { target: document.body });
listen((event) => {
  if (event.kind === 'menu') void runMenuAction(event.action);
  else if (event.kind === 'open') void openPath(event.path);
  else if (event.kind === 'unsaved') notifyError(event.message);
  else app.apply(event);
}, app);
