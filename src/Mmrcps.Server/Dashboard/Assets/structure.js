// Starting a project, and adding to it and taking from it.
/** @import * as V1 from '../contract' */
import { draft } from './draft.js';
import { modeIdsOf, periodsADay } from './wording.js';

const FIRST_DURATION = 5;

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
function freeId(prefix, ids) {
  const taken = new Set(ids);
  for (let n = ids.length + 1; ; n++) if (!taken.has(`${prefix}${n}`)) return `${prefix}${n}`;
}

/** @param {string} id */
const indexOf = (id) => draft.project.activities.findIndex((activity) => activity.id === id);

/** It starts as a copy of the last, but is nobody's and in no package. @param {string} id An activity's. */
export function addBid(id) {
  const activity = draft.project.activities[indexOf(id)];
  const bid = { ...activity.modes.at(-1), id: freeId('', modeIdsOf(activity)), partnerId: '', packageId: '' };
  draft.set({ [`activities.${indexOf(id)}.modes`]: [...activity.modes, bid] });
}

/** @param {string} id The activity that it follows. */
export function addActivity(id) {
  const { activities, groups = [] } = draft.project;
  const added = {
    id: freeId(
      'A',
      [...activities, ...groups].map((part) => part.id),
    ),
    groupId: activities[indexOf(id)].groupId,
    predecessors: [id],
    modes: [{ duration: Math.round(FIRST_DURATION * periodsADay(draft.project)) }],
  };
  draft.set({ activities: activities.toSpliced(indexOf(id) + 1, 0, added) });
}

/** What followed it then follows what it followed. Its other links go with it. @param {string} id */
export function removeActivity(id) {
  const { activities, groups = [] } = draft.project;
  const { predecessors: inherited = [] } = activities[indexOf(id)];
  const others = (/** @type {V1.Link[] | undefined} */ links) => links?.filter((link) => link.predecessor !== id);
  const unlinked = (/** @type {V1.Part} */ part) => ({
    ...part,
    predecessors: [...new Set(part.predecessors?.flatMap((other) => (other === id ? inherited : other)))],
    links: others(part.links),
  });
  draft.set({
    activities: activities.filter((activity) => activity.id !== id).map(unlinked),
    groups: groups.map((group) => ({ ...unlinked(group), spans: others(group.spans) })),
  });
}
