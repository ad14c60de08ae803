import { MediaQuery } from 'svelte/reactivity';
import type { Preferences } from '@shared/preferences';

const systemIsDark = new MediaQuery('prefers-color-scheme: dark');

class Theme {
  choice: NonNullable<Preferences['theme']> = $state('system');
  readonly dark = $derived(this.choice === 'system' ? systemIsDark.current : this.choice === 'dark');
}

export const theme = new Theme();
