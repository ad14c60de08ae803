import { clipboardForms } from '@shared/report/clipboard';
import type { Table } from '@shared/report/table';

/** Goes through the copy event: navigator.clipboard needs a permission, and may strip what Excel reads. */
export function copyTable(table: Table): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.preventDefault();
    for (const [type, text] of Object.entries(clipboardForms(table))) event.clipboardData?.setData(type, text);
  };
  document.addEventListener('copy', fill);
  const copied = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  return copied;
}
