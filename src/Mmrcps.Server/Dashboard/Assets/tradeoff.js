// The cheapest cost at each deadline, as a curve and a table. Picking a point in either shows its plan.
/** @import * as V1 from '../contract' */
import * as api from './api.js';
import { chartWidth, el, fill, find, markCurrent, onWidthChange, parseChart, rowButton, svgElement } from './dom.js';
import { latest } from './latest.js';
import { showProblem } from './problems.js';
import { Run } from './run.js';
import { money, when } from './wording.js';

const curve = find('#curve');
const table = find('#curve-points tbody');
let xLabel = '';
/** @type {{ x: number, y: number }[]} */
let points = [];

const draw = latest(async () => {
  if (points.length === 0) return;
  const series = [{ name: 'Total cost', points }];
  const { svg } = await api.drawSteps({ series, xLabel, yLabel: 'Total cost', width: chartWidth(curve) });
  if (series[0].points !== points) return;
  fill(curve, parseChart(svg));
  ringCurrent();
});

function ringCurrent() {
  const current = [...table.children].findIndex((row) => row.hasAttribute('aria-current'));
  const point = curve.querySelector(`[data-point="${current}"]`);
  curve.querySelector('.ring')?.remove();
  point?.after(
    svgElement('circle', { class: 'ring', cx: point.getAttribute('cx') ?? 0, cy: point.getAttribute('cy') ?? 0, r: 7 }),
  );
}

export function clearTradeoff() {
  points = [];
  fill(curve);
  fill(table);
  find('#curve-points').hidden = true;
  find('#tradeoff-state').textContent = '';
}

/** @param {V1.Project} project @param {V1.TradeoffPoint} point @param {(run: Run) => void} show */
function addPoint(project, { deadline = 0, deadlineDate = '', result }, show) {
  const cost = result.schedule?.totalCost ?? 0;
  const saving = (points.at(-1)?.y ?? cost) - cost;
  const row = el(
    'tr',
    {},
    rowButton(when(deadline, deadlineDate)),
    el('td', {}, money(cost)),
    el('td', { className: 'hint' }, saving >= 0.005 && money(saving)),
  );
  row.onclick = () => {
    const run = new Run({ ...project, deadline: deadlineDate ? undefined : deadline, deadlineDate });
    run.accept({ result });
    show(run);
    markCurrent(table, row);
    ringCurrent();
  };
  table.append(row);
  find('#curve-points').hidden = false;
  points.push({ x: deadline, y: cost });
  draw().catch(showProblem);
}

/**
 * @param {V1.Request} request @param {AbortSignal} signal
 * @param {(run: Run) => void} show Shows the plan of the point that is picked.
 */
export async function traceTradeoff({ project, options: chosen }, signal, show) {
  clearTradeoff();
  const options = { ...chosen, method: undefined, rule: undefined, objective: undefined };
  xLabel = project.calendar ? 'Deadline, in working days' : 'Deadline';
  const state = find('#tradeoff-state');
  state.textContent = 'Solving for each deadline…';
  let cause = '';
  try {
    for await (const point of api.tradeoff({ project, options }, signal)) {
      if (point.result.schedule) addPoint(project, point, show);
      cause = point.result.cause?.message ?? '';
    }
  } finally {
    state.textContent = points.length > 0 ? 'Pick a point to see its plan.' : cause;
  }
}

// A point is small, so a click anywhere picks the nearest.
curve.addEventListener('click', ({ clientX }) => {
  const distances = [...curve.querySelectorAll('.point')].map((point) =>
    Math.abs(point.getBoundingClientRect().x + 3 - clientX),
  );
  table.children[distances.indexOf(Math.min(...distances))]?.dispatchEvent(new Event('click'));
});
onWidthChange(curve, () => draw().catch(showProblem));
