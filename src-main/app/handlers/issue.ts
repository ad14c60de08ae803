import { pictureOf } from '@shared/picture-file';
import { Refusal } from '@shared/refusal';
import { issueReport, recordJson, recordReports } from '../../analyses/outlook/record';
import { SavedAnalysis } from '../saved-analysis';
import type { Handlers } from './handler';

export const issueHandlers: Handlers<'issue' | 'record' | 'bulletin'> = {
  'issue.add': (session, { analysisId }) => {
    const issue = new SavedAnalysis(session.project, analysisId).toIssue();
    const standing = session.project.issues.standing(issue.groupId, issue.digest);
    if (standing) return { id: standing.id, repeated: true };
    return { id: session.change(null, ({ issues }) => issues.add(issue)), repeated: false };
  },

  'issue.withdraw': (session, { id, reason }) => session.change(null, ({ issues }) => issues.withdraw(id, reason)),

  'issue.view': ({ project }, { id }) => issueReport(project, id, 'tables'),

  'record.view': ({ project }, { groupId }) => recordReports(project, groupId),

  'record.json': ({ project }, { groupId }) => recordJson(project, groupId),

  'bulletin.get': ({ project }, { groupId }) => project.groups.bulletin(groupId),

  'bulletin.set': (session, { groupId, bulletin }) => {
    if (bulletin.logo && !pictureOf(bulletin.logo))
      throw new Refusal('The logo is not a PNG or JPEG picture. Save it as one.');
    session.change('the change to the bulletin', ({ groups }) => groups.setBulletin(groupId, bulletin));
  },
};
