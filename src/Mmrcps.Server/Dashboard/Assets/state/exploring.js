// The comparison of methods and the trade-off curve. Each lasts only as long as the draft that it was made for.
import * as api from '../lib/api.js';
import { areEqual, memo, withValues } from '../lib/values.js';
import { rules } from '../model/methods.js';
import { optionsOf, projectOf } from '../model/request.js';
import { areFieldsValid, recordPlannedProgress } from './editing.js';
import { opened, state, update } from './state.js';

export const OPTIMISER = 'Optimiser';

/** The paths that a curve varies, with their values at one of its points. @param {Curve} curve */
export function valuesAt({ project, against }, /** @type {Partial<V1.TradeoffResponse>} */ point = {}) {
  const { deadline, deadlineDate, limit = 0 } = point;
  const k = project.resources?.findIndex(({ id }) => id === against) ?? -1;
  if (k < 0) return { 'project.deadline': deadlineDate ? undefined : deadline, 'project.deadlineDate': deadlineDate };

  // The limit takes the place of the highest capacity. A lower one stays, unless the limit is lower still.
  const { capacity = 0, capacityChanges: changes } = project.resources?.[k] ?? {};
  const highest = (changes ?? []).reduce((most, change) => Math.max(most, change.capacity ?? 0), capacity);
  const limited = (own = 0) => (own === highest ? limit : Math.min(own, limit));
  return {
    [`project.resources.${k}.capacity`]: limited(capacity),
    [`project.resources.${k}.capacityChanges`]: changes?.map((one) => ({ ...one, capacity: limited(one.capacity) })),
  };
}

/** @param {Draft} was @param {Draft} now @param {Record<string, unknown>} varied What makes no difference. */
const isSameQuestion = (was, now, varied = {}) =>
  was.struck === now.struck && areEqual(withValues(was, varied).project, withValues(now, varied).project);

const standing = memo(
  (/** @type {Draft} */ draft, /** @type {Comparison} */ comparison, /** @type {Curve} */ curve) => ({
    comparison:
      comparison &&
      isSameQuestion(comparison.draft, draft) &&
      comparison.draft.options.objective === draft.options.objective,
    curve: curve && isSameQuestion(curve.draft, draft, valuesAt(curve)),
  }),
);

/** Drops what an edit has made untrue. */
export function syncExplorations() {
  const { draft, comparison, curve, preview } = state;
  if (!draft || !(comparison || curve)) return;
  const stands = standing(draft, /** @type {Comparison} */ (comparison), /** @type {Curve} */ (curve));
  for (const name of /** @type {const} */ (['comparison', 'curve'])) {
    if (!state[name] || stands[name]) continue;
    state[name].stream.abort();
    update({ [name]: undefined, ...(preview?.source === name && { preview: undefined }) });
  }
}

/** @param {State} from */
export const isExploring = ({ comparison, curve }) => comparison?.phase === 'running' || curve?.phase === 'running';

export function stopExploring() {
  state.comparison?.stream.abort();
  state.curve?.stream.abort();
}

/**
 * @template {'comparison' | 'curve'} Name @typedef {NonNullable<State[Name]>} Of
 */

/**
 * @template {'comparison' | 'curve'} Name
 * @param {Name} name @param {Omit<Of<Name>, keyof Exploration>} empty
 * @param {(begun: Exploration, add: (change: (now: Of<Name>) => Partial<Of<Name>>) => void) => Promise<void>} work
 */
async function explore(name, empty, work) {
  if (!(await areFieldsValid())) return;
  await recordPlannedProgress();
  stopExploring();
  const { draft } = opened();
  /** @type {Exploration} */
  const begun = { draft, project: projectOf(draft), stream: new AbortController(), phase: 'running' };
  update({ [name]: { ...empty, ...begun }, preview: undefined });

  const add = (/** @type {(now: any) => object} */ change) => {
    if (state[name]?.stream === begun.stream) update({ [name]: { ...state[name], ...change(state[name]) } });
  };
  let phase = 'stopped';
  try {
    await work(begun, add);
    phase = 'ended';
  } finally {
    add(() => ({ phase }));
  }
}

/** The options of a draft that every method takes. @param {Draft} draft */
const commonOptions = (draft) => ({ ...optionsOf(draft), method: undefined, rule: undefined, confidence: undefined });

export const compareMethods = () =>
  explore('comparison', { entries: [] }, async ({ draft, project, stream }, add) => {
    const { objective } = draft.options;
    /** @type {[string, V1.SolveOptions][]} */
    const ruled = [...rules].map(([name, rule]) => [name, { rule, objective }]);
    for (const [name, options] of [...ruled, /** @type {const} */ ([OPTIMISER, commonOptions(draft)])]) {
      add(() => ({ current: name }));
      const quiet = { ...options, omitStages: true, omitImprovements: true };
      for await (const events of api.solve({ project, options: quiet }, stream.signal)) {
        const result = events.at(-1)?.result;
        if (result) add(({ entries }) => ({ entries: [...entries, { name, options, result }] }));
      }
    }
  });

/** @param {string} against A resource's id, or nothing for the deadline. */
export const traceCurve = (against) =>
  explore('curve', { against, points: [] }, async ({ draft, project, stream }, add) => {
    const options = { ...commonOptions(draft), objective: undefined, unimprovedLimitSeconds: undefined };
    for await (const found of api.tradeoff({ project, options, against }, stream.signal)) {
      add(({ points }) => ({
        points: [...points, ...found.filter(({ result }) => result.schedule)],
        cause: found.at(-1)?.result.cause?.message,
      }));
    }
  });

/** Shows an explored plan. The draft and the run stay as they are. @param {Omit<Preview, 'best'>} [plan] */
export function showPreview(plan) {
  const view = { ...state.view, stage: undefined, isStepping: false, replay: undefined };
  return update({ preview: plan && { ...plan, best: plan.result }, view });
}
