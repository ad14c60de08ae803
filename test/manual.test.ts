import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { anchorOf, PAGES, SECTIONS } from '../src-renderer/help/pages';
import { ROOT } from './support/product';

const filesIn = (folder, pattern) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((file) => pattern.test(file))
    .map((file) => join(ROOT, folder, file));
const matchesIn = (file, pattern) => [...readFileSync(file, 'utf8').matchAll(pattern)].map((match) => match[1]);

test('every Help button names a page or a section that exists', () => {
  const files = [...filesIn('src-renderer', /\.(svelte|ts)$/), ...filesIn('src-shared', /\.ts$/)];
  const named = files.flatMap((file) => matchesIn(file, /manualPage(?:=|: | = )["']([^"']+)["']/g));
  const places = new Set([...PAGES.keys(), ...SECTIONS.map(({ place }) => place)]);
  expect(named.length).toBeGreaterThan(15);
  expect(named.filter((place) => !places.has(place))).toEqual([]);
});

test('every link in the docs leads to a page, and to a heading that it has', () => {
  const broken = [join(ROOT, 'README.md'), ...filesIn('docs', /\.md$/)].flatMap((file) =>
    matchesIn(file, /\]\((?!http)([^) ]*(?:\.\w+|#[^) ]+))\)/g)
      .filter((link) => {
        const [path, anchor] = link.split('#');
        const target = path ? join(dirname(file), path) : file;
        return (
          !existsSync(target) ||
          (anchor &&
            !matchesIn(target, /^#+ (.*)/gm)
              .map(anchorOf)
              .includes(anchor))
        );
      })
      .map((link) => `${file}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test('only the page for scripts names a flag or a command', () => {
  const offending = [...PAGES.values()].filter(
    ({ name, text }) => name !== 'command-line' && /[ `]--[a-z]|npm |agrivol [a-z]+ /.test(text),
  );
  expect(offending.map(({ name }) => name)).toEqual([]);
});
