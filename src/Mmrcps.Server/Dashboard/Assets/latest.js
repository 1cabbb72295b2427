import { pause } from './dom.js';

/**
 * Runs `work` when asked, but one at a time, and once more however many asked meanwhile. It rests between runs for as
 * long as the last one took, so that drawing never takes more than half of a worker from the solve.
 * @param {() => Promise<void>} work
 * @returns {() => Promise<void>} Settles once a run that began after the call is over.
 */
export function latest(work) {
  /** @type {Promise<unknown>} */
  let rested = Promise.resolve();
  /** @type {Promise<void> | undefined} */
  let next;
  return () => {
    if (!next) {
      let began = 0;
      next = rested.then(() => {
        [next, began] = [undefined, performance.now()];
        return work();
      });
      const rest = () => pause(performance.now() - began);
      rested = next.then(rest, rest);
    }
    return next;
  };
}
