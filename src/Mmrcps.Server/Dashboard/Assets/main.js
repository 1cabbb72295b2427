// Holds the run on show, and ties the page's parts to it and to the draft.
/** @import * as V1 from '../contract' */
import * as api from './api.js';
import { clearComparison, compare } from './compare.js';
import { fill, find, isNarrow, markCurrent, prefersStillness } from './dom.js';
import { draft } from './draft.js';
import { download, downloadProject, leaveFile, onFileOpened } from './files.js';
import { linkTo, linkedJob, refreshJobs } from './jobs.js';
import { latest } from './latest.js';
import { clearPlan, select } from './plan-view.js';
import { attempt, showProblem } from './problems.js';
import { Run } from './run.js';
import { areFieldsValid, offerAsPlanned, readSettings, showMoreSettings, showSettings } from './settings.js';
import { replay, showStages } from './stages.js';
import { newProject } from './structure.js';
import { showSummary } from './summary.js';
import { chooseTab } from './tabs.js';
import { clearTradeoff, traceTradeoff } from './tradeoff.js';
import { count, dotted, titleOf } from './wording.js';

const FILL_IN_MILLISECONDS = 1600;

/** @type {Run | undefined} */
let run;
/** Whether the chart is still to fill in stage by stage. */
let awaitsStages = false;
/** Ends the comparison or the curve that is under way. @type {AbortController | undefined} */
let exploring;
/** The draft that the run on show stands for. @type {V1.Project | undefined} */
let solved;
/** The draft before its last change. */
let before = draft.project;
/** Counts the projects that have been opened. */
let openings = 0;

/** The plan that a replan starts from. After one that failed, it is the plan that that started from. */
const planOnScreen = () => run?.best?.schedule ?? run?.options.baseline;

// Events can come faster than frames, so the page catches up with them in batches.
const render = latest(async () => {
  await new Promise((resume) => setTimeout(resume));
  if (!run) return;
  const { running } = run;
  find('#solve').ariaDisabled = String(running);
  find('#replan').ariaDisabled = String(running || !planOnScreen());
  find('#stop').ariaDisabled = String(!running && !exploring);
  find('#edited').hidden = solved === draft.project;
  find('#undo').hidden = find('#drops-edits').hidden = !draft.canUndo;
  offerAsPlanned(Boolean(planOnScreen()));
  showSummary(run, remedy);
  if (awaitsStages && run.hasAllStages) {
    awaitsStages = false;
    replay(Math.min(FILL_IN_MILLISECONDS, 150 * run.stages.length));
  } else {
    showStages(run);
  }
});

/** @param {Run | undefined} next @param {string} [jobId] */
function show(next, jobId) {
  run?.leave();
  [run, awaitsStages, solved] = [next, false, draft.project];
  if ((jobId ?? null) !== linkedJob()) history.pushState(null, '', jobId ? linkTo(jobId) : location.pathname);
  for (const list of document.querySelectorAll('.picks')) markCurrent(list);
  document.querySelector('#curve .ring')?.remove();
  if (!run) return;
  run.addEventListener('change', render);
  showStages(run);
  render();
}

/**
 * @param {V1.Project | undefined} project None after a file with faults.
 * @param {HTMLElement[]} notes @param {V1.Options} [options]
 */
function open(project, notes, options) {
  openings++;
  run?.leave();
  run = undefined;
  if (!project) find('#jobs-tab').click();
  else if (isNarrow()) chooseTab(find('aside [role=tablist]'));
  else if (document.body.dataset.view !== 'plan') find('#stages-tab').click();
  document.body.dataset.view = project ? 'plan' : 'faults';
  fill(find('#file-notes ul'), ...notes);
  find('#file-notes').hidden = notes.length === 0;
  find('#file-card').toggleAttribute('open', !project || notes.length > 0 || !isNarrow());
  draft.open(project ?? { activities: [] });
  clearPlan(draft.project);
  showSettings(options);
}

/** Keeps the page up with the draft. What was explored stays through a new deadline, as picking a point sets one. */
function edited() {
  const { project } = draft;
  const [was, now] = /** @type {Record<string, unknown>[]} */ (/** @type {unknown} */ ([before, project]));
  if (
    Object.keys({ ...was, ...now }).some((key) => !key.startsWith('deadline') && (was[key] || 0) !== (now[key] || 0))
  ) {
    exploring?.abort();
    clearComparison();
    clearTradeoff();
  }
  const isOpen = project.activities.length > 0;
  document.title = dotted(isOpen && titleOf(project), 'Mmrcps');
  find('#project-name').textContent = isOpen ? titleOf(project) : '';
  find('#project-size').textContent = isOpen ? count(project.activities.length, 'activity', 'activities') : '';

  const known = new Set(before.activities.map(({ id }) => id));
  const [added, isResized] = [
    project.activities.find(({ id }) => !known.has(id)),
    known.size !== project.activities.length,
  ];
  before = project;
  if (run && isResized) reshape(added?.id);
  render();
}

/** The chart must have a row for each activity, so gaining or losing one solves again. @param {string} [added] */
async function reshape(added) {
  if (planOnScreen() && !run?.running) await submit(true);
  else show(new Run(draft.project));
  await select(added);
}

