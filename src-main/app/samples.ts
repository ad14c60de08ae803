import { join } from 'node:path';
import type { SampleEntry } from '@shared/commands';
import type { SeriesChoice } from '@shared/import/choice';
import { Refusal } from '@shared/refusal';
import { Action } from '../store/history';
import { addSeries, datasetOf, ensureProject } from './add-series';
import { addGroup } from './groups';
import type { Session } from './session';

export interface SampleFile extends SampleEntry {
  file: string;
  name: string;
  choice: SeriesChoice;
  /** The column that names the series of a group. */
  by?: string;
}

export const SAMPLES: SampleFile[] = [
  {
    id: 'pepper',
    title: 'Pepper',
    description: 'Monthly European spot prices of black and white pepper, US dollars per ton, 1973–1996',
    credit: 'Franses (1998), through the R package AER',
    file: 'pepper.csv',
    opens: 'series',
    name: 'Black pepper',
    choice: { value: 'black' },
  },
  {
    id: 'orange-juice',
    title: 'Orange juice',
    description: 'Monthly price of frozen orange juice, with producer prices and freezing degree days, 1950–2000',
    credit: 'Stock and Watson (2007), through the R package AER',
    file: 'orange-juice.csv',
    opens: 'series',
    name: 'Frozen orange juice',
    choice: { value: 'price' },
  },
  {
    id: 'wheat',
    title: 'Wheat',
    description: 'Annual index of European wheat prices, 1500–1869',
    credit: 'Beveridge, through the R package tseries',
    file: 'wheat.csv',
    opens: 'series',
    name: 'Wheat price index',
    choice: { value: 'index' },
  },
  {
    id: 'markets',
    title: 'Six markets (simulated)',
    description: 'Made-up monthly onion prices and arrivals in six made-up markets, 2010–2024',
    credit: 'Simulated by Agrivol; not real data',
    file: 'simulated-markets.csv',
    opens: 'group',
    name: 'Simulated onion markets',
    choice: { value: 'Price (Rs/quintal)' },
    by: 'Market',
  },
];

/** The sample's series or group. Opening it again gives the one that is there. */
export async function openSample(session: Session, id: string): Promise<number> {
  const sample = SAMPLES.find((each) => each.id === id);
  if (!sample) throw new Refusal(`There is no sample "${id}". Choose ${SAMPLES.map((each) => each.id)}.`);
  const { name, choice, by } = sample;
  const path = join(session.host.resourcesFolder, 'samples', sample.file);
  const { key: workbook } = await session.workbooks.open('openFile', { path });
  const note = `${sample.description}. Source: ${sample.credit}.`;
  if (by === undefined) return addSeries(session, { workbook, choice, name }, { note });

  await ensureProject(session, workbook);
  const action = new Action(`the import of "${name}"`);
  const datasetId = session.change(action, (project) => {
    const dataset = datasetOf(session, project, workbook);
    project.describe({ kind: 'dataset', id: dataset }, { note });
    return dataset;
  });
  const same = session.project.groups
    .list()
    .find((group) => group.name === name && group.source?.datasetId === datasetId);
  return same?.id ?? addGroup(session, { name, source: { datasetId, choice, by } }, action);
}
