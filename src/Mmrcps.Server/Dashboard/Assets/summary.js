// The figures above the charts, the result's notes, and the reason when there is no schedule.
/** @import * as V1 from '../contract' */
/** @import { Run } from './run.js' */
/** @typedef {(values: Record<string, unknown>) => void} Remedy Edits the project, and solves it again. */
import { el, fill, find } from './dom.js';
import { safetyOutcome } from './risk.js';
import {
  chance,
  count,
  difference,
  jobStates,
  lateness,
  money,
  number,
  percent,
  seconds,
  statuses,
  when,
} from './wording.js';

const MOST_NOTES_OPEN = 3;

/** @param {Run} run @returns {[string, string]} The words and their tone. */
function stateOf({ running, stopped, job, result, best }) {
  if (running && !result) return [jobStates[job?.state ?? ''] ?? 'Solving', 'busy'];
  if (job?.failure) return ['Failed', 'bad'];
  const cutShort = (stopped || job?.state === 'JOB_STATE_CANCELLED') && result?.status !== 'SOLVE_STATUS_OPTIMAL';
  if (cutShort) return best?.schedule ? ['Stopped, best kept', 'good'] : ['Stopped', 'bad'];
  return result ? [statuses[result.status] ?? '', result.schedule ? 'good' : 'bad'] : ['Ready to solve', ''];
}

/** @param {string} name @param {string} value @param {string} detail */
const figure = (name, value, detail) =>
  el('div', {}, el('dt', {}, name), el('dd', { className: 'figure' }, value), el('dd', {}, detail));

/** @param {Run} run @param {V1.Improvement} best @param {V1.Schedule} schedule */
function figures({ project, minimisesTime, result }, { lowerBound, gap }, schedule) {
  const { costChange, finishChange, risk } = result ?? {};
  const { totalCost, start = 0, finish = 0 } = schedule;

  // Only where every period is worked is the length their count.
  const { calendar, calendars } = project;
  const length =
    calendar?.periodMinutes || calendars?.length ? '' : count(finish - start, calendar ? 'working day' : 'period');
  const span = `${length} from ${when(start, schedule.startDate)}`.trim();
  const least = calendar ? 'on the finish' : `no plan ends before ${number(lowerBound)}`;
  const bound = minimisesTime ? least : `no plan under ${money(lowerBound)}`;
  return [
    Boolean(totalCost) &&
      figure('Total cost', money(totalCost), difference(costChange) && `${difference(costChange)} on the earlier plan`),
    figure('Finish', when(finish, schedule.finishDate), finishChange ? lateness(project, finishChange) : span),
    risk && figure('On time', chance(risk.onTimeProbability), `chance by ${when(risk.target, risk.targetDate)}`),
    risk?.safety
      ? figure('Safety', money(risk.safety.cost), 'over the cheapest plan')
      : Boolean(gap) && figure('Gap to bound', percent(gap), bound),
  ];
}

/** @param {V1.Schedule} schedule */
function costs({ staticCost, holdingCost, engagementCost, overheadCost, latenessCost, earlyBonus = 0 }) {
  const parts = Object.entries({
    Work: staticCost,
    Holding: holdingCost,
    Engagement: engagementCost,
    Overhead: overheadCost,
    Lateness: latenessCost,
    Bonus: -earlyBonus,
  }).filter(([, amount]) => amount);
  return (parts.length > 1 ? parts : []).map(([name, amount = 0]) =>
    el('div', {}, el('dt', {}, name), el('dd', {}, amount < 0 ? difference(amount) : money(amount))),
  );
}

/** @param {Run} run @param {Remedy} remedy */
function explanation({ job, result }, remedy) {
  const unsafe = result?.risk?.safety?.reached ? undefined : result?.risk?.safety;
  const { message = job?.failure ?? '', violations = [] } = result?.cause ?? {};
  const { workableDeadline: deadline, workableDeadlineDate: deadlineDate } = result?.cause ?? unsafe ?? {};
  const onclick = () => remedy({ deadline: deadlineDate ? undefined : deadline, deadlineDate });
  return [
    (message || unsafe) && el('p', {}, unsafe ? safetyOutcome(unsafe) : message),
    violations.length > 0 && el('ul', {}, ...violations.map((violation) => el('li', {}, violation.message))),
    deadline !== undefined &&
      el('button', { type: 'button', onclick }, `Solve with the deadline at ${when(deadline, deadlineDate)}`),
  ];
}

/** @param {string[]} notes @param {Remedy} remedy */
function noteItems(notes, remedy) {
  const onclick = () => remedy({ placement: 'PLACEMENT_EARLY' });
  const items = notes.map((note) =>
    el(
      'li',
      {},
      note,
      note.includes('placement to early') &&
        el('button', { type: 'button', className: 'link', onclick }, 'Place it early'),
    ),
  );
  const more = items.length > MOST_NOTES_OPEN ? items.splice(MOST_NOTES_OPEN - 1) : [];
  const rest = el('details', {}, el('summary', {}, count(more.length, 'more note')), el('ul', {}, ...more));
  return [...items, more.length > 0 && el('li', { className: 'rest' }, rest)];
}

/** @type {V1.Result | undefined} */
let noted;

/** @param {Run} run @param {Remedy} remedy */
export function showSummary(run, remedy) {
  const { best, result } = run;
  const [words, tone] = stateOf(run);
  const state = find('#state');
  if (state.textContent !== words) Object.assign(state, { textContent: words, className: `badge ${tone}` });
  find('#provenance').textContent = best?.method ? `by ${best.method} in ${seconds(best.elapsedSeconds)}` : '';
  fill(find('#figures'), ...(best?.schedule ? figures(run, best, best.schedule) : []));
  fill(find('#costs'), ...(best?.schedule ? costs(best.schedule) : []));
  find('#plan-downloads').hidden = !best;

  // These hold buttons, which must not be replaced under a click.
  if (result && result === noted) return;
  noted = result;
  fill(find('#cause'), ...explanation(run, remedy));
  fill(find('#notes'), ...noteItems(result?.notes ?? [], remedy));
}
