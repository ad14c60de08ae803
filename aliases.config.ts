import { fileURLToPath } from 'node:url';

export const aliases: Record<string, string> = {
  '@shared': fileURLToPath(new URL('./src-shared', import.meta.url)),
  '@main': fileURLToPath(new URL('./src-main', import.meta.url)),
};
