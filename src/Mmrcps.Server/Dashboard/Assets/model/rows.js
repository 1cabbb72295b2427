// Which rows of the chart a search, a filter and the folded groups leave.
import { cached } from '../lib/values.js';
import { nameOf } from '../lib/wording.js';
import { groupsAround, workIn } from './project.js';

const DAY_MILLISECONDS = 86_400_000;
const PERIODS_A_WEEK = 5;

/** What each activity can be found by. */
const textsOf = cached((/** @type {V1.Project} */ project) => {
  const resources = new Map(project.resources?.map(({ id, name = '' }) => [id, `${id}\n${name}`]));
  return project.activities.map((activity) =>
    [
      activity.id,
      activity.name,
      ...Object.entries(activity.codes ?? {}).map(([key, value]) => `${key}: ${value}`),
      ...activity.modes.flatMap(({ demands = {}, partnerId }) => [
        partnerId,
        ...Object.keys(demands).map((id) => resources.get(id)),
      ]),
      ...groupsAround(project, activity).map(nameOf),
    ]
      .join('\n')
      .toLowerCase(),
  );
});

/** Those that have the phrase, or if none has, each of its words. @param {V1.Project} project @param {string} search */
function found(project, search) {
  const [texts, phrase] = [textsOf(project), search.trim().toLowerCase()];
  const words = texts.some((text) => text.includes(phrase)) ? [phrase] : phrase.split(/\s+/);
  return project.activities.filter((_, j) => words.every((word) => texts[j].includes(word)));
}

/** @typedef {(schedule: V1.Schedule, changed: Set<string>) => (work: V1.ScheduledActivity) => unknown} Filter */

/** Unfinished work that starts within some weeks of the status date. @param {number} weeks @returns {Filter} */
const upcoming = (weeks) => (schedule) => {
  const today = Date.parse((schedule.statusDate ?? schedule.startDate ?? '').slice(0, 10));
  const horizon = (schedule.statusPeriod ?? schedule.start ?? 0) + weeks * PERIODS_A_WEEK;
  return ({ state, start = 0, startDate }) =>
    state !== 'ACTIVITY_STATE_FINISHED' &&
    (startDate ? Date.parse(startDate.slice(0, 10)) < today + 7 * weeks * DAY_MILLISECONDS : start < horizon);
};

/** @type {Record<string, { name: string, undatedName?: string, test: Filter }>} */
export const filters = {
  critical: { name: 'Critical', test: () => (work) => work.critical },
  late: { name: 'Late', test: () => (work) => (work.dueFloat ?? 0) < 0 },
  changed: { name: 'Changed', test: (_, changed) => (work) => changed.has(work.activityId) },
  soon: { name: 'Next 2 weeks', undatedName: `Next ${2 * PERIODS_A_WEEK} periods`, test: upcoming(2) },
  coming: { name: 'Next 6 weeks', undatedName: `Next ${6 * PERIODS_A_WEEK} periods`, test: upcoming(6) },
};

/**
 * The activities that pass, or nothing if all are shown.
 * @param {NonNullable<State['drawing']>} drawing @param {V1.Decision[] | undefined} decisions
 * @param {string} search @param {string} filter @param {View['only']} only
 */
export function matching({ subject: { project, schedule }, charts }, decisions, search, filter, only) {
  if (!project || !(search.trim() || filter || only)) return undefined;
  const changed = new Set([
    ...(charts.changes ?? []).map(({ activityId }) => activityId),
    ...(decisions ?? []).flatMap(({ kind, activityIds = [] }) => (kind === 'DECISION_KIND_HIRE' ? [] : activityIds)),
  ]);
  const [test, named] = [schedule && filters[filter]?.test(schedule, changed), only && new Set(only.ids)];
  return found(project, search).filter(({ id }) => {
    const work = schedule && workIn(schedule).get(id);
    return (!named || named.has(id)) && (!test || (work && test(work)));
  });
}

/**
 * The ids of the rows to show: the matches in their groups, less whatever is in a folded group.
 * @param {V1.Project} project @param {V1.Activity[] | undefined} matches @param {string[]} foldedIds
 */
export function shownIds(project, matches, foldedIds) {
  const [shown, folded] = [new Set(), new Set(foldedIds)];
  for (const part of matches ?? [...project.activities, ...(project.groups ?? [])]) {
    for (const { id } of [...groupsAround(project, part).reverse(), part]) {
      shown.add(id);
      if (folded.has(id)) break;
    }
  }
  return /** @type {Set<string>} */ (shown);
}
