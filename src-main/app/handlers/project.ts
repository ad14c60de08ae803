import { resolve } from 'node:path';
import type { Item } from '@shared/items';
import { Action } from '../../store/history';
import { createInPlaceOf, restoreBackup } from '../replace-project';
import type { Session } from '../session';
import type { Handlers } from './handler';

const quotedName = (session: Session, item: Item): string => `"${session.project.nameOf(item)}"`;

export const projectHandlers: Handlers<'project' | 'item'> = {
  'project.create': (session, { name = 'Project', path }) =>
    path === undefined ? session.create(name) : session.open(resolve(path), 'create'),

  'project.replace': (session, { path }) => createInPlaceOf(session, resolve(path)),

  'project.restore': (session, { path }) => restoreBackup(session, resolve(path)),

  'project.createTemporary': (session) => session.open('', 'create'),

  'project.open': (session, { path, readOnly }) => session.open(resolve(path), readOnly ? 'read' : 'write'),

  'project.close': (session) => session.closeProject(),

  'project.copy': ({ project }) => project.copy(),

  'project.undo': (session, { action }) => {
    session.project.undo(action);
    session.announce();
  },

  'project.redo': (session) => {
    session.project.redo();
    session.announce();
  },

  'item.rename': (session, { item, name }) =>
    session.change(`the renaming of ${quotedName(session, item)}`, (project) => project.describe(item, { name })),

  'item.annotate': (session, { item, note }) =>
    session.change(`the note on ${quotedName(session, item)}`, (project) => project.describe(item, { note })),

  'item.duplicate': (session, { item }) =>
    session.change(`the copy of ${quotedName(session, item)}`, (project) => project.duplicate(item)),

  'item.delete': (session, { item }) => {
    const action = new Action(`the deletion of ${quotedName(session, item)}`);
    session.change(action, (project) => project.remove(item));
    return action.id;
  },
};
