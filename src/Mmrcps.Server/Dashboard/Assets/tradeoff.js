// The cheapest cost at each deadline, as a curve and a table. Picking a point in either shows its plan.
/** @import * as V1 from '../contract' */
import * as api from './api.js';
import { chartWidth, el, fill, find, markCurrent, onWidthChange, parseChart, rowButton, svgElement } from './dom.js';
import { latest } from './latest.js';
import { showProblem } from './problems.js';
import { Run } from './run.js';
import { difference, money, when } from './wording.js';

const curve = find('#curve');
const table = find('#curve-points tbody');
/** With only what is drawn of each point. @type {{ project: V1.Project, points: V1.TradeoffPoint[] } | undefined} */
let traced;

/** Whether the finish itself has a price. @param {V1.Project} project */
const pricesTime = ({ overheadCost, due }) => Boolean(overheadCost || due?.latenessCost);

/** @param {V1.TradeoffPoint | undefined} point */
const totalOf = (point) => point?.result.schedule?.totalCost ?? 0;

const draw = latest(async () => {
  const drawing = traced;
  if (!drawing?.points.length) return;
  const { svg } = await api.drawTradeoff({ ...drawing, width: chartWidth(curve) });
  if (drawing !== traced) return;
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
  traced = undefined;
  fill(curve);
  fill(table);
  find('#curve-points').hidden = true;
  find('#tradeoff-state').textContent = '';
}

/** @param {NonNullable<typeof traced>} into @param {V1.TradeoffPoint} point @param {(run: Run) => void} show */
function addPoint({ project, points }, point, show) {
  const { deadline = 0, deadlineDate = '', directCost, result } = point;
  const { totalCost = 0, finish, finishDate } = result.schedule ?? {};
  const [label, beside] = pricesTime(project)
    ? [when(finish, finishDate), money(directCost)]
    : [when(deadline, deadlineDate), difference(totalCost - totalOf(points.at(-1) ?? point))];
  const row = el('tr', {}, rowButton(label), el('td', {}, money(totalCost)), el('td', { className: 'hint' }, beside));
  row.onclick = () => {
    const run = new Run({ ...project, deadline: deadlineDate ? undefined : deadline, deadlineDate });
    run.accept({ result });
    show(run);
    markCurrent(table, row);
    ringCurrent();
  };
  if (pricesTime(project) && points.every((other) => totalOf(other) > totalCost)) {
    table.querySelector('.lead')?.classList.remove('lead');
    row.classList.add('lead');
  }
  table.append(row);
  find('#curve-points').hidden = false;
  points.push({
    deadline,
    directCost,
    result: { status: result.status, schedule: { activities: [], totalCost, finish } },
  });
  draw().catch(showProblem);
}

/**
 * @param {V1.Request} request @param {AbortSignal} signal
 * @param {(run: Run) => void} show Shows the plan of the point that is picked.
 */
export async function traceTradeoff({ project, options: chosen }, signal, show) {
  clearTradeoff();
  const options = { ...chosen, method: undefined, rule: undefined, objective: undefined, confidence: undefined };
  const mine = (traced = { project, points: /** @type {V1.TradeoffPoint[]} */ ([]) });
  const headings = pricesTime(project) ? ['Finish', 'Total cost', 'Direct cost'] : ['Deadline', 'Total cost', 'Change'];
  fill(find('#curve-points thead tr'), ...headings.map((text) => el('th', {}, text)));
  const state = find('#tradeoff-state');
  state.textContent = 'Solving for each deadline…';
  let cause = '';
  try {
    for await (const point of api.tradeoff({ project, options }, signal)) {
      if (point.result.schedule) addPoint(mine, point, show);
      cause = point.result.cause?.message ?? '';
    }
  } finally {
    if (mine === traced) state.textContent = mine.points.length > 0 ? 'Pick a point to see its plan.' : cause;
  }
}

// A point is small, so a click anywhere picks the nearest.
curve.addEventListener('click', ({ clientX }) => {
  const distances = [...curve.querySelectorAll('[data-series="0"] .point')].map((point) => {
    const { x, width } = point.getBoundingClientRect();
    return Math.abs(x + width / 2 - clientX);
  });
  table.children[distances.indexOf(Math.min(...distances))]?.dispatchEvent(new Event('click'));
});
onWidthChange(curve, () => draw().catch(showProblem));
