// Turns a draft into the request that solves it, and a job's request back into a draft's options.
import { modeIdsOf } from '../lib/wording.js';
import { nameOfRule, rules } from './methods.js';
import { typeOf } from './project.js';
import { selected } from './selection.js';
import { namedModes } from './structure.js';

/** The project without the offers behind one decision. @param {V1.Project} project @param {Struck} decision */
function without(project, { kind, optionId, activityIds, links: eased = [] }) {
  const ids = new Set(activityIds);
  /** @param {(activity: V1.Activity) => Partial<V1.Activity>} change @returns {V1.Project} */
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
  if (!optionId) {
    const isEased = (/** @type {V1.Activity} */ one, /** @type {V1.Link} */ link) =>
      eased.some((e) => e.activityId === one.id && e.predecessorId === link.predecessor && typeOf(e) === typeOf(link));
    return changing((one) => ({ links: one.links?.map((l) => (isEased(one, l) ? { ...l, overlaps: [] } : l)) }));
  }

  const measures = project.measures?.flatMap((measure) => {
    if (measure.id !== optionId) return measure;
    const left = selected(project, measure.where).flatMap(({ id }) => (ids.has(id) ? [] : id));
    return left.length === 0 ? [] : { ...measure, where: { ...measure.where, activityIds: left } };
  });
  return { ...project, measures };
}

/** The project as a solve gets it. @param {Draft} draft */
export const projectOf = ({ project, struck }) => struck.reduce(without, project);

/** A schedule as a baseline, which needs no totals by resource or group. @param {V1.Schedule} [schedule] */
export const asBaseline = (schedule) => schedule && { ...schedule, resources: undefined, groups: undefined };

/** @param {Draft} draft @param {V1.Schedule} [from] The plan to start from. @returns {V1.SolveOptions} */
export function optionsOf({ project, options }, from) {
  const { method, objective, timeLimitSeconds, confidence } = options;
  const inherited = options.dropsInherited ? {} : options.inherited;

  // Days that are taken off cannot be set against prices, and the paper's rules cannot start from a plan.
  const isComparable = Boolean(from?.costsAreDays) === Boolean(project.shorten);
  const baseline = from ? (isComparable ? asBaseline(from) : undefined) : inherited?.baseline;
  const rule = rules.get(method ?? '');
  const approach = rule ? { rule } : { method: /** @type {V1.Method} */ (method) };
  const isRules = rule || method === 'METHOD_RULES';
  return { ...inherited, ...(isRules && baseline ? {} : approach), baseline, objective, timeLimitSeconds, confidence };
}

/** @param {V1.SolveOptions} options A job's. @returns {Options} */
export function draftOptionsOf({ method, rule, objective, timeLimitSeconds, confidence, asPlanned, ...rest }) {
  const { baseline, seed, threads, targetGap, runs, unimprovedLimitSeconds } = rest;
  return {
    method: rule ? nameOfRule(rule) : /AUTO|UNSPECIFIED/.test(method ?? '') ? undefined : method,
    objective,
    timeLimitSeconds,
    confidence,
    asPlanned,
    inherited: { baseline, seed, threads, targetGap, runs, unimprovedLimitSeconds },
  };
}
