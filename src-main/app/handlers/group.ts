import { namedMembers } from '@shared/groups';
import { Action } from '../../store/history';
import { addGroup, groupOf, labelsOf, newcomersOf, setMembers } from '../groups';
import type { Handlers } from './handler';

export const groupHandlers: Handlers<'group'> = {
  'group.labels': labelsOf,

  'group.add': (session, input) => addGroup(session, input, new Action('the new group')),

  'group.of': (session, source) => groupOf(session, source, new Action('the new group')),

  'group.revise': (session, input) =>
    setMembers(session, input, new Action(`the change to "${session.project.groups.get(input.id).name}"`)),

  'group.newcomers': (session, { id }) => newcomersOf(session, id),

  'group.overview': ({ project, engines }, { id, settings, first = 0 }) => {
    const group = project.groups.get(id);
    const members = namedMembers(group, project.series.list()).map(({ name, series, error = '' }) =>
      series
        ? { series: { ...project.series.values(series), name, notes: [] }, measure: series.choice.value }
        : { name, error },
    );
    return engines.run('overview', { name: group.name, members, settings, first }, { urgent: true });
  },
};
