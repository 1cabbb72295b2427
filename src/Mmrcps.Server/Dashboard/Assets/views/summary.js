// The figures above the charts, the result's notes, and the reason when there is no schedule.
import { tags } from '../lib/dom.js';
import * as say from '../lib/wording.js';
import { rules } from '../model/methods.js';
import { costParts, minimisesTime } from '../model/plan.js';
import { undo } from '../state/editing.js';
import { showPreview } from '../state/exploring.js';
import { FIRST_SHORTENING, showMeasures, showShortening } from '../state/recovering.js';
import { adopt, remedy } from '../state/solving.js';
import { isEdited, isSolving } from '../state/state.js';
import { action, chip, firstFew, link } from './controls.js';
import { downloads } from './downloads.js';
import { withLinks } from './names.js';
import { safetyOutcome } from './risk.js';

const { dd, div, dl, dt, li, p, section, span, ul } = tags;

const MOST_NOTES = 1;

/** @param {V1.SolveResult} result @returns {[string, string]} */
const outcomeOf = (result) => [say.statusOf(result), result.schedule ? 'good' : 'bad'];

/** Only what the server has confirmed. @param {Open} state @returns {[string, string]} The words and their tone. */
function stateOf({ run: { phase, job, result, best }, sending, outage }) {
  if (sending) return ['Sending', 'busy'];
  if (!result && (phase === 'running' || phase === 'stopping')) {
    if (outage === 'server' || (outage && job)) return ['Out of touch', 'warn'];
    if (phase === 'stopping') return ['Stopping', 'busy'];
    const isOver = /DONE|CANCELLED|FAILED/.test(job?.state ?? '');
    return [isOver ? 'Opening' : (say.jobStates[job?.state ?? 'JOB_STATE_RUNNING'] ?? ''), 'busy'];
  }
  if (job?.failure) return ['Failed', 'bad'];
  const kept = best?.schedule ? ', best kept' : '';
  if (phase === 'cut' || phase === 'lost') return [(phase === 'cut' ? 'Cut off' : 'Job lost') + kept, 'warn'];
  const isStopped = phase === 'stopped' || phase === 'stopping' || job?.state === 'JOB_STATE_CANCELLED';
  if (isStopped && !/OPTIMAL|INFEASIBLE/.test(result?.status ?? '')) return [`Stopped${kept}`, kept ? 'good' : 'bad'];
  return result ? outcomeOf(result) : ['Ready to solve', ''];
}

/** The optimiser's parts mean nothing to a planner, so only a rule is named. @param {V1.Improvement} best */
const provenance = ({ method = '', elapsedSeconds }) =>
  `${rules.has(method) ? `by ${method} ` : ''}in ${say.seconds(elapsedSeconds)}`;

/** @param {string} name @param {string} value @param {string} detail */
const figure = (name, value, detail, tone = '') =>
  div({ key: name }, dt(name), dd({ class: 'figure' }, value), dd({ class: tone }, detail));

/** @param {Plan} plan @param {Draft} draft @param {V1.Schedule} schedule */
function finishFigure({ project, result }, draft, schedule) {
  const { start = 0, finish = 0 } = schedule;
  const date = say.day(finish, schedule.finishDate);
  const own = result?.milestones?.find(({ activityId }) => !activityId);
  if (own?.missed)
    return figure('Finish', date, `${say.margin(draft, own)} for ${say.day(own.due, own.dueDate)}`, 'late');
  if (result?.finishChange) return figure('Finish', date, say.lateness(draft, result.finishChange));

  // Only where every period is worked is the length their count.
  const { calendar, calendars } = project;
  const isCounted = !calendar?.periodMinutes && !calendars?.length;
  const length = isCounted ? `${say.count(finish - start, calendar ? 'working day' : 'period')} ` : '';
  return figure('Finish', date, `${length}from ${say.day(start, schedule.startDate)}`);
}

/** What the decisions come to. @param {Draft} draft @param {V1.Inaction} doingNothing */
const timeWon = (draft, { periodsLater = 0, extraCost = 0 } = {}) =>
  periodsLater > 0 &&
  extraCost >= 0.005 &&
  figure('Time won', say.length(draft, periodsLater), `for ${say.money(extraCost)}`);

