import { resolve } from 'node:path';
import { timeToJson } from '@shared/calendar';
import type { Invoke, JsonObject } from '@shared/commands';
import { APPEND_FLAGS } from '@shared/flags';
import { type AppendDecisions, appendDecisionsSchema, type AppendSummary } from '@shared/import/append';
import { accountBlocks, appendReport, appendText, MOST_ROWS_SHOWN } from '@shared/import/append-report';
import { quotedList } from '@shared/import/phrases';
import { readFlags, type Options } from './options';
import { named, treeOf } from './subject';
import { printJson, printTables, warn } from './terminal';

export interface AppendOptions extends Options {
  file?: string;
  dataset?: string;
  dryRun?: boolean;
}

function appendJson({ added, unchanged, conflicts, series, doubts, warnings }: AppendSummary): JsonObject {
  const general = [...doubts, ...warnings];
  return {
    added,
    unchanged,
    conflicts,
    series: series.map((each) => ({
      name: each.name,
      added: each.added,
      revised: each.revised,
      last: timeToJson(each.calendar, each.last),
      grew: !each.reason,
      reason: each.reason ? appendText(each.reason) : null,
      reasonCode: each.reason?.code ?? null,
      warnings: each.warnings.map(appendText),
      warningCodes: each.warnings.map(({ code }) => code),
    })),
    warnings: general.map(appendText),
    warningCodes: general.map(({ code }) => code),
  };
}

/** The flags that would settle things otherwise. */
function otherWays(summary: AppendSummary, given: AppendDecisions, { json, dryRun }: AppendOptions): string[] {
  const { series, conflicts, admissible, extendable, possibleSheets } = summary;
  const [isDone, isTruncated] = [!dryRun, !json && Math.max(series.length, conflicts.length) > MOST_ROWS_SHOWN];
  const kept = admissible.filter((column) => !given.admit?.includes(column));
  return [
    conflicts.some(({ taken }) => !taken) &&
      "To take the new file's values, append it again with --conflicts take-new.",
    extendable && !given.extend && 'To let series with a fixed end grow, append the file again with --extend.',
    kept.length > 0 &&
      (isDone
        ? `To take in the rows with a new ${quotedList(kept)}, remove that filter from the series in the application.`
        : `To take in the rows with a new ${quotedList(kept)}, give --admit with that column.`),
    isTruncated && 'With --json, every series and conflict is listed.',
    possibleSheets.length > 0 && `The file could extend ${quotedList(possibleSheets)}. Say which with --sheet.`,
  ].filter((each) => each !== false);
}

export async function appendFile(invoke: Invoke, path: string, options: AppendOptions): Promise<void> {
  const { file = '', encoding, dryRun = false } = options;
  const decisions = readFlags(options, APPEND_FLAGS, appendDecisionsSchema, { onConflict: 'keep-old' });
  const { workbook, fileName } = await invoke('import.file', { path: resolve(file), encoding });
  await invoke('project.open', { path, readOnly: dryRun });
  const { id, name } = named((await treeOf(invoke)).datasets, options.dataset, '--dataset');
  const summary = await invoke(dryRun ? 'dataset.previewAppend' : 'dataset.append', { id, workbook, ...decisions });
  if (options.json) {
    warn(
      accountBlocks(summary, !dryRun).flatMap((block) =>
        block.kind === 'text' && block.tone === 'warning' ? block.text : [],
      ),
    );
    printJson({ dataset: name, ...appendJson(summary) });
  } else printTables(appendReport(`${dryRun ? 'Appending' : 'Appended'} ${fileName} to ${name}`, summary, !dryRun));
  warn([...summary.doubts.map(appendText), ...otherWays(summary, decisions, options)]);
}
