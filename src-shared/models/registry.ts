import { arfima } from './arfima';
import { arima } from './arima';
import { auto } from './auto';
import { ets } from './ets';
import { garch } from './garch';
import { mixture } from './mixture';
import { naive } from './naive';
import { nnar } from './nnar';
import { structural } from './structural';
import { sv } from './sv';
import { theta } from './theta';

/** Every family, in the order that the screens offer them. `FamilyName` and `ModelSpec` follow from it. */
export const DEFINITIONS = {
  auto,
  arima,
  structural,
  arfima,
  garch,
  sv,
  mixture,
  ets,
  theta,
  nnar,
  naive,
};
