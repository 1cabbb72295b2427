// Runs the paper's 15 methods and the optimiser on one project, and ranks them.
/** @import * as V1 from '../contract' */
import * as api from './api.js';
import { el, fill, find, markCurrent, rowButton } from './dom.js';
import { rules } from './methods.js';
import { Run } from './run.js';
import { money, percent, when } from './wording.js';

const OPTIMISER = 'Optimiser';
const table = find('#comparison tbody');

/** @typedef {{ name: string, request: V1.Request, result: V1.Result }} Entry */

/** @param {V1.Result} result */
const isTimed = (result) => result.objective === 'OBJECTIVE_MAKESPAN';

/** @param {Entry} entry */
const scoreOf = ({ result }) =>
  result.schedule ? ((isTimed(result) ? result.schedule.finish : result.schedule.totalCost) ?? 0) : Number.MAX_VALUE;

/** @param {Entry[]} entries @param {(run: Run) => void} show */
function render(entries, show) {
  const ranked = entries.toSorted(
    (a, b) => scoreOf(a) - scoreOf(b) || Number(b.name === OPTIMISER) - Number(a.name === OPTIMISER),
  );
  const best = scoreOf(ranked[0]);
  const worst = Math.max(...ranked.filter(({ result }) => result.schedule).map(scoreOf));
  find('#comparison').hidden = false;
  find('#comparison .measure').textContent = isTimed(ranked[0].result) ? 'Finish' : 'Total cost';
  fill(
    table,
    ...ranked.map((entry) => {
      const { name, request, result } = entry;
      const score = scoreOf(entry);
      const excess = el(
        'td',
        { className: 'excess' },
        score - best <= best * 1e-9 ? 'best' : `+${percent(score / best - 1)}`,
      );
      excess.style.setProperty('--share', String(worst > best ? (score - best) / (worst - best) : 0));
      const row = el(
        'tr',
        { className: name === OPTIMISER ? 'lead' : '' },
        rowButton(name),
        ...(result.schedule
          ? [el('td', {}, isTimed(result) ? when(score, result.schedule.finishDate) : money(score)), excess]
          : [el('td', { colSpan: 2, className: 'hint' }, 'no schedule')]),
      );
      row.onclick = () => {
        const run = new Run(request.project, request.options);
        run.accept({ result });
        show(run);
        markCurrent(table, row);
      };
      return row;
    }),
  );
}

export function clearComparison() {
  find('#comparison').hidden = true;
  find('#compare-state').textContent = '';
}

/**
 * @param {V1.Request} request @param {AbortSignal} signal
 * @param {(run: Run) => void} show Shows the plan of the method that is picked.
 */
export async function compare({ project, options: chosen }, signal, show) {
  clearComparison();
  const { objective } = chosen;
  const state = find('#compare-state');
  /** @type {Entry[]} */
  const entries = [];

  /** @param {string} name @param {V1.Options} options */
  async function enter(name, options) {
    state.textContent = `Running ${name === OPTIMISER ? 'the optimiser' : name}…`;
    const quiet = { ...options, omitStages: true, omitImprovements: true };
    try {
      for await (const { result } of api.solve({ project, options: quiet }, signal)) {
        if (result) entries.push({ name, request: { project, options }, result });
      }
    } finally {
      state.textContent = '';
    }
    render(entries, show);
  }

  const refusal = chosen.asPlanned && 'The 15 methods cannot take a plan as followed up to the status date.';
  for (const [name, rule] of refusal ? [] : rules) await enter(name, { rule, objective });
  await enter(OPTIMISER, { ...chosen, method: undefined, rule: undefined, confidence: undefined });
  state.textContent = refusal || 'Pick a method to see its plan.';
}
