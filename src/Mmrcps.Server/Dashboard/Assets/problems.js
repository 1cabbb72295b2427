// Says why a call failed: beside the field that is at fault if the page has it, and otherwise above the plan.
import { ApiError } from './api.js';
import { el, fill, find } from './dom.js';

const MOST_FAULTS = 20;

export function clearProblems() {
  fill(find('#problem'));
  for (const input of document.querySelectorAll('[aria-invalid]')) {
    input.ariaInvalid = null;
    fill(find(`#${input.id}-error`));
  }
}

/** Inputs list their paths in `data-field`. @param {string} field Such as `project.activities[3].pin.mode_id`. */
function inputOf(field) {
  const path = field.replace(/\[(\d+)\]/g, '.$1').replace(/_(\w)/g, (_, letter) => letter.toUpperCase());
  return [...document.querySelectorAll('[data-field][aria-describedby]')].find((input) =>
    input.getAttribute('data-field')?.split(' ').includes(path),
  );
}

/** @param {unknown} error */
export function showProblem(error) {
  if (error instanceof DOMException && error.name === 'AbortError') return;
  const faults = error instanceof ApiError ? error.faults : [];
  const others = faults.filter(({ field, description }) => {
    const input = inputOf(field);
    input?.dispatchEvent(new Event('fault', { bubbles: true }));
    if (!input?.checkVisibility()) return true;
    input.ariaInvalid = 'true';
    fill(find(`#${input.id}-error`), description).scrollIntoView({ block: 'nearest' });
    return false;
  });
  const problem = fill(
    find('#problem'),
    faults.length === 0 && el('p', {}, error instanceof Error ? error.message : String(error)),
    ...others
      .slice(0, MOST_FAULTS)
      .map(({ field, description }) => el('p', {}, description, ' ', el('code', {}, field))),
    others.length > MOST_FAULTS && el('p', {}, `and ${others.length - MOST_FAULTS} more`),
  );
  problem.scrollIntoView({ block: 'nearest' });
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
