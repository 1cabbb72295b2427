// The figures above the charts, and the reason when there is no schedule.
/** @import * as V1 from '../contract' */
/** @import { Run } from './run.js' */
import { el, fill, find } from './dom.js';
import { count, dotted, jobStates, money, number, percent, seconds, statuses, when } from './wording.js';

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
function figures({ project, minimisesTime }, { lowerBound, gap }, schedule) {
  const { totalCost, staticCost, holdingCost, engagementCost, start = 0, finish = 0 } = schedule;
  const parts = dotted(
    `${money(staticCost)} work`,
    `${money(holdingCost)} holding`,
    Boolean(engagementCost) && `${money(engagementCost)} engagement`,
  );
  const length = count(finish - start, project.calendar ? 'working day' : 'period');
  const bound = minimisesTime
    ? `no plan ends before ${number(lowerBound)}`
    : `no plan costs under ${money(lowerBound)}`;
  return [
    Boolean(totalCost) && figure('Total cost', money(totalCost), parts),
    figure('Finish', when(finish, schedule.finishDate), `${length} from ${when(start, schedule.startDate)}`),
    lowerBound !== undefined && figure('Gap to bound', percent(gap), bound),
  ];
}

/** @param {Run} run @param {(deadline: number, date?: string) => void} solveBy */
function explanation({ job, result }, solveBy) {
  const { message = job?.failure, violations = [], workableDeadline, workableDeadlineDate } = result?.cause ?? {};
  return [
    message && el('p', {}, message),
    violations.length > 0 && el('ul', {}, ...violations.map((violation) => el('li', {}, violation.message))),
    workableDeadline !== undefined &&
      el(
        'button',
        { type: 'button', onclick: () => solveBy(workableDeadline, workableDeadlineDate) },
        `Solve with the deadline at ${when(workableDeadline, workableDeadlineDate)}`,
      ),
  ];
}

/** @param {Run} run @param {(deadline: number, date?: string) => void} solveBy Solves again with another deadline. */
export function showSummary(run, solveBy) {
  const { best, result } = run;
  const [words, tone] = stateOf(run);
  const state = find('#state');
  if (state.textContent !== words) Object.assign(state, { textContent: words, className: `badge ${tone}` });
  find('#provenance').textContent = best?.method ? `by ${best.method} in ${seconds(best.elapsedSeconds)}` : '';
  fill(find('#figures'), ...(best?.schedule ? figures(run, best, best.schedule) : []));
  fill(find('#cause'), ...explanation(run, solveBy));
  fill(find('#notes'), ...(result?.notes ?? []).map((note) => el('li', {}, note)));
  find('#downloads').hidden = !best;
}
