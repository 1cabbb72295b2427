// Takes the offers behind a decision out of a project, and leaves all others.
import { modeIdsOf } from '../lib/wording.js';
import { activityOf, linksOf, typeOf } from './project.js';
import { selected } from './selection.js';
import { namedModes } from './structure.js';

/** @param {V1.Project} project @param {V1.Decision} decision @returns {V1.Project} */
export function without(project, { kind, optionId, activityIds, links = [] }) {
  if (kind === 'DECISION_KIND_OVERLAP') return withoutOverlaps(project, links);

  const ids = new Set(activityIds);
  /** @param {(activity: V1.Activity) => Partial<V1.Activity>} change */
  const changing = (change) => ({
    ...project,
    activities: project.activities.map((one) => (ids.has(one.id) ? { ...one, ...change(one) } : one)),
  });
  if (kind === 'DECISION_KIND_SHORTEN') {
    return project.shorten ? changing((one) => ({ pin: { ...one.pin, modeId: modeIdsOf(one)[0] } })) : project;
  }
  if (kind === 'DECISION_KIND_MODE' || kind === 'DECISION_KIND_PACKAGE') {
    return changing((one) => {
      const left = namedModes(one).filter((mode) => optionId !== (kind.endsWith('MODE') ? mode.id : mode.packageId));
      const isPinGone = !left.some((mode) => mode.id === one.pin?.modeId);
      return left.length === 0 ? {} : { modes: left, pin: isPinGone ? one.pin && { ...one.pin, modeId: '' } : one.pin };
    });
  }
  const measure = project.measures?.find(({ id }) => id === optionId);
  return measure ? withdrawn(project, measure, ids) : project;
}

/** @param {V1.Project} project @param {V1.Measure} measure @param {Set<string>} ids The activities that leave it. */
function withdrawn(project, measure, ids) {
  const activityIds = selected(project, measure.where).flatMap(({ id }) => (ids.has(id) ? [] : id));
  const rest = activityIds.length === 0 ? [] : { ...measure, where: { ...measure.where, activityIds } };
  return { ...project, measures: project.measures?.flatMap((other) => (other === measure ? rest : other)) };
}

/** These links may not overlap, whatever offers it. @param {V1.Project} project @param {V1.EasedLink[]} eased */
function withoutOverlaps(project, eased) {
  const into = Map.groupBy(eased, ({ activityId = '' }) => activityId);
  const successors = new Set(into.keys());
  const restated = (project.measures ?? []).reduce((now, measure) => movedToLinks(now, measure, successors), project);
  return withEachLink(restated, (link, { id }) =>
    into.get(id)?.some((one) => one.predecessorId === link.predecessor && typeOf(one) === typeOf(link))
      ? { ...link, overlaps: [] }
      : link,
  );
}

/**
 * A measure selects activities and not links. So for it to spare one link, an activity leaves it, and each link of that
 * activity states the overlap that the measure gave it. `Measure.overlap` in measure.proto has the rule.
 * @param {V1.Project} project @param {V1.Measure} measure @param {Set<string>} leaving @returns {V1.Project}
 */
function movedToLinks(project, measure, leaving) {
  if (!measure.overlap) return project;
  const { periods = 0, cost } = measure.overlap;
  const offered = new Set(selected(project, measure.where).map(({ id }) => id));
  return withEachLink(withdrawn(project, measure, leaving), (link, successor) => {
    const ends = [link.predecessor, successor.id];
    const isMoved = ends.some((id) => leaving.has(id)) && ends.every((id) => offered.has(id));
    if (!isMoved || typeOf(link) !== 'LINK_TYPE_FINISH_TO_START' || link.lagPercent) return link;
    const most = Math.floor(Math.min(...ends.map((id) => activityOf(project, id)?.modes[0].duration ?? 0)) / 2);
    const calendarId = link.lag || link.overlaps?.length ? link.calendarId : undefined;
    const overlaps = [...(link.overlaps ?? []), { periods: Math.min(periods, most), cost }];
    return most > 0 ? { ...link, calendarId, overlaps } : link;
  });
}

/** @param {V1.Project} project @param {(link: V1.Link, successor: V1.Activity) => V1.Link} change */
const withEachLink = (project, change) => ({
  ...project,
  activities: project.activities.map((activity) => {
    const before = linksOf(activity);
    const links = before.map((link) => change(link, activity));
    return links.every((link, i) => link === before[i]) ? activity : { ...activity, predecessors: undefined, links };
  }),
});
