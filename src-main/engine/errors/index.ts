import type { ErrorLawName } from '@shared/model/spec';
import type { ErrorLaw } from './error-law';
import { ged } from './ged';
import { normal } from './normal';
import { skewed, student } from './student';

const LAWS: Record<ErrorLawName, ErrorLaw> = { normal, t: student, ged, skewt: skewed };

export function errorLaw(name: ErrorLawName): ErrorLaw {
  return LAWS[name];
}
