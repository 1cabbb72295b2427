/** @param {number} milliseconds */
export const pause = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));

/**
 * Runs `work` when asked, but one at a time, and once more however many asked meanwhile. It rests between runs for as
 * long as the last one took, so that drawing never takes more than half of a worker from the solve.
 * @param {() => Promise<unknown>} work @param {boolean} rests
 * @returns {() => Promise<unknown>} Settles once a run that began after the call is over.
 */
export function latest(work, rests = true) {
  /** @type {Promise<unknown>} */
  let rested = Promise.resolve();
  /** @type {Promise<unknown> | undefined} */
  let next;
  return () => {
    if (!next) {
      let began = 0;
      next = rested.then(() => {
        [next, began] = [undefined, performance.now()];
        return work();
      });
      const rest = () => rests && pause(performance.now() - began);
      rested = next.then(rest, rest);
    }
    return next;
  };
}
