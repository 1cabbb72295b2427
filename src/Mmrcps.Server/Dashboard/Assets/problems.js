// Says why a call failed: beside the form's field if one is at fault, and otherwise above the plan.
import { ApiError } from './api.js';
import { el, fill, find } from './dom.js';

const MOST_FAULTS = 20;

/** @type {[RegExp, string][]} */
const fields = [
  [/^project\.deadline/, 'deadline'],
  [/^options\.(method|rule)/, 'method'],
  [/^options\.objective/, 'objective'],
  [/^options\.time_limit/, 'time-limit'],
];

export function clearProblems() {
  fill(find('#problem'));
  for (const [, id] of fields) {
    find(`#${id}`).ariaInvalid = null;
    fill(find(`#${id}-error`));
  }
}

/** @param {unknown} error */
export function showProblem(error) {
  if (error instanceof DOMException && error.name === 'AbortError') return;
  const faults = error instanceof ApiError ? error.faults : [];
  const others = faults.filter(({ field, description }) => {
    const id = fields.find(([path]) => path.test(field))?.[1];
    if (id) {
      find(`#${id}`).ariaInvalid = 'true';
      fill(find(`#${id}-error`), description);
    }
    return !id;
  });
  fill(
    find('#problem'),
    faults.length === 0 && el('p', {}, error instanceof Error ? error.message : String(error)),
    ...others
      .slice(0, MOST_FAULTS)
      .map(({ field, description }) => el('p', {}, description, ' ', el('code', {}, field))),
    others.length > MOST_FAULTS && el('p', {}, `and ${others.length - MOST_FAULTS} more`),
  );
}

/**
 * An event listener that starts with a clean slate and shows what goes wrong.
 * @template {unknown[]} Arguments
 * @param {(...values: Arguments) => unknown} action
 */
export const attempt =
  (action) =>
  async (/** @type {Arguments} */ ...values) => {
    clearProblems();
    try {
      await action(...values);
    } catch (error) {
      showProblem(error);
    }
  };
