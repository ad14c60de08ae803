import type { SampleEntry } from '@shared/commands';
import type { SeriesChoice } from '@shared/import/choice';

export interface SampleFile extends SampleEntry {
  file: string;
  seriesName: string;
  choice: SeriesChoice;
}

export const SAMPLES: SampleFile[] = [
  {
    id: 'pepper',
    title: 'Pepper',
    description: 'Monthly European spot prices of black and white pepper, US dollars per ton, 1973–1996',
    credit: 'Franses (1998), through the R package AER',
    file: 'pepper.csv',
    seriesName: 'Black pepper',
    choice: { value: 'black' },
  },
  {
    id: 'orange-juice',
    title: 'Orange juice',
    description: 'Monthly price of frozen orange juice, with producer prices and freezing degree days, 1950–2000',
    credit: 'Stock and Watson (2007), through the R package AER',
    file: 'orange-juice.csv',
    seriesName: 'Frozen orange juice',
    choice: { value: 'price' },
  },
  {
    id: 'wheat',
    title: 'Wheat',
    description: 'Annual index of European wheat prices, 1500–1869',
    credit: 'Beveridge, through the R package tseries',
    file: 'wheat.csv',
    seriesName: 'Wheat price index',
    choice: { value: 'index' },
  },
];
