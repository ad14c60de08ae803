import { createHash } from 'node:crypto';
import type { Database } from 'better-sqlite3';
import type { Bulletin } from '@shared/bulletin';
import { seriesIdsOf, type GroupEntry, type GroupMember } from '@shared/groups';
import { Refusal } from '@shared/refusal';
import type { Columns, Rows } from './rows';
import { statement } from './statements';
import { fromStored, storedType, toStored } from './stored-type';

export interface Membership extends Pick<GroupEntry, 'source' | 'members'> {
  /** The series of its table that were left out, as opposed to those that came later. */
  declined: string[];
}

const MEMBERSHIP = storedType<Membership>('membership', 1);
const BULLETIN = storedType<Bulletin>('bulletin', 1);

interface GroupRow {
  id: number;
  name: string;
  note: string;
  deleted: number;
  membership: string;
}

/** Saved, ordered choices of series. */
export class Groups {
  constructor(
    private readonly database: Database,
    private readonly rows: Rows,
  ) {}

  list(): GroupEntry[] {
    const rows = statement<GroupRow>(
      this.database,
      'SELECT id, name, note, membership FROM groups WHERE NOT deleted ORDER BY id',
    ).all();
    return rows.map((row) => {
      const { source, members } = this.membershipOf(row);
      return { id: row.id, name: row.name, note: row.note, source, members };
    });
  }

  get(id: number): GroupEntry & Membership {
    const row = this.rows.read<GroupRow>({ kind: 'group', id });
    if (row.deleted) throw new Refusal('That group is no longer in the project. Choose another.');
    return { id, name: row.name, note: row.note, ...this.membershipOf(row) };
  }

  add(name: string, membership: Membership): number {
    return this.rows.insert('group', { name, ...this.columns(membership) });
  }

  revise(id: number, membership: Membership): void {
    this.rows.update({ kind: 'group', id }, this.columns(membership));
  }

  nameOf(id: number): string {
    return this.rows.read<GroupRow>({ kind: 'group', id }).name;
  }

  bulletin(id: number): Bulletin {
    const { bulletin } = this.rows.read<{ bulletin: string | null }>({ kind: 'group', id });
    return bulletin === null ? {} : fromStored(BULLETIN, bulletin);
  }

  setBulletin(id: number, bulletin: Bulletin): void {
    this.rows.update({ kind: 'group', id }, { bulletin: toStored(BULLETIN, bulletin) });
  }

  noteRenamed(seriesId: number): void {
    const isIt = (member: GroupMember): boolean => 'seriesId' in member && member.seriesId === seriesId;
    for (const { id, members } of this.list().filter((group) => group.members.some(isIt))) {
      const marked = members.map((member) => (isIt(member) ? { ...member, renamed: true as const } : member));
      this.revise(id, { ...this.get(id), members: marked });
    }
  }

  /** Without the series, or the table, that have been deleted since. */
  private membershipOf(row: GroupRow): Membership {
    const { source, members, declined } = fromStored(MEMBERSHIP, row.membership);
    const ids = (sql: string): Set<number> => new Set(statement<number>(this.database, sql).pluck().all());
    const series = ids('SELECT id FROM live_series');
    const hasTable = source !== null && ids('SELECT id FROM datasets WHERE NOT deleted').has(source.datasetId);
    return {
      source: hasTable ? source : null,
      members: members.filter((member) => ('seriesId' in member ? series.has(member.seriesId) : hasTable)),
      declined,
    };
  }

  private columns({ source, members, declined }: Membership): Columns {
    return {
      membership: toStored(MEMBERSHIP, { source, members, declined }),
      fingerprint: createHash('sha256').update(seriesIdsOf({ members }).join()).digest('hex'),
    };
  }
}
