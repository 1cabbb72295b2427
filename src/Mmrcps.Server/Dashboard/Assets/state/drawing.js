// Has the server draw the charts that the state calls for.
import * as api from '../lib/api.js';
import { latest } from '../lib/latest.js';
import { memo } from '../lib/values.js';
import { minimisesTime, stagedSchedule } from '../model/plan.js';
import { haveSameActivities } from '../model/project.js';
import { showProblem } from './problems.js';
import { isSolving, planOf, state, update } from './state.js';

/** Room for the scroll bar of a long chart. */
const GUTTER = 12;
const MOST_POINTS = 4000;

/** @param {number} pixels */
const widthOf = (pixels) => Math.min(8000, Math.max(240, pixels));

const staged = memo(stagedSchedule);

const planRequest = memo(
  /** @type {(...parts: [V1.Project, number, V1.Schedule?, V1.Cause?, V1.Risk?, V1.Schedule?]) => V1.DrawPlanRequest} */
  (project, width, schedule, cause, risk, baseline) => ({
    project,
    width,
    schedule,
    cause,
    risk,
    baseline,
    showIds: true,
  }),
);

/** What the charts should be of. There is always a row for each of the draft's activities. @param {State} from */
function subjectOf(from) {
  const { draft, run, preview, view, widths } = from;
  const plan = planOf(from);
  if (!draft || !run || !plan || !widths.charts) return undefined;
  const width = widthOf(widths.charts - GUTTER);
  if (view.stage !== undefined && !preview) {
    return planRequest(run.project, width, staged(run.project, run.stages), undefined, undefined, undefined);
  }

  // Until a new solve has found something, the plan before it stays.
  const { best, result, options } = !plan.best && run.earlier && isSolving(from) ? run.earlier : plan;
  const project = best && haveSameActivities(plan.project, draft.project) ? plan.project : draft.project;
  const [isSame, cause] = [project === plan.project, best?.schedule ? undefined : result?.cause];
  return planRequest(project, width, best?.schedule, isSame ? cause : undefined, result?.risk, options.baseline);
}

/**
 * Keeps one chart up with its subject, one call at a time. A call that an outage failed is made again after it.
 * @template {object} Subject @template Answer
 * @param {() => Subject | undefined} wanted @param {(subject: Subject) => Promise<Answer>} call
 * @param {(subject: Subject, answer: Answer) => void} show
 */
function chart(wanted, call, show) {
  /** What was last drawn, and for which run. @type {[Subject?, AbortController?]} */
  let settled = [];
  const isSettled = () => settled[0] === wanted() && settled[1] === state.run?.stream;
  const isDue = () => state.outage !== 'server' && wanted() !== undefined && !isSettled();
  const fetch = latest(async () => {
    const [subject, stream] = [wanted(), state.run?.stream];
    if (!subject || !isDue()) return;
    try {
      const answer = await call(subject);
      if (stream !== state.run?.stream && subject !== wanted()) return;
      settled = [subject, state.run?.stream];
      show(subject, answer);
    } catch (error) {
      const outage = api.outageOf(error);
      settled = outage ? [] : [subject, stream];
      update({ outage: outage ?? state.outage });

      // A draft may be half edited. Solving it says what is wrong.
      const isDraft = 'project' in subject && subject.project !== planOf(state)?.project;
      if (!outage && !(isDraft && error instanceof api.ApiError && error.isInvalid)) showProblem(error);
    }
  });
  return { isDue, sync: () => (isDue() ? fetch() : undefined) };
}

const planChart = chart(
  () => subjectOf(state),
  api.drawPlan,
  (subject, charts) => update({ drawing: { subject, charts } }),
);

const searchRequest = memo(
  /** @type {(progress: Run['progress'], isTimed: boolean, width: number) => V1.DrawStepsRequest} */
  (progress, isTimed, width) => {
    const points = progress.slice(-MOST_POINTS);
    const series = [
      {
        name: 'Best so far',
        points: points.map(({ seconds: x, cost, finish }) => ({ x, y: isTimed ? finish : cost })),
      },
      { name: 'Proven bound', points: points.flatMap(({ seconds: x, bound: y }) => (y ? { x, y } : [])) },
    ].filter((line) => line.points.length > 0);
    const logX = points[0].seconds > 0 && points[points.length - 1].seconds > 30 * points[0].seconds;
    return { series, xLabel: 'Seconds', yLabel: isTimed ? 'Finish' : 'Total cost', logX, width };
  },
);

/** Whether the search has a course to show. A dated finish has none, as its scale is periods. @param {Run} run */
export const hasSearchChart = (run) =>
  run.progress.some(({ cost, finish }) => cost !== run.progress[0].cost || finish !== run.progress[0].finish) &&
  !(minimisesTime(run) && run.project.calendar);

const searchChart = chart(
  ({ run, widths } = state) =>
    run && hasSearchChart(run) && widths.charts
      ? searchRequest(run.progress, minimisesTime(run), widthOf(widths.charts - GUTTER))
      : undefined,
  api.drawSteps,
  (_, { svg }) => update({ searchChart: svg }),
);

const curveRequest = memo(
  /** @type {(...parts: [V1.Project, V1.TradeoffResponse[], number]) => V1.DrawTradeoffRequest} */
  (project, points, width) => ({
    project,
    width,
    points: points.map(({ result: { status, schedule }, ...point }) => ({
      ...point,
      result: { status, schedule: { activities: [], totalCost: schedule?.totalCost, finish: schedule?.finish } },
    })),
  }),
);

const curveChart = chart(
  ({ curve, widths } = state) =>
    curve?.points.length && widths.curve ? curveRequest(curve.project, curve.points, widthOf(widths.curve)) : undefined,
  api.drawTradeoff,
  ({ project, points }, { svg }) => {
    const { curve } = state;
    const isOfCurve = curve && curve.project === project && curve.against === (points?.[0].resourceId ?? '');
    if (isOfCurve) update({ curve: { ...curve, svg } });
  },
);

export function syncCharts() {
  for (const { sync } of [planChart, searchChart, curveChart]) sync();
}

/** The position of the stage on show, once the charts are those of the stages. @param {State} from */
export const drawnStage = ({ view, run, drawing }) =>
  view.stage !== undefined && run && drawing?.subject.schedule === staged(run.project, run.stages)
    ? view.stage
    : undefined;

/** Whether the plan's charts are behind the state. */
export const isDrawing = planChart.isDue;

/** Settles once the plan's charts are in the page. */
export const drawn = async () => {
  await planChart.sync();
  await update({});
};
