// The charts of the run on show: the Gantt chart, resource use and the progress of the search.
/** @import * as V1 from '../contract' */
/** @import { Run } from './run.js' */
import { activityDetails } from './activity-details.js';
import * as api from './api.js';
import { chartWidth, fill, find, onWidthChange, parseChart, svgElement } from './dom.js';
import { Gantt } from './gantt.js';
import { latest } from './latest.js';
import { showProblem } from './problems.js';
import { count } from './wording.js';

/** @typedef {{ project: V1.Project, schedule?: V1.Schedule, cause?: V1.Cause, width: number }} Subject */

const scroller = find('#gantt');
const gantt = new Gantt(scroller);

/** @type {Run | undefined} */
let run;
/** The stage on show, as a position in `run.stages`. Otherwise it is the best schedule. @type {number | undefined} */
let stage;
/** What the charts in the page are of. @type {Subject | undefined} */
let drawn;
/** The stage in which each activity is scheduled. @type {Map<number, number>} */
let stageOf = new Map();
/** @type {{ history?: object, width?: number }} */
let drawnProgress = {};

/** @param {Run} shown @returns {Subject} */
function subjectOf({ project, best, result, staged }) {
  const content = stage === undefined ? { schedule: best?.schedule, cause: result?.cause } : { schedule: staged };
  return { project, width: chartWidth(scroller), ...content };
}

/** @param {Subject} subject */
const isDrawn = ({ project, schedule, cause, width }) =>
  drawn?.project === project && drawn.schedule === schedule && drawn.cause === cause && drawn.width === width;

const drawPlan = latest(async () => {
  const [drawing, subject] = [run, run && subjectOf(run)];
  if (!drawing || !subject || isDrawn(subject)) return;
  const { ganttSvg, resourcesSvg } = await api.drawPlan(subject);
  if (drawing !== run) return;
  drawn = subject;
  stageOf = new Map(
    drawing.stages.flatMap(({ choices = [] }, i) => choices.map(({ activityId }) => [drawing.indexOf(activityId), i])),
  );
  gantt.load(ganttSvg);
  fill(find('#resources .drawing'), resourcesSvg && parseChart(resourcesSvg));
  find('#resources').hidden = !resourcesSvg;
  reveal();
  showDetails();
});

const drawProgress = latest(async () => {
  const [history, timed, width] = [run?.history ?? [], run?.minimisesTime, chartWidth(scroller)];
  if (history === drawnProgress.history && width === drawnProgress.width) return;
  drawnProgress = { history, width };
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
    const { svg } = await api.drawSteps({
      series,
      xLabel: 'Seconds',
      yLabel: timed ? 'Finish' : 'Total cost',
      logX,
      width,
    });
    fill(find('#progress .drawing'), parseChart(svg));
  }
  find('#progress').hidden = !worthDrawing;
});

/** @param {V1.Stage | undefined} current */
function caption(current) {
  if (!current) return drawn?.cause ? 'where it fails' : '';
  const { method, number, scheduledCount = 0, activityCount } = current;
  return `${method}, stage ${number}: ${scheduledCount} of ${count(activityCount, 'activity', 'activities')} placed`;
}

/** Hides what comes after the stage on show. This needs no new drawing, so stepping is instant. */
function reveal() {
  const now = drawn?.schedule === run?.staged ? stage : undefined;
  const current = now === undefined ? undefined : run?.stages[now];
  for (const veil of document.querySelectorAll('#resources .veil')) veil.remove();
  find('#caption').textContent = caption(current);
  if (now === undefined || !current) return gantt.reveal();

  const time = current.time ?? 0;
  gantt.reveal((activity) => {
    const scheduledIn = stageOf.get(activity) ?? Infinity;
    return scheduledIn > now ? 'later' : scheduledIn === now ? 'now' : 'earlier';
  }, time);
  const left = gantt.x(-Infinity) - 1;
  for (const panel of document.querySelectorAll('#resources .resource')) {
    panel.append(svgElement('rect', { class: 'veil', x: left, width: gantt.x(time) - left, height: 56 }));
  }
}

function showDetails() {
  const select = (/** @type {number} */ activity) => {
    scroller.focus({ preventScroll: true });
    gantt.select(activity);
  };
  const { selected } = gantt;
  fill(
    find('#details'),
    ...(run && selected !== undefined ? activityDetails(run, drawn?.schedule, selected, select) : []),
  );
}

/**
 * Shows a run's best schedule, or one of its stages. Settles once that is in the page.
 * @param {Run} shown @param {number} [position] The stage's position in `shown.stages`.
 */
export async function showPlan(shown, position) {
  if (shown.project.activities !== run?.project.activities) {
    gantt.clear();
    fill(find('#details'));
    find('#resources').hidden = true;
    drawn = undefined;
  }
  [run, stage] = [shown, position];
  drawProgress().catch(showProblem);
  if (isDrawn(subjectOf(shown))) return reveal();
  scroller.ariaBusy = 'true';
  await drawPlan().catch(showProblem);
  scroller.ariaBusy = String(!isDrawn(subjectOf(run)));
}

/** @param {string} activityId */
export function scrollToActivity(activityId) {
  if (run && drawn) gantt.scrollTo(run.indexOf(activityId));
}

gantt.onselect = showDetails;
onWidthChange(scroller, () => run && showPlan(run, stage));
