// Starting a project, and adding to it and taking from it. Each change is given as values by their paths in the draft.
import { modeIdsOf } from '../lib/wording.js';
import { linksOf, pathOf, typeOf } from './project.js';

const FIRST_DURATION = 5;
const FIRST_PROBABILITY = 0.2;

/** Starts next Monday, and is placed early. @returns {V1.Project} */
export function newProject() {
  const today = new Date();
  const monday = Date.UTC(today.getFullYear(), today.getMonth(), today.getDate() + 7 - ((today.getDay() + 6) % 7));
  return {
    name: 'New project',
    calendar: { startDate: new Date(monday).toISOString().slice(0, 10) },
    placement: 'PLACEMENT_EARLY',
    activities: [{ id: 'A1', name: 'First activity', modes: [{ duration: FIRST_DURATION }] }],
  };
}

/** @param {string} prefix @param {string[]} ids Those that are taken. */
export function freeId(prefix, ids, from = ids.length + 1) {
  const taken = new Set(ids);
  for (let n = from; ; n++) if (!taken.has(`${prefix}${n}`)) return `${prefix}${n}`;
}

/** Its modes with their ids stated, so that they keep them when one goes. @param {V1.Activity} activity */
export const namedModes = (activity) => modeIdsOf(activity).map((id, m) => ({ ...activity.modes[m], id }));

/** It starts as a copy of the last, but is nobody's and in no package. @param {Draft} draft @param {V1.Activity} to */
export function addBid({ project }, to) {
  const bid = { ...to.modes.at(-1), id: freeId('', modeIdsOf(to)), partnerId: undefined, packageId: undefined };
  return { [`${pathOf(project, to.id)}.modes`]: [...to.modes, bid] };
}

/** A pin on the bid follows it. @param {Draft} draft @param {V1.Activity} activity @param {number} m */
export function renameBid({ project }, activity, m, name = '') {
  const [at, isPinned] = [pathOf(project, activity.id), activity.pin?.modeId === modeIdsOf(activity)[m]];
  return { [`${at}.modes.${m}.id`]: name, ...(isPinned && { [`${at}.pin.modeId`]: name || String(m + 1) }) };
}

/** @param {Draft} draft @param {V1.Activity} activity @param {string} modeId */
export function removeBid({ project }, activity, modeId) {
  const at = pathOf(project, activity.id);
  return {
    [`${at}.modes`]: namedModes(activity).filter(({ id }) => id !== modeId),
    ...(activity.pin?.modeId === modeId && { [`${at}.pin.modeId`]: undefined }),
  };
}

/** @param {Draft} draft @param {V1.Activity} before The activity that it follows. */
export function addActivity({ project: { activities, groups = [] }, periodsPerDay }, before) {
  const ids = [...activities, ...groups].map((part) => part.id);
  const added = {
    id: freeId('A', ids),
    groupId: before.groupId,
    predecessors: [before.id],
    modes: [{ duration: Math.round(FIRST_DURATION * periodsPerDay) }],
  };
  const position = activities.findIndex(({ id }) => id === before.id) + 1;
  return { id: added.id, values: { 'project.activities': activities.toSpliced(position, 0, added) } };
}

/**
 * What followed it then follows what it followed. Whatever else names it forgets it.
 * @param {Draft} draft @param {V1.Activity} removed
 */
export function removeActivity({ project }, removed) {
  const { id } = removed;
  const rest = (/** @type {string[]} */ ids = []) => ids.filter((other) => other !== id);
  const isPlain = (/** @type {V1.Link} */ link) => typeOf(link) === 'LINK_TYPE_FINISH_TO_START' && !link.lag;
  const plainOf = (/** @type {Part} */ part) =>
    linksOf(part).flatMap((link) => (isPlain(link) ? link.predecessor : []));
  const others = (/** @type {V1.Link[] | undefined} */ links) => links?.filter((link) => link.predecessor !== id);
  const unlinked = (/** @type {Part} */ part) => {
    const inherited = plainOf(part).includes(id) ? plainOf(removed).filter((one) => !plainOf(part).includes(one)) : [];
    return { ...part, predecessors: [...rest(part.predecessors), ...inherited], links: others(part.links) };
  };

  return {
    'project.activities': project.activities
      .filter((activity) => activity.id !== id)
      .map((activity) => ({ ...unlinked(activity), maxLags: others(activity.maxLags) })),
    'project.groups': project.groups?.map((group) => ({ ...unlinked(group), spans: others(group.spans) })),

    // An event or a measure that names no activity is for all of them, so one that named only this one goes too.
    'project.riskEvents': project.riskEvents
      ?.filter(({ activityIds }) => !activityIds?.length || rest(activityIds).length > 0)
      .map((event) => ({ ...event, activityIds: rest(event.activityIds) })),
    'project.measures': project.measures
      ?.filter(({ where }) => !where?.activityIds?.length || rest(where.activityIds).length > 0)
      .map((measure) => ({ ...measure, where: { ...measure.where, activityIds: rest(measure.where?.activityIds) } })),
  };
}

/**
 * Changes an activity's links or its maximum lags. Plain predecessors become links, so that each keeps its position.
 * @param {Draft} draft @param {V1.Activity} activity @param {'links' | 'maxLags'} list
 * @param {(links: V1.Link[]) => V1.Link[]} revise
 */
export function withLinks({ project }, activity, list, revise) {
  const at = pathOf(project, activity.id);
  return list === 'links'
    ? { [`${at}.predecessors`]: undefined, [`${at}.links`]: revise(linksOf(activity)) }
    : { [`${at}.maxLags`]: revise(activity.maxLags ?? []) };
}

/** @param {Draft} draft */
export function addRiskEvent({ project: { riskEvents = [] } }) {
  const id = freeId(
    'event ',
    riskEvents.map((event) => event.id),
  );
  return { 'project.riskEvents': [...riskEvents, { id, probability: FIRST_PROBABILITY }] };
}
