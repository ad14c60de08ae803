/** What an open project holds, in the few numbers that show whether it was read whole. */
export async function savedNumbers({ invoke, tree }) {
  const { datasets, series, groups, analyses, issues } = tree();
  const fits = [];
  for (const { id, name, outOfDate } of analyses) {
    for (const { position, label, error } of await invoke('analysis.members', { id })) {
      const { logLik, forecast, accuracy } = error === null ? await invoke('analysis.json', { id, position }) : {};
      fits.push({ name, outOfDate, label, error, logLik, upper: forecast?.at?.(-1)?.upper, crps: accuracy?.crps });
    }
  }
  return {
    datasets: datasets.map(({ name, rows }) => ({ name, rows })),
    series: series.map(({ name, outline }) => ({ name, count: outline.count })),
    fits,
    // Format 1 had neither.
    groups: groups.length > 0 ? groups : undefined,
    issued: issues.length > 0 ? (await invoke('record.json', {})).forecasts : undefined,
  };
}
