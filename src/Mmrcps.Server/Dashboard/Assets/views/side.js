// What stands beside the charts: the selected row or the stage on show, or else the panels.
import { isNarrow, tags } from '../lib/dom.js';
import { partOf } from '../model/project.js';
import { look } from '../state/state.js';
import { advice } from './advice.js';
import { changes } from './changes.js';
import { tabPanel, tabs } from './controls.js';
import { details } from './details.js';
import { measures } from './measures.js';
import { methods } from './methods.js';
import { origin } from './origin.js';
import { stages } from './stages.js';
import { tradeoff } from './tradeoff.js';

const { aside, div } = tags;

/** @typedef {NonNullable<View['panel']>} Panel */

/** @type {Record<Panel, [string, (state: Open) => Child]>} */
const panels = {
  advice: ['Advice', advice],
  measures: ['Measures', measures],
  changes: ['Changes', changes],
  tradeoff: ['Trade-off', tradeoff],
  methods: ['Methods', methods],
};

/** Above the charts, a panel starts closed and can be put away again. @param {Open} state */
function panel(state) {
  const chosen = state.view.panel ?? (isNarrow() ? undefined : 'advice');
  const names = /** @type {Panel[]} */ (Object.keys(panels));
  return aside(
    { class: 'card', 'aria-label': 'Explore' },
    tabs(
      names.map((name) => [name, panels[name][0]]),
      chosen,
      (name) => look({ panel: isNarrow() && name === chosen ? undefined : name }),
    ),
    chosen && tabPanel(chosen, panels[chosen][1](state)),
  );
}

/** @param {Open} state */
export function side(state) {
  const part = partOf(state.draft.project, state.view.selectedId);
  const sheet = part ? details(state, part) : state.view.isStepping && stages(state);
  return div({ id: 'side' }, sheet, (!sheet || isNarrow()) && [panel(state), origin(state)]);
}
