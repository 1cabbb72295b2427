// Changes to the draft. Each can be undone.
import * as api from '../lib/api.js';
import { areEqual, withValues } from '../lib/values.js';
import { modeIdsOf } from '../lib/wording.js';
import { activityOf, pathOf, workIn } from '../model/project.js';
import { asBaseline } from '../model/request.js';
import { revealField } from './problems.js';
import { lastPlanOf, opened, state, update } from './state.js';

/**
 * @param {string} label What Undo says of it. @param {Record<string, unknown>} values By path in the draft.
 * @param {boolean} goesOn Whether it may be more of the same typing, to be undone with the last edit.
 */
export function edit(label, values, goesOn = false) {
  const { draft, run } = opened();
  const joins = goesOn && state.history.at(-1)?.label === label && run.draft !== draft;
  return update({
    draft: { options: {}, .../** @type {Omit<Draft, 'options'>} */ (withValues(draft, values)) },
    history: joins ? state.history : [...state.history, { draft, label }],
    problem: undefined,
  });
}

/**
 * Works out a change to an activity as it now is. A view may be behind, since a click comes before it is drawn again.
 * @template {unknown[]} Rest @template Values
 * @param {string} id @param {(draft: Draft, activity: V1.Activity, ...rest: Rest) => Values} make @param {Rest} rest
 */
export function change(id, make, ...rest) {
  const { draft } = opened();
  const activity = activityOf(draft.project, id);
  if (!activity) throw new Error('That activity is no longer in the project.');
  return make(draft, activity, ...rest);
}

/** Takes back what was mistyped, or else the last edit. */
export function undo() {
  const isMistyped = Object.keys(state.mistyped).length > 0;
  const last = isMistyped ? undefined : state.history.at(-1);
  const earlier = last && { draft: last.draft, history: state.history.slice(0, -1), notice: undefined };
  return update({ mistyped: {}, ...earlier });
}

/** Records that a field holds what cannot be taken, or that it no longer does. @param {string} path */
export function markMistyped(path, text = '', message = '') {
  const others = Object.entries(state.mistyped).filter(([other]) => other !== path);
  return update({ mistyped: Object.fromEntries(message ? [...others, [path, { text, message }]] : others) });
}

/** Whether every field holds what it shows. If one does not, the page goes to it. */
export async function areFieldsValid() {
  for (const path of Object.keys(state.mistyped)) {
    if (await revealField(path)) return false;
    markMistyped(path);
  }
  return true;
}

/** What each figure of progress makes out of date. @type {Record<string, string[] | undefined>} */
const outdated = {
  actualFinish: ['remainingDuration', 'percentComplete'],
  actualFinishDate: ['remainingDuration', 'percentComplete'],
  remainingDuration: ['actualFinish', 'actualFinishDate', 'percentComplete'],
  percentComplete: ['actualFinish', 'actualFinishDate', 'remainingDuration'],
};

/**
 * An edit of an activity's progress, with what goes with it. Begun work is in its first bid unless it says otherwise,
 * so another bid on show is pinned for as long as there is progress.
 * @param {Draft} draft @param {V1.Activity} activity @param {Record<string, unknown>} typed By path.
 */
export function withProgress(draft, activity, typed) {
  const at = pathOf(draft.project, activity.id);
  const given = Object.keys(typed).filter((path) => (typed[path] ?? '') !== '');
  const stale = given.flatMap((path) => outdated[path.slice(path.lastIndexOf('.') + 1)] ?? []);
  const values = { ...Object.fromEntries(stale.map((name) => [`${at}.progress.${name}`, undefined])), ...typed };

  const hasProgress = Boolean(activityOf(withValues(draft, values).project, activity.id)?.progress);
  const schedule = lastPlanOf(state)?.best?.schedule;
  const modeId = (schedule && workIn(schedule).get(activity.id)?.modeId) ?? '';
  const others = draft.pinnedByProgress.filter((id) => id !== activity.id);
  if (hasProgress && !activity.progress && !activity.pin?.modeId && modeIdsOf(activity).indexOf(modeId) > 0) {
    return { ...values, [`${at}.pin.modeId`]: modeId, pinnedByProgress: [...others, activity.id] };
  }
  const unpins = !hasProgress && others.length < draft.pinnedByProgress.length;
  return unpins ? { ...values, [`${at}.pin.modeId`]: undefined, pinnedByProgress: others } : values;
}

/** @param {V1.Project} project */
const statusOf = ({ statusDate, statusPeriod }) => statusDate ?? statusPeriod;

/**
 * The plan that could be taken as followed: the one on show if the status date has moved since, or else the one that
 * it started from.
 * @param {State} from @returns {Plan | undefined}
 */
export function followedPlanOf(from) {
  const [today, plans] = [from.draft && statusOf(from.draft.project), [lastPlanOf(from), from.run?.earlier]];
  const earlier = plans.find((plan) => plan && statusOf(plan.project) !== today);
  return today === undefined ? undefined : (earlier ?? (from.draft?.options.asPlanned ? plans[0] : undefined));
}

/**
 * If the plan is to be taken as followed, writes its progress into the project, where nothing can lose it.
 * @returns {Promise<void>}
 */
export async function recordPlannedProgress() {
  const [{ draft }, followed] = [opened(), followedPlanOf(state)];
  if (!draft.options.asPlanned || !followed) return;

  // Work that was under way has gone on as planned too, unless its progress has been edited since.
  const schedule = followed.best?.schedule ?? { activities: [] };
  const hasMoved = statusOf(followed.project) !== statusOf(draft.project);
  const isStale = (/** @type {V1.Activity} */ { id, progress }) =>
    hasMoved &&
    workIn(schedule).get(id)?.state === 'ACTIVITY_STATE_UNDER_WAY' &&
    areEqual(progress, activityOf(followed.project, id)?.progress);
  const activities = draft.project.activities.map((one) => (isStale(one) ? { ...one, progress: undefined } : one));
  const project = { ...draft.project, activities };
  const answer = await api.recordProgress({ project, baseline: asBaseline(schedule) });
  if (state.draft !== draft) return recordPlannedProgress();

  const pinned = answer.project.activities.filter(({ pin }, j) => pin?.modeId && !activities[j].pin?.modeId);
  edit('the progress that was taken as planned', {
    'project.activities': answer.project.activities,
    'options.asPlanned': undefined,
    pinnedByProgress: [...draft.pinnedByProgress, ...pinned.map(({ id }) => id)],
  });
}
