// The form above the plan. The project's own terms edit the draft, and the rest are the options of a solve.
/** @import * as V1 from '../contract' */
/** @import { Spec } from './fields.js' */
import { el, fill, find } from './dom.js';
import { draft } from './draft.js';
import { field, unitOf } from './fields.js';
import { nameOfRule, rules } from './methods.js';
import { nameOf } from './wording.js';

/** @param {string} id */
const input = (id) => /** @type {HTMLInputElement} */ (find(`#${id}`));
const [method, objective, timeLimit, confidence] = ['method', 'objective', 'time-limit', 'confidence'].map(input);

/** The options of the attached job that the form has no field for. @type {V1.Options} */
let inherited = {};

/** @param {string} selector @param {Spec[]} specs */
const place = (selector, ...specs) => fill(find(selector), ...specs.map(field));

/** @param {V1.Project} project */
function showTerms(project) {
  const [unit, empty, needs] = [unitOf(project), 'None', 'due'];
  place(
    '#dates',
    { id: 'deadline', label: 'Deadline', kind: 'time', path: 'deadline', empty },
    { id: 'status', label: 'Status date', kind: 'time', path: 'statusPeriod', datePath: 'statusDate', empty },
  );
  place(
    '#contract',
    { label: 'Project name', kind: 'text', path: 'name' },
    ...(project.calendar
      ? [/** @type {Spec} */ ({ label: 'Start date', kind: 'date', path: 'calendar.startDate' })]
      : []),
    { label: `Overhead a ${unit}`, kind: 'rate', path: 'overheadCost', empty },
    { label: 'Due date', kind: 'time', path: 'due.period', datePath: 'due.date', empty, clears: 'due' },
    { label: `Lateness a ${unit}`, kind: 'rate', path: 'due.latenessCost', empty, needs },
    { label: `Bonus a ${unit}`, kind: 'rate', path: 'due.earlyBonus', empty, needs },
    {
      label: 'Placement',
      kind: 'choice',
      path: 'placement',
      choices: [
        ['PLACEMENT_EARLY', 'Early'],
        ['', 'Late'],
      ],
    },
  );
  place(
    '#uncertainty',
    { label: 'Up to % under', kind: 'under', path: 'uncertainty.lowFactor', empty: '0' },
    { label: 'Up to % over', kind: 'over', path: 'uncertainty.highFactor', empty: '0' },
    { label: 'Correlation, 0 to 1', kind: 'share', path: 'uncertainty.correlation', empty },
  );
  place(
    '#capacities',
    ...(project.resources ?? []).map((resource, k) => {
      const label = nameOf(resource) + (resource.inPercent ? ', %' : '');
      const note = resource.capacityChanges?.length ? ', at first' : '';
      return /** @type {Spec} */ ({
        label: label + note,
        kind: 'capacity',
        path: `resources.${k}.capacity`,
        empty: 'No limit',
      });
    }),
  );
}

/** @param {V1.Options} options */
function inherit({ baseline, seed, threads, targetGap, runs }) {
  inherited = { baseline, seed, threads, targetGap, runs };
  const names = [
    baseline && 'baseline',
    seed && 'seed',
    threads && 'threads',
    targetGap && 'target gap',
    runs && 'runs',
  ].filter((name) => typeof name === 'string');
  find('#inherited').hidden = names.length === 0;
  find('#inherited span').textContent = `Keep the job’s ${new Intl.ListFormat('en-GB').format(names)}`;
  input('inherit').checked = true;
}

/** Shows a draft that has just been opened. @param {V1.Options} [options] A job's. Without them the method stays. */
export function showSettings(options) {
  showTerms(draft.project);
  inherit(options ?? {});
  confidence.value = options?.confidence ? String(Number((100 * options.confidence).toPrecision(12))) : '';
  input('as-planned').checked = Boolean(options?.asPlanned);
  if (!options) return;
  method.value = (options.rule ? nameOfRule(options.rule) : options.method) ?? '';
  method.value ||= 'METHOD_AUTO';
  objective.value = options.objective ?? '';
  objective.value ||= 'OBJECTIVE_UNSPECIFIED';
  timeLimit.value = String(options.timeLimitSeconds ?? '');
}

/** @param {boolean} [open] Unset: the other way. */
export function showMoreSettings(open = Boolean(find('#more-settings').hidden)) {
  find('#more-settings').hidden = !open;
  find('#more').ariaExpanded = String(open);
}

const hasStatusDate = () => Boolean(draft.get('statusDate')) || draft.get('statusPeriod') !== undefined;

/** Only a plan with a status date can be taken as followed. @param {boolean} hasPlan */
export function offerAsPlanned(hasPlan) {
  find('label:has(#as-planned)').hidden = !hasPlan || !hasStatusDate();
}

/** Whether every field is valid. If one is not, it says so. */
export const areFieldsValid = () =>
  ['#settings', '#editor'].every((form) => /** @type {HTMLFormElement} */ (find(form)).reportValidity());

/**
 * The request that the form stands for.
 * @param {V1.Schedule | undefined} plan The plan on screen.
 * @param {boolean} replans Whether to start from it. Taking it as followed does that too.
 * @returns {V1.Request}
 */
export function readSettings(plan, replans) {
  const asPlanned = Boolean(plan) && hasStatusDate() && input('as-planned').checked;
  const kept = input('inherit').checked ? inherited : {};
  const onScreen = plan && { ...plan, resources: undefined, groups: undefined };
  const baseline = replans ? onScreen : (kept.baseline ?? (asPlanned ? onScreen : undefined));

  // The paper's rules cannot start from a plan.
  if (baseline && (method.value === 'METHOD_RULES' || rules.has(method.value))) method.value = 'METHOD_AUTO';
  const rule = rules.get(method.value);
  return {
    project: draft.project,
    options: {
      ...kept,
      ...(rule ? { rule } : { method: method.value }),
      baseline,
      asPlanned,
      objective: objective.value,
      timeLimitSeconds: timeLimit.value ? timeLimit.valueAsNumber : undefined,
      confidence: confidence.value ? confidence.valueAsNumber / 100 : undefined,
    },
  };
}

find('#rule-names').append(...[...rules.keys()].map((name) => el('option', {}, name)));
find('#more').addEventListener('click', () => showMoreSettings());
find('#more-settings').addEventListener('invalid', () => showMoreSettings(true), { capture: true });
find('#more-settings').addEventListener('fault', () => showMoreSettings(true));
