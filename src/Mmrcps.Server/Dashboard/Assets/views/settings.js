// The form above the plan: the two dates and the buttons, and behind them the contract and how to search.
import { tags } from '../lib/dom.js';
import { unitOf } from '../lib/wording.js';
import { methods, rules } from '../model/methods.js';
import { edit, followedPlanOf } from '../state/editing.js';
import { isExploring } from '../state/exploring.js';
import { solveAndShow, stop } from '../state/solving.js';
import { isSolving, lastPlanOf, toggle } from '../state/state.js';
import { action, link, submitting } from './controls.js';
import { field, fields, tick } from './fields.js';

const { button, div, fieldset, legend } = tags;

/** @param {V1.Project} project */
function contract(project) {
  const [unit, empty, isDisabled] = [unitOf(project), 'None', !project.due];
  const isByDay = project.due?.perCalendarDay;
  return fields(
    { label: 'Project name', kind: 'text', path: 'project.name' },
    project.calendar && {
      label: 'Start date',
      kind: 'time',
      path: 'project.calendar.start',
      isRequired: true,
    },
    { label: `Overhead a ${unit}`, kind: 'rate', path: 'project.overheadCost', empty },
    {
      label: 'Due date',
      kind: 'time',
      path: 'project.due.period',
      datePath: 'project.due.date',
      empty,
      expand: (values) =>
        Object.values(values).some((value) => value || value === 0) ? values : { 'project.due': '' },
    },
    {
      label: `Lateness a ${isByDay ? 'calendar day' : unit}`,
      kind: isByDay ? 'amount' : 'rate',
      path: 'project.due.latenessCost',
      empty,
      isDisabled,
    },
    { label: `Bonus a ${unit}`, kind: 'rate', path: 'project.due.earlyBonus', empty, isDisabled },
    {
      label: 'Placement',
      kind: 'choice',
      path: 'project.placement',
      choices: [
        ['PLACEMENT_EARLY', 'Early'],
        ['PLACEMENT_LATE', 'Late'],
        ['', 'Late if holding costs, else early'],
      ],
    },
  );
}

const search = () =>
  fields(
    {
      id: 'method',
      label: 'Method',
      kind: 'choice',
      path: 'options.method',
      choices: [
        ...methods,
        { group: 'The paper’s 15 methods', choices: [...rules.keys()].map((name) => [name, name]) },
      ],
    },
    {
      label: 'Minimise',
      kind: 'choice',
      path: 'options.objective',
      choices: [
        ['', 'Cost, if any'],
        ['OBJECTIVE_COST', 'Cost'],
        ['OBJECTIVE_MAKESPAN', 'Time'],
      ],
    },
    {
      id: 'time-limit',
      label: 'Time limit, seconds',
      kind: 'amount',
      path: 'options.timeLimitSeconds',
      empty: 'Automatic',
    },
  );

/** The options that a job came with and the page has no field for. @param {Options} options */
function inheritance({ inherited = {}, dropsInherited }) {
  const { baseline, seed, threads, targetGap, runs, unimprovedLimitSeconds } = inherited;
  const named = {
    baseline,
    seed,
    threads,
    'target gap': targetGap,
    runs,
    'limit without gain': unimprovedLimitSeconds,
  };
  const names = Object.entries(named).flatMap(([name, value]) => (value ? name : []));
  const text = `Keep the job’s ${new Intl.ListFormat('en-GB').format(names)}`;
  const change = (/** @type {boolean} */ keeps) => edit('the job’s options', { 'options.dropsInherited': !keeps });
  return names.length > 0 && tick(text, !dropsInherited, change);
}

/** What the closed settings would hide of how the next solve is made. @param {Options} options */
function hiddenChoices({ method, objective, timeLimitSeconds }) {
  const aim = objective === 'OBJECTIVE_MAKESPAN' && 'for time';
  const limit = timeLimitSeconds && `${timeLimitSeconds} s limit`;
  return [method && (methods.get(method) ?? method), aim, limit].filter(Boolean).join(', ');
}

/** @param {Open} state */
export function settings(state) {
  const { project, options } = state.draft;
  const [isOpen, empty] = [state.view.open.includes('settings'), 'None'];
  const takeAsPlanned = (/** @type {boolean} */ asPlanned) => edit('“As planned”', { 'options.asPlanned': asPlanned });
  return submitting(
    { id: 'settings', class: 'card' },
    () => solveAndShow(false),
    div(
      { class: 'fields' },
      field({ id: 'deadline', label: 'Deadline', kind: 'time', path: 'project.deadline', empty }),
      field({
        label: 'Status date',
        kind: 'time',
        path: 'project.statusPeriod',
        datePath: 'project.statusDate',
        isDayStart: true,
        empty,
      }),
      div(
        { class: 'actions' },
        button({ id: 'solve', class: 'primary' }, 'Solve'),
        (state.run.phase !== 'unsolved' || isSolving(state)) &&
          action('Replan', () => solveAndShow(true), {
            title: 'Solve again from the plan on show, and list what moves',
            'aria-disabled': !lastPlanOf(state),
          }),
        (isSolving(state) || isExploring(state)) && action('Stop', stop, { id: 'stop' }),
      ),
      div(
        { id: 'more' },
        !isOpen && hiddenChoices(options),
        link('More settings', () => toggle('settings'), { 'aria-expanded': isOpen }),
      ),
      followedPlanOf(state) &&
        tick('As planned up to the status date', options.asPlanned, takeAsPlanned, { id: 'as-planned' }),
      inheritance(options),
    ),
    isOpen &&
      div(
        { id: 'more-settings' },
        fieldset(legend('Contract'), contract(project)),
        fieldset(legend('Search'), search()),
      ),
  );
}

/** The button under some fields that are far from the form. @param {Open} state @param {boolean} replans */
export const solveButton = ({ draft, run }, replans, text = 'Solve with these changes') =>
  action(text, () => solveAndShow(replans), { class: draft === run.draft ? 'solve' : 'solve primary' });
