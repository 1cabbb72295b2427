// Holds the open project and the run on show, and ties the page's parts to them.
/** @import * as V1 from '../contract' */
import * as api from './api.js';
import { clearComparison, compare } from './compare.js';
import { fill, find, markCurrent, prefersStillness } from './dom.js';
import { download, leaveFile, onFileOpened } from './files.js';
import { linkTo, linkedJob, refreshJobs } from './jobs.js';
import { latest } from './latest.js';
import { attempt, showProblem } from './problems.js';
import { Run } from './run.js';
import { readSettings, setDeadline, showSettings } from './settings.js';
import { replay, showStages } from './stages.js';
import { showSummary } from './summary.js';
import './tabs.js';
import { clearTradeoff, traceTradeoff } from './tradeoff.js';
import { count, dotted, titleOf } from './wording.js';

const FILL_IN_MILLISECONDS = 1600;

/** @type {V1.Project | undefined} */
let project;
/** @type {Run | undefined} */
let run;
/** Whether the chart is still to fill in stage by stage. */
let awaitsStages = false;
/** Ends the comparison or the curve that is under way. @type {AbortController | undefined} */
let exploring;

// Events can come faster than frames, so the page catches up with them in batches.
const render = latest(async () => {
  await new Promise((resume) => setTimeout(resume));
  if (!run) return;
  find('#solve').ariaDisabled = String(run.running);
  find('#stop').ariaDisabled = String(!run.running && !exploring);
  showSummary(run, (deadline, date) => {
    setDeadline(deadline, date);
    solve();
  });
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
  [run, awaitsStages] = [next, false];
  if ((jobId ?? null) !== linkedJob()) history.pushState(null, '', jobId ? linkTo(jobId) : location.pathname);
  for (const list of document.querySelectorAll('.picks')) markCurrent(list);
  document.querySelector('#curve .ring')?.remove();
  if (!run) return;
  run.addEventListener('change', render);
  showStages(run);
  render();
}

/**
 * @param {V1.Project | undefined} next None after a file with faults.
 * @param {HTMLElement[]} notes @param {V1.Options} [options]
 */
function open(next, notes, options) {
  if (!project || !next) find(next ? '#stages-tab' : '#jobs-tab').click();
  project = next;
  document.body.dataset.view = project ? 'plan' : 'faults';
  document.title = dotted(project && titleOf(project), 'Mmrcps');
  find('#project-name').textContent = project ? titleOf(project) : '';
  find('#project-size').textContent = project ? count(project.activities.length, 'activity', 'activities') : '';
  fill(find('#file-notes ul'), ...notes);
  find('#file-notes').hidden = notes.length === 0;
  exploring?.abort();
  clearComparison();
  clearTradeoff();
  if (project) showSettings(project, options);
}

/** @param {Run} next @param {V1.Job} [job] Without one, the solve lives only as long as its stream. */
async function watch(next, job) {
  next.job = job;
  show(next, job?.id);
  awaitsStages = !prefersStillness() && !/DONE|CANCELLED|FAILED/.test(job?.state ?? '');
  refreshJobs();
  await next.follow((signal) => (job ? api.watchJob(job.id, signal) : api.solve(next, signal)));
  refreshJobs();
}

/** An action on the request that the form stands for. @param {(request: V1.Request) => Promise<unknown>} action */
const withRequest = (action) =>
  attempt(() => {
    const request = project && readSettings(project);
    return request && action(request);
  });

let submitting = false;
const solve = withRequest(async (request) => {
  if (run?.running || submitting) return;
  const opened = project;
  submitting = true;
  const { job } = await api
    .submitJob(request)
    .catch((error) => {
      // With the job broker away, a plain solve still works.
      if (error.code !== api.UNAVAILABLE) throw error;
      return { job: undefined };
    })
    .finally(() => (submitting = false));
  if (opened === project) await watch(new Run(request.project, request.options), job);
});

/** @param {typeof compare} explorer @param {(picked: Run) => void} pick */
const explore = (explorer, pick) =>
  withRequest(async (request) => {
    exploring?.abort();
    const mine = (exploring = new AbortController());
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
  const found = await api.getJob(id);
  if (id !== linkedJob()) return;
  leaveFile();
  open(found.project, [], found.options ?? {});
  await watch(new Run(found.project, found.options ?? {}), found.job);
});

/** Shows a compared method's plan. A rule is instant, so it runs again for its stages. @param {Run} picked */
function showCompared(picked) {
  show(picked);
  if (picked.options.rule) {
    picked
      .follow(async function* (signal) {
        for await (const { stage, skipped } of api.solve(picked, signal)) yield { stage, skipped };
      })
      .catch(showProblem);
  }
}

/** Shows a point of the curve, whose deadline the next solve then has. @param {Run} picked */
function showPoint(picked) {
  setDeadline(picked.project.deadline, picked.project.deadlineDate);
  show(picked);
}

onFileOpened((opened, notes) => {
  open(opened, notes);
  show(opened && new Run(opened));
});
find('#settings').addEventListener('submit', (event) => {
  event.preventDefault();
  solve();
});
find('#stop').addEventListener('click', stop);
find('#run-comparison').addEventListener('click', explore(compare, showCompared));
find('#run-tradeoff').addEventListener('click', explore(traceTradeoff, showPoint));
find('#jobs-tab').addEventListener('click', refreshJobs);
for (const button of find('#downloads').querySelectorAll('button')) {
  button.addEventListener(
    'click',
    attempt(() => run && download(run, button.value)),
  );
}
window.addEventListener('hashchange', attach);
find('#jobs-tab').click();
attach();
