import { note, tableBlock, type Block, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { informationCriterion } from '../../../engine/math/statistics';
import type { OrderSearch, SearchCandidate } from '../../../engine/family';
import { noteText } from '../../../report/note-wording';
import { CRITERION_NAMES, numberColumn, textColumn } from '../../../report/wording';

const MOST_SHOWN = 10;

/** The AIC, or the AICc where that decided the search. */
function akaike({ criterion, nObs }: OrderSearch, { logLik, aic }: SearchCandidate): number {
  return criterion === 'aicc' ? informationCriterion('aicc', logLik, Math.round(aic / 2 + logLik), nObs) : aic;
}

function candidateTable(id: string, title: string, search: OrderSearch, candidates: SearchCandidate[]): Table {
  return {
    id,
    title,
    columns: [
      textColumn('Model'),
      numberColumn('Log-likelihood', 2),
      numberColumn(search.criterion === 'aicc' ? 'AICc' : 'AIC', 2),
      numberColumn('BIC', 2),
      textColumn('Status'),
    ],
    rows: candidates.map((candidate) => [
      candidate.model,
      candidate.logLik,
      akaike(search, candidate),
      candidate.bic,
      candidate.degenerate ? 'collapsed' : candidate.status,
    ]),
    highlight: [...candidates.keys()].filter((row) => candidates[row].chosen),
  };
}

function searchTables(search: OrderSearch, index: number): Table[] {
  const { title, criterion, nObs, candidates, notes } = search;
  const score = (candidate: SearchCandidate): number => {
    const value = criterion === 'bic' ? candidate.bic : akaike(search, candidate);
    return candidate.status === 'failed' || candidate.degenerate || Number.isNaN(value) ? Number.MAX_VALUE : value;
  };
  const sorted = candidates.toSorted((a, b) => Number(b.chosen) - Number(a.chosen) || score(a) - score(b));
  const id = `search-${index + 1}`;
  const shown = sorted.length > MOST_SHOWN ? ` The best ${MOST_SHOWN} are shown.` : '';
  const chosenBy = `The first row was chosen by ${CRITERION_NAMES[criterion]} from ${sorted.length}, all on the same ${nObs} observations.${shown}`;
  return [
    {
      ...candidateTable(id, title, search, sorted.slice(0, MOST_SHOWN)),
      notes: [chosenBy, ...notes.map(noteText)],
    },
    ...(shown ? [{ ...candidateTable(`${id}-all`, `${title}: every candidate`, search, sorted), detail: true }] : []),
  ];
}

/** Differencing alone is decided by tests, and has no candidates to list. */
function searchBlocks(search: OrderSearch, index: number): Block[] {
  return search.candidates.length > 0
    ? searchTables(search, index).map(tableBlock)
    : search.notes.map(noteText).map(note);
}

export function searchSections(searches: OrderSearch[]): Section[] {
  if (searches.length === 0) return [];
  return [{ id: 'order-search', title: 'Order search', blocks: searches.flatMap(searchBlocks) }];
}
