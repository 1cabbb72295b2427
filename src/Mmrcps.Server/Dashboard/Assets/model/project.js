// Finding things in a project.
import { cached } from '../lib/values.js';
import { modeIdsOf } from '../lib/wording.js';

/** Each activity's and group's key in the chart: its position, after a `g` for a group. */
const keysOf = cached(
  (/** @type {V1.Project} */ { activities, groups = [] }) =>
    new Map([
      ...activities.map(({ id }, j) => /** @type {const} */ ([id, `${j}`])),
      ...groups.map(({ id }, g) => /** @type {const} */ ([id, `g${g}`])),
    ]),
);

/** @param {V1.Project} project @returns {string | undefined} */
export const keyOf = (project, id = '') => keysOf(project).get(id);

/** @param {V1.Project} project @returns {Part | undefined} */
export const partAt = (project, key = 'none') =>
  key.startsWith('g') ? project.groups?.[Number(key.slice(1))] : project.activities[Number(key)];

/** @param {V1.Project} project @param {string} [id] */
export const partOf = (project, id) => partAt(project, keyOf(project, id));

/** @param {V1.Project} project @param {string} [id] @returns {V1.Activity | undefined} */
export const activityOf = (project, id) => project.activities[Number(keyOf(project, id))];

/** Each name that only one activity has, in lower case. */
const namesOf = cached((/** @type {V1.Project} */ { activities }) => {
  const named = Map.groupBy(activities, ({ name = '' }) => name.toLowerCase());
  return new Map([...named].filter(([name, all]) => name && all.length === 1).map(([name, [one]]) => [name, one]));
});

/** By its id, or by a name that is its alone. @param {V1.Project} project @param {string} text */
export const partNamed = (project, text) => partOf(project, text) ?? namesOf(project).get(text.toLowerCase());

/** Where an activity is in a draft. @param {V1.Project} project @param {string} id */
export const pathOf = (project, id) => `project.activities.${keyOf(project, id)}`;

/** @param {V1.Activity | undefined} activity @param {string} [modeId] */
export const modeOf = (activity, modeId = '') => activity?.modes[modeIdsOf(activity).indexOf(modeId)];

/** @param {Part} part */
const parentOf = (part) => ('modes' in part ? part.groupId : part.parentId);

/** The groups that an activity or a group is in, the nearest first. @param {V1.Project} project @param {Part} part */
export function groupsAround(project, part) {
  /** @type {V1.Group[]} */
  const groups = [];
  for (let id = parentOf(part); id; id = groups.at(-1)?.parentId) {
    const group = partOf(project, id);
    if (!group) break;
    groups.push(group);
  }
  return groups;
}

/** Its ties to predecessors, plain ones included. @param {Part} part @returns {V1.Link[]} */
export const linksOf = ({ predecessors = [], links = [] }) => [
  ...predecessors.map((predecessor) => ({ predecessor })),
  ...links,
];

/** The links out of each activity and group, with the ids that they lead to. */
export const successorsOf = cached((/** @type {V1.Project} */ { activities, groups = [] }) =>
  Map.groupBy(
    [...groups, ...activities].flatMap((part) => linksOf(part).map((link) => ({ id: part.id, link }))),
    ({ link }) => link.predecessor,
  ),
);

/** @param {V1.Link | V1.EasedLink} link */
export const typeOf = ({ type = 'LINK_TYPE_UNSPECIFIED' }) =>
  type === 'LINK_TYPE_UNSPECIFIED' ? 'LINK_TYPE_FINISH_TO_START' : type;

/** Whether any work costs anything. */
const hasPrices = cached(
  (/** @type {V1.Project} */ { activities, resources = [] }) =>
    resources.some(({ unitCost }) => unitCost) || activities.some(({ modes }) => modes.some((mode) => mode.fixedCost)),
);

/** Whether a measure is free because its premium has nothing to multiply. @param {V1.Project} project */
export const isUnpriced = (project, /** @type {V1.Measure} */ { overlap, costPerPeriodSaved, setupCost }) =>
  !overlap && !costPerPeriodSaved && !setupCost && !hasPrices(project);

/** @param {V1.Resource} resource */
export const isRenewable = (resource) => resource.kind !== 'RESOURCE_KIND_NONRENEWABLE';

/** The capacity that files give a resource whose limit is set aside. */
export const NO_LIMIT = 2 ** 31 - 1;

/** @param {V1.Project} a @param {V1.Project} b */
export const haveSameActivities = (a, b) =>
  a.activities === b.activities ||
  (a.activities.length === b.activities.length && a.activities.every(({ id }, j) => id === b.activities[j].id));

/** Whether they seem to be versions of one project, since most of their ids agree. @type {typeof haveSameActivities} */
export const areRelated = (a, b) =>
  2 * a.activities.filter(({ id }) => activityOf(b, id)).length > Math.max(a.activities.length, b.activities.length);

/** A schedule's row for each activity. */
export const workIn = cached(
  (/** @type {V1.Schedule} */ { activities }) => new Map(activities.map((work) => [work.activityId, work])),
);
