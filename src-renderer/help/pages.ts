// The pages of the manual, in reading order, and the search through them.

import { withoutExtension } from '@shared/file-name';
import { definitionNamed, FAMILY_NAMES } from '@shared/model/spec';

const SOURCES = import.meta.glob<string>('../../docs/manual/*.md', { query: '?raw', import: 'default', eager: true });

const JOBS = [
  'installing',
  'first-forecast',
  'monthly-outlook',
  'volatility-paper',
  'published-analyses',
  'market-integration',
  'growth',
];
const TOPICS = [
  'importing',
  'appending',
  'groups',
  'diagnostics',
  'choosing-a-model',
  'forecasting',
  'regressors',
  'exporting',
  'projects',
];
const FOR_SCRIPTS = ['command-line'];

export interface Page {
  name: string;
  title: string;
  text: string;
}

export interface Hit {
  /** `page#section`, as a Help button names it. */
  place: string;
  title: string;
  page: string;
}

export const PAGES = new Map(
  Object.entries(SOURCES).map(([path, text]): [string, Page] => {
    const name = withoutExtension(path.slice(path.lastIndexOf('/') + 1));
    return [name, { name, text, title: /^# (.*)/m.exec(text)?.[1] ?? name }];
  }),
);

const pagesNamed = (names: string[]): Page[] => [...new Set(names)].flatMap((name) => PAGES.get(name) ?? []);
const placed = new Set([...JOBS, ...TOPICS, ...FOR_SCRIPTS]);
const modelPages = FAMILY_NAMES.map((name) => definitionNamed(name).manualPage.split('#')[0]);

/** A page that has no other place is among the models. */
export const PARTS = [
  { title: 'Jobs', pages: pagesNamed(JOBS) },
  { title: 'Reference', pages: pagesNamed(TOPICS) },
  { title: 'Models', pages: pagesNamed([...modelPages, ...PAGES.keys()].filter((name) => !placed.has(name))) },
  { title: 'For scripts', pages: pagesNamed(FOR_SCRIPTS) },
];

/** As GitHub names a heading, so that a link works in both places. */
export const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} -]/gu, '')
    .replaceAll(' ', '-');

const folded = (text: string): string =>
  text.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '').replace(/[–-]/g, ' ');

export const SECTIONS = PARTS.flatMap(({ pages }) => pages).flatMap((page) =>
  page.text.split(/^(?=#+ )/m).map((text) => {
    const title = /^#+ (.*)/.exec(text)?.[1] ?? page.title;
    return {
      place: `${page.name}#${anchorOf(title)}`,
      title: title.replaceAll('`', ''),
      page: page.title,
      text: folded(text),
    };
  }),
);

/** The sections that hold every word: first those that have them in their title, then those that use them most. */
export function searchManual(query: string): Hit[] {
  const words = folded(query).split(/\s+/).filter(Boolean);
  const weight = ({ title, text }: (typeof SECTIONS)[number]): number =>
    words.reduce((total, word) => total + (folded(title).includes(word) ? 100 : 0) + text.split(word).length, 0);
  return SECTIONS.filter(({ text }) => words.every((word) => text.includes(word))).sort(
    (a, b) => weight(b) - weight(a),
  );
}
