import type { MeanSpec } from '@shared/systems';
import type { MeanSystem } from './system';
import { varSystem } from './var';
import { vecmSystem } from './vecm';

const SYSTEMS: { [Kind in MeanSpec['kind']]: MeanSystem<Extract<MeanSpec, { kind: Kind }>> } = {
  var: varSystem,
  vecm: vecmSystem,
};

export function systemOf({ kind }: MeanSpec): MeanSystem {
  return SYSTEMS[kind];
}
