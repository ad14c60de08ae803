import { writeFileSync } from 'node:fs';
import { test } from 'vitest';
import { newUserForEachTest } from '../support/walk';

const user = newUserForEachTest();

test('a damaged project offers its backup, which opens with the work in it', async () => {
  await user.click(/^Pepper/);
  await user.menu('Project', /^Close/);
  await user.button(/pepper\.agrivol/).waitFor();
  writeFileSync(user.folder.file('projects/pepper.agrivol'), 'not a project any more');
  await user.click(/pepper\.agrivol/);
  await user.click('Restore the backup');
  await user.page.getByText(/The damaged file is kept as "pepper \(damaged/).waitFor();
  await user.treeItem(/^Black pepper/).waitFor();
});
