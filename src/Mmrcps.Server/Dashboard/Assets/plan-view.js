// The charts of the run on show, and which of its rows is selected.
/** @import * as V1 from '../contract' */
/** @import { Run } from './run.js' */
import * as api from './api.js';
import { showBids } from './bids.js';
import { showChanges } from './changes.js';
import { showDetails } from './details.js';
import { chartWidth, fill, find, isNarrow, onWidthChange, showChart, svgElement } from './dom.js';
import { Gantt } from './gantt.js';
import { latest } from './latest.js';
import { outline } from './outline.js';
import { showProblem } from './problems.js';
import { showRisk } from './risk.js';
import { drawSearchProgress } from './search-progress.js';
import { offerTab } from './tabs.js';
import { count } from './wording.js';

/** Room for the scroll bar of a long chart. */
const GUTTER = 12;

const [views, scroller] = [find('#charts'), find('#gantt')];
const gantt = new Gantt(scroller, find('#more-rows'));

/** @type {Run | undefined} */
let run;
/** The stage on show, as a position in `run.stages`. Otherwise it is the best schedule. @type {number | undefined} */
let stage;
/** What the charts in the page are of. @type {V1.DrawPlanRequest | undefined} */
let drawn;
/** The stage in which each row is scheduled. @type {Map<string | undefined, number>} */
let stageOf = new Map();
/** The selected activity or group. Its position may change from run to run. @type {string | undefined} */
let selectedId;

const width = () => Math.max(240, chartWidth(views) - GUTTER);

/** @param {Run} shown @returns {V1.DrawPlanRequest} */
function subjectOf({ project, options, best, result, staged }) {
  const whole = { schedule: best?.schedule, cause: result?.cause, risk: result?.risk, baseline: options.baseline };
  return {
    project,
    width: width(),
    foldedGroupIds: outline.folded,
    ...(stage === undefined ? whole : { schedule: staged }),
  };
}

/** @param {V1.DrawPlanRequest} subject */
const isDrawn = (subject) =>
  /** @type {const} */ (['project', 'schedule', 'cause', 'risk', 'foldedGroupIds', 'width']).every(
    (part) => drawn?.[part] === subject[part],
  );

const drawPlan = latest(async () => {
  const [drawing, subject] = [run, run && subjectOf(run)];
  if (!drawing || !subject || isDrawn(subject)) return;
  const charts = await api.drawPlan(subject);
  if (drawing !== run) return;
  drawn = subject;
  stageOf = new Map(
    drawing.stages.flatMap(({ choices = [] }, i) => choices.map(({ activityId }) => [drawing.keyOf(activityId), i])),
  );
  gantt.selected = drawing.keyOf(selectedId);
  gantt.load(charts.ganttSvg);
  showChart(find('#resources'), charts.resourcesSvg);
  reveal();
  showSelection();
  if (subject.schedule === drawing.staged) return;
  showChart(find('#spending div'), charts.spendingSvg);
  offerTab('spending', Boolean(charts.spendingSvg));
  showRisk(drawing, charts, select);
  showBids(drawing, select);
  showChanges(drawing, charts.changes ?? [], select);
});

const drawProgress = latest(async () => run && drawSearchProgress(run, width()));

/** @param {V1.Stage | undefined} current */
function caption(current) {
  if (!current) return drawn?.cause ? 'Where it fails' : '';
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
  gantt.reveal((key) => {
    const scheduledIn = stageOf.get(key) ?? Infinity;
    return scheduledIn > now ? 'later' : scheduledIn === now ? 'now' : 'earlier';
  }, time);
  const left = gantt.x(-Infinity) - 1;
  for (const panel of document.querySelectorAll('#resources .resource')) {
    panel.append(svgElement('rect', { class: 'veil', x: left, width: gantt.x(time) - left, height: 56 }));
  }
}

function showSelection() {
  if (run) showDetails(run, drawn?.schedule, run.part(selectedId), select);
}

/** Selects an activity or a group, and brings it into view. With no id it selects none. @param {string} [id] */
export async function select(id) {
  if (!run) return;
  const part = run.part(id);
  selectedId = id;
  if (part) {
    find('#schedule-tab').click();
    outline.unfoldTo('modes' in part ? part.groupId : part.parentId);
    await drawPlan().catch(showProblem);
  }
  scroller.focus({ preventScroll: true });
  gantt.select(run.keyOf(id));
  selectedId = id;
}

/**
 * Shows a run's best schedule, or one of its stages. Settles once that is in the page.
 * @param {Run} shown @param {number} [position] The stage's position in `shown.stages`.
 */
export async function showPlan(shown, position) {
  [run, stage] = [shown, position];
  drawProgress().catch(showProblem);
  if (isDrawn(subjectOf(shown))) return reveal();
  scroller.ariaBusy = 'true';
  await drawPlan().catch(showProblem);
  scroller.ariaBusy = String(!isDrawn(subjectOf(run)));
}

/** Makes way for another project. @param {V1.Project} project */
export function clearPlan(project) {
  [drawn, selectedId] = [undefined, undefined];
  gantt.clear();
  outline.open(project);
  showSelection();
  showChart(find('#resources'), undefined);
  fill(find('#caption'));
  find('#schedule-tab').click();
}

/** @param {string} activityId */
export function scrollToActivity(activityId) {
  if (run && drawn) gantt.scrollTo(run.keyOf(activityId) ?? '');
  if (isNarrow()) scroller.querySelector('.now')?.scrollIntoView({ block: 'nearest' });
}

const redraw = () => run && showPlan(run, stage);

gantt.onselect = () => {
  selectedId = run?.partAt(gantt.selected)?.id;
  showSelection();
};
gantt.onfold = (key, folded) => outline.fold(run?.partAt(key)?.id ?? '', folded);
outline.addEventListener('change', redraw);
onWidthChange(views, redraw);
