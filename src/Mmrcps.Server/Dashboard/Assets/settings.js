// The form above the plan: the deadline, the method, the objective and the time limit.
/** @import * as V1 from '../contract' */
import { el, find } from './dom.js';
import { nameOfRule, rules } from './methods.js';

/** @param {string} id */
const input = (id) => /** @type {HTMLInputElement} */ (find(`#${id}`));
const [deadline, method, objective, timeLimit] = ['deadline', 'method', 'objective', 'time-limit'].map(input);

find('#rule-names').append(...[...rules.keys()].map((name) => el('option', {}, name)));

/**
 * @param {number | undefined} period @param {string | undefined} date
 * @param {boolean} dated Whether to ask for a date if there is neither.
 */
export function setDeadline(period, date, dated = false) {
  deadline.type = date || (dated && period === undefined) ? 'date' : 'number';
  deadline.value = date || String(period ?? '');
}

/** @param {V1.Project} project @param {V1.Options} [options] Those of a job. Without them the form's own stay. */
export function showSettings(project, options) {
  setDeadline(project.deadline, project.deadlineDate, Boolean(project.calendar));
  if (!options) return;
  method.value = (options.rule ? nameOfRule(options.rule) : options.method) ?? '';
  method.value ||= 'METHOD_AUTO';
  objective.value = options.objective ?? '';
  objective.value ||= 'OBJECTIVE_UNSPECIFIED';
  timeLimit.value = String(options.timeLimitSeconds ?? '');
}

/** The request that the form stands for, or nothing if a field is not valid. @param {V1.Project} project */
export function readSettings(project) {
  if (!/** @type {HTMLFormElement} */ (find('#settings')).reportValidity()) return undefined;
  const numberIn = (/** @type {HTMLInputElement} */ field) =>
    field.type === 'number' && field.value ? field.valueAsNumber : undefined;
  const rule = rules.get(method.value);
  return /** @type {V1.Request} */ ({
    project: { ...project, deadline: numberIn(deadline), deadlineDate: deadline.type === 'date' ? deadline.value : '' },
    options: {
      ...(rule ? { rule } : { method: method.value }),
      objective: objective.value,
      timeLimitSeconds: numberIn(timeLimit),
    },
  });
}
