// How the plan came about, and how the paper's 15 methods fare against the optimiser.
import { tags } from '../lib/dom.js';
import { cost, count, day, percent } from '../lib/wording.js';
import { compareMethods, OPTIMISER, showPreview } from '../state/exploring.js';
import { stepTo } from '../state/stages.js';
import { action, grid, hint, link } from './controls.js';

const { h2, p, td, th, tr } = tags;

/** @typedef {Comparison['entries'][0]} Entry */

/** @param {Entry} entry */
const isTimed = ({ result }) => result.objective === 'OBJECTIVE_MAKESPAN';

/** @param {Entry} entry */
function scoreOf(entry) {
  const { schedule } = entry.result;
  return schedule ? ((isTimed(entry) ? schedule.finish : schedule.totalCost) ?? 0) : Number.MAX_VALUE;
}

/** @param {Comparison} comparison @param {Preview | undefined} preview */
function ranking({ entries, project }, preview) {
  const ranked = entries.toSorted(
    (a, b) => scoreOf(a) - scoreOf(b) || Number(b.name === OPTIMISER) - Number(a.name === OPTIMISER),
  );
  const row = (/** @type {Entry} */ entry) => {
    const [{ name, options, result }, score, best] = [entry, scoreOf(entry), scoreOf(ranked[0])];
    const isOptimiser = name === OPTIMISER;
    const title = isOptimiser ? 'the optimiser’s plan' : `the plan of ${name}`;
    const values = { 'options.method': isOptimiser ? undefined : name };
    const over = score - best <= Math.abs(best) * 1e-9 ? 'best' : best > 0 ? `+${percent(score / best - 1)}` : '';
    return tr(
      {
        key: name,
        class: isOptimiser ? 'lead' : undefined,
        'aria-current': result === preview?.result ? 'true' : undefined,
        onclick: () => showPreview({ source: 'comparison', title, values, project, options, result }),
      },
      th(
        { scope: 'row' },
        link(name, () => {}),
      ),
      result.schedule
        ? [td(isTimed(entry) ? day(score, result.schedule.finishDate) : cost(project, score)), td(over)]
        : td({ colspan: 2, class: 'hint' }, 'no schedule'),
    );
  };
  const headings = ['Method', ranked.some(isTimed) ? 'Finish' : 'Total cost', 'Over best'];
  return ranked.length > 0 && grid({ id: 'comparison', class: 'picks' }, headings, ranked.map(row));
}

/** @param {Comparison} comparison */
function progressOf({ phase, current, entries }) {
  if (phase === 'running') return `Running ${current === OPTIMISER ? 'the optimiser' : current}…`;
  return [phase === 'stopped' && 'It ended early. ', entries.length > 0 && 'Pick a method to see its plan.'];
}

/** @param {Open} state */
export function methods({ run: { stages }, comparison, preview }) {
  const step = async () => {
    showPreview();
    await stepTo(0);
    document.getElementById('stage-next')?.focus({ preventScroll: true });
  };
  return [
    h2('Stages'),
    hint(
      stages.length > 0
        ? `See why each activity and bid won, in ${count(stages.length, 'stage')}.`
        : 'After a solve that has stages, you can see here why each activity and bid won.',
    ),
    action('Step through the stages', step, { 'aria-disabled': stages.length === 0 }),
    h2('The paper’s 15 methods'),
    hint('Each against the optimiser, on the project as it now stands.'),
    action('Compare the methods', compareMethods),
    p({ id: 'compare-state', role: 'status' }, comparison && progressOf(comparison)),
    comparison && ranking(comparison, preview),
  ];
}
