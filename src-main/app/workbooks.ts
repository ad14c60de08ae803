import { Refusal } from '@shared/refusal';
import type { Pool, RunOptions } from '../jobs/pool';
import { Recent } from '../jobs/recent';
import type { Extracted, Wanted } from '../jobs/sheet-tasks';
import type { TaskInput, TaskOutput } from '../jobs/tasks';
import type { KeptWorkbook, Loaded } from '../jobs/workbook-cache';

type WorkbookTask = 'rows' | 'preview' | 'extract' | 'extractEach' | 'labels' | 'append';
type ValueOf<Name extends WorkbookTask> = Exclude<TaskOutput<Name>, string>['value'];

const MOST_DRAFTS = 3;
const SERIES_AT_ONCE = 250;

/** Workbooks are parsed and held in reader processes; this side keeps only their packed bytes. */
export class Workbooks {
  private readonly drafts = new Recent<KeptWorkbook>(MOST_DRAFTS);
  private reading = new AbortController();

  constructor(
    private readonly readers: Pool,
    private readonly stored: (key: string) => Uint8Array | undefined,
  ) {}

  /** Ends what `open` and `ask` are doing, unless they were given a signal of their own. */
  cancel(): void {
    this.reading.abort();
    this.reading = new AbortController();
  }

  async open<Name extends 'openFile' | 'openText'>(task: Name, input: TaskInput<Name>): Promise<KeptWorkbook> {
    return this.keep(await this.readers.run(task, input, { signal: this.reading.signal, urgent: true }));
  }

  /** Holds a workbook that is not in the project yet. */
  keep(draft: KeptWorkbook): KeptWorkbook {
    this.drafts.set(draft.key, draft);
    return draft;
  }

  draft(key: string): KeptWorkbook {
    const draft = this.drafts.get(key);
    if (!draft) throw new Refusal('That spreadsheet is no longer open. Open it again.');
    return draft;
  }

  async ask<Name extends WorkbookTask>(
    task: Name,
    key: string,
    input: Omit<TaskInput<Name>, 'workbook'>,
    options: RunOptions = { signal: this.reading.signal },
  ): Promise<ValueOf<Name>> {
    const attempt = (packed?: Uint8Array): Promise<Loaded<ValueOf<Name>>> =>
      this.readers.run(task, { ...input, workbook: { key, packed } } as TaskInput<Name>, options);
    let answer = await attempt();
    while (answer === 'workbook-needed') answer = await attempt(this.stored(key) ?? this.draft(key).packed);
    return answer.value;
  }

  /** Many series of one workbook, each beside what asked for it, a few hundred at a time. */
  async *extractEach<Asked extends Wanted>(key: string, asked: Asked[]): AsyncGenerator<[Asked, Extracted][]> {
    for (let start = 0; start < asked.length; start += SERIES_AT_ONCE) {
      const chunk = asked.slice(start, start + SERIES_AT_ONCE);
      const wanted = chunk.map(({ choice, regressors }) => ({ choice, regressors }));
      const extracted = await this.ask('extractEach', key, { wanted });
      yield chunk.map((each, index) => [each, extracted[index]]);
    }
  }
}
