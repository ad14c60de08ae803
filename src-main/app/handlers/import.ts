import { join } from 'node:path';
import type { CommandInput, OpenedWorkbook } from '@shared/commands';
import type { AppendSummary } from '@shared/import/interpretation';
import type { SeriesEntry } from '@shared/project';
import { Refusal } from '@shared/refusal';
import type { KeptWorkbook } from '../../jobs/workbook-cache';
import { addSeries, datasetOf, ensureProject } from '../add-series';
import { SAMPLES } from '../samples';
import type { Session } from '../session';
import type { Handlers } from './handler';

const opened = ({ key, fileName }: KeptWorkbook): OpenedWorkbook => ({ workbook: key, fileName });

function seriesOfDataset({ project }: Session, id: number): SeriesEntry[] {
  return project.series.list().filter(({ datasetId }) => datasetId === id);
}

function merge(
  session: Session,
  { id, workbook, onConflict }: CommandInput<'dataset.append'>,
): Promise<{ summary: AppendSummary; merged: KeptWorkbook }> {
  const { project, workbooks } = session;
  const options = { choice: seriesOfDataset(session, id)[0]?.choice, onConflict };
  return workbooks.ask('append', project.datasets.get(id).workbook, {
    newer: workbooks.draft(workbook).packed,
    options,
  });
}

export const importHandlers: Handlers<'import' | 'dataset'> = {
  'import.file': async ({ workbooks }, input) => opened(await workbooks.open('openFile', input)),

  'import.paste': async ({ workbooks }, { text }) =>
    opened(await workbooks.open('openText', { text, fileName: 'Pasted cells.tsv' })),

  'import.sample': async (session, input) => {
    const sample = SAMPLES.find(({ id }) => id === input.sample);
    if (!sample) throw new Refusal(`There is no sample "${input.sample}". Choose ${SAMPLES.map(({ id }) => id)}.`);
    const path = join(session.host.resourcesFolder, 'samples', sample.file);
    const { key } = await session.workbooks.open('openFile', { path });
    const note = `${sample.description}. Source: ${sample.credit}.`;
    return addSeries(session, { workbook: key, choice: sample.choice, name: sample.seriesName }, { note });
  },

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

  'dataset.previewAppend': async (session, input) => (await merge(session, input)).summary,

  // Every series is taken again before anything is written, so the append happens whole or not at all.
  'dataset.append': async (session, input) => {
    const merged = session.workbooks.keep((await merge(session, input)).merged);
    const revisions = await Promise.all(
      seriesOfDataset(session, input.id).map(async ({ id, name, choice }) => {
        const series = await session.workbooks.ask('extract', merged.key, { choice }).catch((error: unknown) => {
          if (!(error instanceof Refusal)) throw error;
          throw new Refusal(`Nothing was appended, because "${name}" could no longer be read. ${error.message}`);
        });
        return { id, choice, series };
      }),
    );
    session.change(`the rows appended to "${session.project.datasets.get(input.id).name}"`, (project) => {
      project.datasets.replaceWorkbook(input.id, merged);
      for (const { id, choice, series } of revisions) project.series.revise(id, choice, series);
    });
  },
};
