// Turns a draft into the request that solves it, and a job's request back into a draft's options.
import { nameOfRule, rules } from './methods.js';
import { without } from './striking.js';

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
