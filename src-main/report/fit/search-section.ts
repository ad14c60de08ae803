import { tableBlock, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import type { OrderSearch, SearchCandidate } from '../../engine/models/family';
import { numberColumn, textColumn } from './wording';

const MOST_SHOWN = 10;
const CRITERION_NAMES = { aic: 'AIC', aicc: 'AICc', bic: 'BIC' };

function candidateTable(id: string, title: string, candidates: SearchCandidate[]): Table {
  return {
    id,
    title,
    columns: [
      textColumn('Model'),
      numberColumn('Log-likelihood', 2),
      numberColumn('AIC', 2),
      numberColumn('BIC', 2),
      textColumn('Status'),
    ],
    rows: candidates.map(({ model, logLik, aic, bic, status, degenerate }) => [
      model,
      logLik,
      aic,
      bic,
      degenerate ? 'collapsed' : status,
    ]),
    highlight: [...candidates.keys()].filter((row) => candidates[row].chosen),
  };
}

function searchTables({ title, criterion, nObs, candidates, notes }: OrderSearch, index: number): Table[] {
  const score = (candidate: SearchCandidate): number => {
    const value = criterion === 'bic' ? candidate.bic : candidate.aic;
    return candidate.status === 'failed' || candidate.degenerate || Number.isNaN(value) ? Number.MAX_VALUE : value;
  };
  const sorted = candidates.toSorted((a, b) => Number(b.chosen) - Number(a.chosen) || score(a) - score(b));
  const id = `search-${index + 1}`;
  const shown = sorted.length > MOST_SHOWN ? ` The best ${MOST_SHOWN} are shown.` : '';
  const chosenBy = `The first row was chosen by ${CRITERION_NAMES[criterion]} from ${sorted.length}, all on the same ${nObs} observations.${shown}`;
  return [
    {
      ...candidateTable(id, title, sorted.slice(0, MOST_SHOWN)),
      notes: sorted.length > 0 ? [chosenBy, ...notes] : notes,
    },
    ...(shown ? [{ ...candidateTable(`${id}-all`, `${title}: every candidate`, sorted), detail: true }] : []),
  ];
}

export function searchSections(searches: OrderSearch[]): Section[] {
  if (searches.length === 0) return [];
  return [{ id: 'order-search', title: 'Order search', blocks: searches.flatMap(searchTables).map(tableBlock) }];
}
