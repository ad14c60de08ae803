/** Reports how much of a job is done, from 0 to 1, and what it is doing. */
export type Progress = (fraction: number, activity?: string) => void;

/** The progress of one stage, which spans `from` to `to` of the whole job. */
export function stage(progress: Progress | undefined, from: number, to: number): Progress {
  return (fraction, activity) => progress?.(from + fraction * (to - from), activity);
}

/** For work of unknown length: call the result after each piece. Half is reported done after the `usual` number. */
export function byPieces(progress: Progress | undefined, usual: number, activity?: string): () => void {
  let done = 0;
  return () => progress?.(++done / (done + usual), activity);
}
