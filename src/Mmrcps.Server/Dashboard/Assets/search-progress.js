// The best cost and the bound against the time that a solve has taken.
/** @import { Run } from './run.js' */
import * as api from './api.js';
import { fill, find, parseChart } from './dom.js';

/** @type {{ history?: object, width?: number }} */
let drawn = {};

/** @param {Run} run @param {number} width */
export async function drawSearchProgress({ history, minimisesTime: timed }, width) {
  if (history === drawn.history && width === drawn.width) return;
  drawn = { history, width };
  const points = history.slice(-4000);
  const series = [
    {
      name: 'Best so far',
      points: points.map(({ seconds, cost, finish }) => ({ x: seconds, y: timed ? finish : cost })),
    },
    { name: 'Proven bound', points: points.flatMap(({ seconds, bound }) => (bound ? { x: seconds, y: bound } : [])) },
  ].filter((line) => line.points.length > 0);
  const worthDrawing = points.length > 1;
  if (worthDrawing) {
    const logX = points[0].seconds > 0 && points[points.length - 1].seconds > 30 * points[0].seconds;
    const yLabel = timed ? 'Finish' : 'Total cost';
    const { svg } = await api.drawSteps({ series, xLabel: 'Seconds', yLabel, logX, width });
    fill(find('#progress .drawing'), parseChart(svg));
  }
  find('#progress').hidden = !worthDrawing;
}
