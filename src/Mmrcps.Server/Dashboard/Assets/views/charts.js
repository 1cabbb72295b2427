// The large card, with a tab for each way to look at the plan.
import { tags } from '../lib/dom.js';
import { cached } from '../lib/values.js';
import { isDrawing } from '../state/drawing.js';
import { stopStepping } from '../state/stages.js';
import { lastPlanOf, look } from '../state/state.js';
import { bids } from './bids.js';
import { chart, hint, measured, tabPanel, tabs } from './controls.js';
import { plans } from './plans.js';
import { resources } from './resources.js';
import { riskView } from './risk.js';
import { schedule } from './schedule.js';

const { div, section } = tags;

const measure = measured('charts');
const hasBids = cached((/** @type {V1.Project} */ { activities }) => activities.some(({ modes }) => modes.length > 1));

/** @param {Open} state */
const spending = ({ drawing }) => [
  div({ class: 'inset' }, hint('Cumulative spending, with work paid evenly as it is done.')),
  chart(drawing?.charts.spendingSvg),
];

/** @type {Record<View['tab'], [string, (state: Open) => Child]>} */
const views = {
  schedule: ['Schedule', schedule],
  resources: ['Resources', resources],
  risk: ['Risk', riskView],
  spending: ['Spending', spending],
  bids: ['Bids', bids],
  plans: ['Plans', plans],
};

/** A tab that would be empty is left out. @param {Open} state */
function offered(state) {
  const { project, best } = lastPlanOf(state) ?? state.run;
  const isPriced = best?.schedule && !best.schedule.costsAreDays;
  /** @type {Record<string, unknown>} */
  const needs = {
    resources: state.draft.project.resources?.length,
    spending: isPriced && best.schedule?.totalCost,
    bids: isPriced && hasBids(project),
  };
  return /** @type {View['tab'][]} */ (Object.keys(views)).filter((name) => !(name in needs) || needs[name]);
}

/** @param {View['tab']} tab */
function choose(tab) {
  if (tab !== 'schedule') stopStepping();
  return look({ tab, ...(tab !== 'schedule' && { selectedId: undefined }) });
}

/** @param {Open} state */
export function charts(state) {
  const names = offered(state);
  const chosen = names.includes(state.view.tab) ? state.view.tab : 'schedule';
  return section(
    { id: 'charts', class: 'card', 'aria-label': 'Charts', 'aria-busy': !state.drawing || isDrawing(), ref: measure },
    tabs(
      names.map((name) => [name, views[name][0]]),
      chosen,
      choose,
    ),
    tabPanel(chosen, views[chosen][1](state)),
  );
}
