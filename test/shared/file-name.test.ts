import { expect, test } from 'vitest';
import { safeFileName } from '@shared/file-name';

test.each([
  ['Modal Price (Rs./Quintal)', 'Modal Price (Rs. Quintal)'],
  ['../../secret', 'secret'],
  ['लासलगाव: कांदा?', 'लासलगाव कांदा'],
  ['CON', 'Agrivol CON'],
  ['...', 'Agrivol'],
])('%s is saved as %s', (text, name) => {
  expect(safeFileName(text)).toBe(name);
});