/** @param {Run} next @param {V1.Job} [job] Without one, the solve lives only as long as its stream. */
async function watch(next, job) {
  next.job = job;
  show(next, job?.id);
  awaitsStages = !prefersStillness() && !next.options.baseline && !/DONE|CANCELLED|FAILED/.test(job?.state ?? '');
  find('#file-card').removeAttribute('open');
  refreshJobs();
  await next.follow((signal) => (job ? api.watchJob(job.id, signal) : api.solve(next, signal)));
  refreshJobs();
}

let submitting = false;
const submit = attempt(async (/** @type {boolean} */ replans, /** @type {() => unknown} */ submitted = () => {}) => {
  if (run?.running || submitting || !areFieldsValid()) return;
  const [request, opening] = [readSettings(planOnScreen(), replans), openings];
  submitting = true;
  const { job } = await api
    .submitJob(request)
    .catch((error) => {
      // With the job broker away, a plain solve still works.
      if (error.code !== api.UNAVAILABLE) throw error;
      return { job: undefined };
    })
    .finally(() => (submitting = false));
  if (opening !== openings) return;
  showMoreSettings(false);
  submitted();
  const watching = watch(new Run(request.project, request.options), job);
  solved = request.project;
  await watching;
});

/** In one column, the form would leave little of the result in view. */
const revealResult = () => isNarrow() && find('#summary').scrollIntoView();

/** Edits the project, and solves it as it was last solved. @param {Record<string, unknown>} values By path. */
function remedy(values) {
  draft.set(values);
  submit(Boolean(run?.options.baseline));
}

/** @param {typeof compare} explorer @param {(picked: Run) => void} pick */
const explore = (explorer, pick) =>
  attempt(async () => {
    if (!areFieldsValid()) return;
    exploring?.abort();
    const [mine, request] = [(exploring = new AbortController()), readSettings(planOnScreen(), false)];
    await render();
    await explorer(request, mine.signal, pick).finally(() => {
      if (exploring === mine) exploring = undefined;
      render();
    });
  });

const stop = attempt(async () => {
  exploring?.abort();
  if (!run?.running) return;
  run.stopped = true;
  await (run.job ? api.cancelJob(run.job.id) : run.leave());
});

const attach = attempt(async () => {
  const id = linkedJob();
  if (!id) return;
  const { job, project, options: given } = await api.getJob(id);
  if (id !== linkedJob()) return;
  if (/TRADEOFF|RISK/.test(job.kind ?? '')) {
    throw new Error(`This page shows only solves. For this job, run: mmrcps jobs watch ${job.id}`);
  }

  // The form has one status date, which is the project's.
  const { statusPeriod, statusDate, ...options } = given ?? {};
  leaveFile();
  open(statusDate || statusPeriod !== undefined ? { ...project, statusPeriod, statusDate } : project, [], options);
  await watch(new Run(draft.project, options), job);
});

/** Shows a plan that was explored, whose deadline the next solve then has. @param {Run} picked */
function showPicked(picked) {
  const { deadline, deadlineDate } = picked.project;
  if (picked.project !== draft.project) draft.set({ deadline, deadlineDate }, true);
  show(picked);
}

/** Shows a compared method's plan. A rule is instant, so it runs again for its stages. @param {Run} picked */
function showCompared(picked) {
  showPicked(picked);
  if (picked.options.rule) {
    picked
      .follow(async function* (signal) {
        for await (const { stage, skipped } of api.solve(picked, signal)) yield { stage, skipped };
      })
      .catch(showProblem);
  }
}

/** @param {string} selector @param {(button: HTMLButtonElement) => unknown} action */
function onPress(selector, action) {
  for (const button of document.querySelectorAll(selector)) {
    button.addEventListener(
      'click',
      () => button.ariaDisabled !== 'true' && action(/** @type {HTMLButtonElement} */ (button)),
    );
  }
}

draft.addEventListener('change', edited);
onFileOpened((project, notes) => {
  open(project, notes);
  show(project && new Run(project));
});
onPress(
  '.open-new',
  attempt(async () => {
    leaveFile();
    open(newProject(), []);
    show(new Run(draft.project));
    await submit(false);
    await select(draft.project.activities[0].id);
  }),
);
find('#settings').addEventListener('submit', (event) => {
  event.preventDefault();
  submit(false, revealResult);
});
find('#editor').addEventListener('submit', (event) => {
  event.preventDefault();
  submit(true, () => select().then(revealResult));
});
onPress('#replan', () => submit(true, revealResult));
onPress('#stop', stop);
onPress('#undo', () => draft.undo());
onPress('#add-risk', () => remedy({ uncertainty: { lowFactor: 0.9, highFactor: 1.3 } }));
onPress('#run-comparison', explore(compare, showCompared));
onPress('#run-tradeoff', explore(traceTradeoff, showPicked));
onPress('#jobs-tab', refreshJobs);
onPress(
  '#plan-downloads button',
  attempt(({ value }) => run && download(run, value)),
);
onPress(
  '#project-downloads button',
  attempt(({ value }) => areFieldsValid() && downloadProject(draft.project, value)),
);
document.addEventListener('click', ({ target }) => {
  if (!(target instanceof Element && target.closest('#downloads summary'))) find('#downloads').removeAttribute('open');
});
window.addEventListener('hashchange', attach);
find('#jobs-tab').click();
attach();
