import type { OpenedWorkbook } from '@shared/commands';
import type { KeptWorkbook } from '../../jobs/workbook-cache';
import { datasetOf, ensureProject } from '../add-series';
import { append, previewAppend } from '../append';
import { openSample } from '../samples';
import type { Handlers } from './handler';

const opened = ({ key, fileName }: KeptWorkbook): OpenedWorkbook => ({ workbook: key, fileName });

export const importHandlers: Handlers<'import' | 'dataset'> = {
  'import.file': async ({ workbooks }, input) => opened(await workbooks.open('openFile', input)),

  'import.paste': async ({ workbooks }, { text }) =>
    opened(await workbooks.open('openText', { text, fileName: 'Pasted cells.tsv' })),

  'import.sample': (session, { sample }) => openSample(session, sample),

  'import.cancel': ({ workbooks }) => workbooks.cancel(),

  'import.rows': async ({ workbooks }, { workbook, ...range }) => ({
    start: range.start,
    rows: await workbooks.ask('rows', workbook, range),
  }),

  'import.preview': ({ workbooks }, { workbook, choice }) => workbooks.ask('preview', workbook, { choice }),

  'dataset.add': async (session, { workbook }) => {
    await ensureProject(session, workbook);
    return session.change('the import', (project) => datasetOf(session, project, workbook));
  },

  'dataset.previewAppend': previewAppend,

  'dataset.append': append,
};
