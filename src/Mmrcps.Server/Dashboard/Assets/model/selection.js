// Which activities a measure is offered to.
import { cached } from '../lib/values.js';
import { nameOf } from '../lib/wording.js';
import { activityOf, groupsAround, isRenewable, partOf } from './project.js';

/** @param {V1.Project} project @param {V1.Selection} [where] */
export function selected(project, { activityIds = [], groupIds = [], resourceIds = [], codes = {} } = {}) {
  const named = new Set(activityIds);
  return project.activities.filter(
    (activity) =>
      (named.size === 0 || named.has(activity.id)) &&
      (groupIds.length === 0 || groupsAround(project, activity).some(({ id }) => groupIds.includes(id))) &&
      (resourceIds.length === 0 || resourceIds.some((id) => Number(activity.modes[0].demands?.[id]) > 0)) &&
      Object.entries(codes).every(([key, value]) => activity.codes?.[key] === value),
  );
}

/** Whether any of it is left to speed up. @param {V1.Activity} activity */
const hasWorkLeft = ({ modes, progress = {} }) =>
  Boolean(modes[0].duration) &&
  (progress.actualFinishDate ?? progress.actualFinish) === undefined &&
  (progress.remainingDuration ?? 100 - (progress.percentComplete ?? 0)) > 0;

/** The selected activities that a measure can change. @type {typeof selected} */
export const covered = (project, where) => selected(project, where).filter(hasWorkLeft);

/** The trades, branches and codes that have work left. Each one's value is its selection, as JSON. */
export const targetsOf = cached((/** @type {V1.Project} */ project) => {
  const left = covered(project);
  const trades = new Set(
    left.flatMap(({ modes: [{ demands = {} }] }) => Object.keys(demands).filter((id) => demands[id])),
  );
  const branches = new Set(left.flatMap((activity) => groupsAround(project, activity).toReversed()));
  const codes = new Map(
    left.flatMap((activity) => Object.entries(activity.codes ?? {}).map(([k, v]) => [`${k}: ${v}`, { [k]: v }])),
  );
  const target = (/** @type {V1.Selection} */ where, /** @type {string} */ text) => [JSON.stringify(where), text];
  return {
    Trade: (project.resources ?? [])
      .filter((resource) => isRenewable(resource) && trades.has(resource.id))
      .map((resource) => target({ resourceIds: [resource.id] }, nameOf(resource))),
    Branch: [...branches].map((group) =>
      target({ groupIds: [group.id] }, '\u2002'.repeat(groupsAround(project, group).length) + nameOf(group)),
    ),
    Code: [...codes.keys()]
      .sort(new Intl.Collator('en', { numeric: true }).compare)
      .map((text) => target({ codes: codes.get(text) }, text)),
  };
});

/** A selection in a few words. @param {V1.Project} project @param {V1.Selection} [where] */
export function describeSelection(project, { activityIds = [], groupIds = [], resourceIds = [], codes = {} } = {}) {
  const parts = [
    ...(project.resources ?? []).filter(({ id }) => resourceIds.includes(id)).map(nameOf),
    ...groupIds.map((id) => nameOf(partOf(project, id) ?? { id })),
    ...Object.entries(codes).map(([key, value]) => `${key}: ${value}`),
    ...(activityIds.length > 2 ? [] : activityIds.map((id) => nameOf(activityOf(project, id) ?? { id }))),
  ];
  return parts.join(', ') || (activityIds.length > 0 ? 'chosen work' : 'all work');
}
