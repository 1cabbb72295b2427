// The paper's 15 methods, by name.

/** Each activity rule, in order, with what its priority is. @type {Map<V1.Rule['activityRule'], string>} */
export const activityRules = new Map([
  ['ACTIVITY_RULE_AVERAGE_COST', 'the average cost of its modes that fit'],
  ['ACTIVITY_RULE_IMMEDIATE_PREDECESSORS', 'its average cost plus that of its direct predecessors'],
  ['ACTIVITY_RULE_ALL_PREDECESSORS', 'its average cost plus that of all work before it'],
  ['ACTIVITY_RULE_LATEST_EARLIEST_FINISH', 'the earliest that it could finish'],
]);

/** Each mode rule, in order, with what it takes earlier work to cost. @type {Map<V1.Rule['modeRule'], string>} */
export const modeRules = new Map([
  ['MODE_RULE_PESSIMISTIC', 'at its dearest'],
  ['MODE_RULE_OPTIMISTIC', 'at its cheapest'],
  ['MODE_RULE_COMPROMISE', 'midway between its cheapest and dearest'],
]);

/** @type {Map<string, V1.Rule>} */
export const rules = new Map();
for (const [a, activityRule] of [...activityRules.keys()].entries()) {
  for (const [b, modeRule] of [...modeRules.keys()].entries()) {
    rules.set(`MT-${a + 1}-${b + 1}`, { scheme: 'SCHEME_TWO_STEP', activityRule, modeRule });
  }
}
for (const [b, modeRule] of [...modeRules.keys()].entries()) {
  rules.set(`MU-${b + 1}`, { scheme: 'SCHEME_UNION', modeRule });
}

/** The other methods. The first is taken if none is chosen. */
export const methods = new Map([
  ['', 'Optimiser'],
  ['METHOD_SEARCH', 'Search only'],
  ['METHOD_EXACT', 'Exact model only'],
  ['METHOD_RULES', 'Best of the 15'],
]);

/** @param {V1.Rule} rule */
export const isUnion = (rule) => rule.scheme === 'SCHEME_UNION';

/** @param {V1.Rule} rule */
export const nameOfRule = (rule) =>
  [...rules].find(
    ([, other]) =>
      other.modeRule === rule.modeRule && (isUnion(rule) ? isUnion(other) : other.activityRule === rule.activityRule),
  )?.[0];
