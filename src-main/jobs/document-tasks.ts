import type { Figure } from '@shared/report/chart';
import type { Report } from '@shared/report/report';

export async function workbook(reports: Report[]): Promise<Uint8Array> {
  const { writeWorkbook } = await import('../sheets/write/workbook');
  return writeWorkbook(reports);
}

export async function word({
  report,
  figures,
}: {
  report: Report | Report[];
  figures?: Figure[];
}): Promise<Uint8Array> {
  const { writeWordReport } = await import('../sheets/write/word');
  return writeWordReport(report, figures);
}
