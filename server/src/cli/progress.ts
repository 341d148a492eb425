import type { Progress } from '../files/progress.ts';

/** A shorter scan shows no progress, since nobody could read it in time. */
const QUIET_MILLISECONDS = 700;
const REDRAW_MILLISECONDS = 100;
const CLEAR_LINE = '\r\x1b[K';

export function showProgress(silent = false): { update?(progress: Progress): void; clear(): void } {
  if (silent || !process.stderr.isTTY || process.env.TERM === 'dumb') return { clear() {} };
  let nextDraw = performance.now() + QUIET_MILLISECONDS;
  let isDrawn = false;
  return {
    update({ done, total }) {
      if (performance.now() < nextDraw) return;
      [nextDraw, isDrawn] = [performance.now() + REDRAW_MILLISECONDS, true];
      process.stderr.write(
        CLEAR_LINE + (done < total ? `Reading files: ${done} of ${total}` : `Following the code in ${total} files`),
      );
    },
    clear() {
      if (isDrawn) process.stderr.write(CLEAR_LINE);
    },
  };
}