/** @param {Plan} plan @param {Draft} draft @param {V1.Schedule} schedule */
function figures(plan, draft, schedule) {
  const { project, best: { lowerBound, gap } = {}, result: { costChange, risk, doingNothing } = {} } = plan;
  const [{ totalCost, costsAreDays }, change] = [schedule, say.difference(costChange)];
  const least = project.calendar ? 'on the finish' : `no plan ends before ${say.number(lowerBound)}`;
  const bound = minimisesTime(plan) ? least : `no plan under ${say.cost(project, lowerBound)}`;
  return dl(
    { id: 'figures' },
    costsAreDays
      ? figure('To take off', say.count(Math.round(totalCost ?? 0), say.unitOf(project)), 'over all the work')
      : Boolean(totalCost) && figure('Total cost', say.money(totalCost), change && `${change} on the earlier plan`),
    finishFigure(plan, draft, schedule),
    !risk && !costsAreDays && timeWon(draft, doingNothing),

    risk && figure('On time', say.chance(risk.onTimeProbability), `chance by ${say.day(risk.target, risk.targetDate)}`),
    risk?.safety
      ? figure('Safety', say.money(risk.safety.cost), 'over the cheapest plan')
      : Boolean(gap) && figure('Gap to bound', say.percent(gap), bound),
  );
}

/** @param {V1.Schedule} schedule */
function costs(schedule) {
  const parts = [...costParts(schedule)].filter(([, amount]) => amount);
  return (
    parts.length > 1 &&
    dl(
      { id: 'costs' },
      parts.map(([name, amount]) => div(dt(name), dd(amount < 0 ? say.difference(amount) : say.money(amount)))),
    )
  );
}

/** Why there is no plan, or none that is safe enough, and what would mend that. @param {Open} state */
function explanation({ draft: { project }, preview, run }) {
  const { cause, risk } = (preview ?? run).result ?? {};
  const unsafe = risk?.safety?.reached ? undefined : risk?.safety;
  const message = unsafe ? safetyOutcome(unsafe) : (cause?.message ?? (preview ? '' : run.job?.failure));
  const { workableDeadline: period, workableDeadlineDate: date } = cause ?? unsafe ?? {};
  const deadline = { 'project.deadline': date ? undefined : period, 'project.deadlineDate': date };
  const shorten = () => remedy('shortening any work', { 'project.shorten': FIRST_SHORTENING });
  return div(
    { id: 'cause', class: 'callout' },
    message && [
      p(withLinks(message)),
      ul(
        { class: 'notes' },
        cause?.violations?.map((violation) => li(withLinks(violation.message))),
      ),
      period !== undefined &&
        !preview &&
        p(
          { class: 'row' },
          cause && !project.shorten && action('Find the fewest days to take off', shorten),
          cause && Boolean(project.shorten) && action('Let more be taken off', showShortening),
          cause && action('Offer measures', showMeasures),
          action(`Solve with the deadline at ${say.when(period, date)}`, () => remedy('the new deadline', deadline)),
        ),
    ],
  );
}

/** @param {string[]} all */
function notes(all) {
  const [first, more] = firstFew('notes', all, MOST_NOTES, 'notes');
  const placeEarly = () => remedy('placing it early', { 'project.placement': 'PLACEMENT_EARLY' });
  const item = (/** @type {string} */ note) =>
    li(withLinks(note), say.advisesEarlyPlacement(note) && [' ', link('Place it early', placeEarly)]);
  return all.length > 0 && div({ id: 'notes', class: 'hint' }, ul({ class: 'notes' }, first.map(item)), more);
}

/** @param {Open} state @param {Preview} preview */
const previewBar = (state, preview) =>
  div(
    { id: 'preview', class: 'callout news' },
    p(
      { class: 'row' },
      span(`This is ${preview.title}.`, isSolving(state) && ' Your solve is still running.'),
      preview.best?.schedule && chip('Work on this plan', () => adopt(preview)),
      chip(isSolving(state) ? 'Back to the solve' : 'Back', () => showPreview()),
    ),
  );

/** @param {Open} state */
export function summary(state) {
  const { draft, run, preview, history, mistyped } = state;
  const plan = preview ?? run;
  const { best, result } = plan;
  const [words, tone] = preview?.result ? outcomeOf(preview.result) : stateOf(state);
  const undone = Object.keys(mistyped).length > 0 ? 'what cannot be taken' : history.at(-1)?.label;
  return section(
    { id: 'summary', class: 'card', 'aria-label': 'Result' },
    preview && previewBar(state, preview),
    div(
      { id: 'headline' },
      best?.schedule && figures(plan, draft, best.schedule),
      div(
        { id: 'tools' },
        p(
          span({ id: 'state', class: `badge ${tone}`, role: 'status', title: result?.proof }, words),
          best?.method && span({ id: 'provenance', class: 'hint' }, provenance(best)),
        ),
        div(
          { class: 'row' },
          isEdited(state) &&
            run.best &&
            !preview &&
            span({ id: 'edited', class: 'badge warn', title: 'The plan is from before the edits' }, 'Edited'),
          undone && chip('Undo', undo, { title: `Undo ${undone}` }),
          downloads(state),
        ),
      ),
    ),
    best?.schedule && costs(best.schedule),
    explanation(state),
    notes(result?.notes?.filter((note) => !say.isAboutStages(note)) ?? []),
  );
}
