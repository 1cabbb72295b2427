// The form above the plan: the deadline, the method, the objective, the time limit and a job's other options.
/** @import * as V1 from '../contract' */
import { el, find } from './dom.js';
import { nameOfRule, rules } from './methods.js';

/** @param {string} id */
const input = (id) => /** @type {HTMLInputElement} */ (find(`#${id}`));
const [deadline, method, objective, timeLimit] = ['deadline', 'method', 'objective', 'time-limit'].map(input);

/** The options of the attached job that the form has no field for. @type {V1.Options} */
let inherited = {};

find('#rule-names').append(...[...rules.keys()].map((name) => el('option', {}, name)));

/**
 * @param {number | undefined} period @param {string | undefined} date
 * @param {boolean} dated Whether to ask for a date if there is neither.
 */
export function setDeadline(period, date, dated = false) {
  deadline.type = date || (dated && period === undefined) ? 'date' : 'number';
  deadline.value = date || String(period ?? '');
}

/** @param {V1.Options} options */
function inherit({ baseline, statusPeriod, statusDate, seed, threads, targetGap }) {
  inherited = { baseline, statusPeriod, statusDate, seed, threads, targetGap };
  const names = [
    baseline && 'baseline',
    (statusDate || statusPeriod !== undefined) && `status date (${statusDate || statusPeriod})`,
    seed && 'seed',
    threads && 'threads',
    targetGap && 'target gap',
  ].filter((name) => typeof name === 'string');
  find('#inherited').hidden = names.length === 0;
  find('#inherited span').textContent = `Keep the job’s ${new Intl.ListFormat('en-GB').format(names)}`;
  input('inherit').checked = true;
}

/** @param {V1.Project} project @param {V1.Options} [options] Those of a job. Without them the form's own stay. */
export function showSettings(project, options) {
  setDeadline(project.deadline, project.deadlineDate, Boolean(project.calendar));
  inherit(options ?? {});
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
      ...(input('inherit').checked && inherited),
      ...(rule ? { rule } : { method: method.value }),
      objective: objective.value,
      timeLimitSeconds: numberIn(timeLimit),
    },
  });
}
