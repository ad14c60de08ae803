import { Action } from '../../store/history';
import { addGroup, labelsOf, newcomersOf, setMembers } from '../groups';
import type { Handlers } from './handler';

export const groupHandlers: Handlers<'group'> = {
  'group.labels': labelsOf,

  'group.add': (session, input) => addGroup(session, input, new Action('the new group')),

  'group.revise': (session, { id, members }) =>
    setMembers(session, id, members, new Action(`the change to "${session.project.groups.get(id).name}"`)),

  'group.newcomers': (session, { id }) => newcomersOf(session, id),
};
