import { expect, test } from 'vitest';
import { newUserForEachTest } from '../support/walk';

const user = newUserForEachTest();
const section = (id) => user.page.locator(`[data-section=${id}]`);

test('a regressor forecasts by default, and the buttons of a refusal and a warning apply their remedies', async () => {
  await user.click(/^Pepper/);
  await user.tab('Explore');
  await user.select('Correlate with', 'white');
  await section('cross-correlation').getByText('on the same date').waitFor();

  await user.tab('Models');
  await user.click(/^ARIMA/);
  await user.field('Model text').fill('arima(1,1,0)');
  await user.tab('Mean');
  await user.click('Add a column or series');
  await user.field('Log').check();
  expect(await user.field('Model text').inputValue()).toBe('arima(1,1,0)+x(lag(log(white),1))');
  await user.tab('Estimation');
  await user.field('Forecast steps').fill('3');
  await user.tab('Future values');
  await user.click('Add a scenario');
  await user.expectAccessible();
  await user.click('Fit');
  await user.finished();
  expect(await section('regressors').innerText()).toContain('widens the limits');
  expect(await section('scenarios').innerText()).toContain('white 20% lower');

  await user.click('Edit in the wizard…');
  await user.tab('Future values');
  await user.select('The future of white', 'Type its values');
  await user.page.evaluate(() => navigator.clipboard.writeText('3700\n3800'));
  await user.field('May 1996').press('ControlOrMeta+v');
  await user.click('Fit');
  await section('forecast').getByText('The forecast is conditional').waitFor();
  expect(await section('regressors').innerText()).toMatch(/Jun 1996\s+3800/);
  await user.click('Forecast white too');
  await section('regressors').getByText('widens the limits').waitFor();

  await user.click('Edit in the wizard…');
  await user.tab('Future values');
  await user.select('The future of white', 'Take it from the file');
  await user.click('Fit');
  await user.page.getByRole('alert').getByRole('button', { name: 'Set the horizon to 1' }).click();
  await section('regressors').getByText('already known').waitFor();
});
