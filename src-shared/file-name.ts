/** A name that every file system accepts, from text that a user chose. */
export function safeFileName(text: string): string {
  const cleaned = [...text.replace(/[\p{Cc}<>:"/\\|?*]+/gu, ' ').replace(/\s+/g, ' ')].slice(0, 60).join('');
  const trimmed = cleaned.replace(/^[. ]+|[. ]+$/g, '');
  const reservedByWindows = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(trimmed);
  return trimmed === '' || reservedByWindows ? `Agrivol ${trimmed}`.trim() : trimmed;
}

export function withoutExtension(fileName: string): string {
  return fileName.replace(/(?<=.)\.[^.\s]*$/, '');
}
