// The run on show: putting one there, and following its stream to the end.
import * as api from '../lib/api.js';
import { prefersStillness } from '../lib/dom.js';
import { withEvents } from '../model/plan.js';
import { persist } from './connection.js';
import { showProblem } from './problems.js';
import { fillIn } from './stages.js';
import { firstView, state, update } from './state.js';

/** A longer chart would fill in from below the window. */
const MOST_ACTIVITIES_TO_FILL_IN = 20;

/** @param {string} id */
export const linkTo = (id) => `#job=${encodeURIComponent(id)}`;

export const linkedJob = () => new URLSearchParams(location.hash.slice(1)).get('job') ?? undefined;

/** Makes the page's address the link of a job, or of none. @param {V1.Job} [job] */
export function showAddress(job) {
  if (job?.id !== linkedJob()) history.pushState(null, '', job ? linkTo(job.id) : location.pathname);
}

/** @param {Draft} draft @param {Partial<Run>} known @returns {Run} */
export const newRun = (draft, known = {}) => ({
  draft,
  project: draft.project,
  options: {},
  phase: 'unsolved',
  stages: [],
  skippedStages: 0,
  progress: [],
  ...known,
  stream: new AbortController(),
});

/** Closes the stream of the run before. A job goes on without us, and a plain solve ends. @param {Run} run */
export function showRun(run) {
  state.run?.stream.abort();
  showAddress(run.job);
  const view = { ...state.view, stage: undefined, isStepping: false, replay: undefined };
  return update({ run, view, sending: undefined, attaching: undefined, preview: undefined, searchChart: undefined });
}

/** Replaces the open project and all that belongs to it. @param {Draft} draft @param {Slip} [slip] */
export function openDraft(draft, run = newRun(draft), slip = undefined) {
  const gone = { reading: undefined, drawing: undefined, notice: undefined };
  const explored = { comparison: undefined, curve: undefined };
  state.comparison?.stream.abort();
  state.curve?.stream.abort();
  update({ ...gone, ...explored, draft, slip, history: [], mistyped: {}, view: firstView });
  return showRun(run);
}

/** Changes a run, unless another has taken its place. @param {Run} run @param {(now: Run) => Partial<Run>} change */
export function amend({ stream }, change) {
  if (state.run?.stream === stream) update({ run: { ...state.run, ...change(state.run) } });
}

/** Why the server has no such job, as far as can be known. @param {boolean} hadOutage */
export async function whyMissing(hadOutage) {
  const { jobLimits } = await api.getServerInfo().catch(() => /** @type {V1.GetServerInfoResponse} */ ({}));
  if (hadOutage) {
    return jobLimits && !jobLimits.durable
      ? 'The server has lost this job. It holds jobs in memory, so a restart loses them.'
      : 'This job was lost or deleted while the connection was down.';
  }
  const restart = jobLimits && !jobLimits.durable ? ' or lost in a restart' : '';
  return `The server has no such job. It was deleted${restart}, or it ended too long ago, or it is another caller’s.`;
}

/** Reads a run's events until it ends. A job's are resumed after an outage, however long. @param {Run} run */
export async function follow(run) {
  const { job, stream, project, options } = run;
  const isFresh = !options.baseline && !/DONE|CANCELLED|FAILED/.test(job?.state ?? '') && !run.result;
  let fillsIn = isFresh && !prefersStillness() && project.activities.length <= MOST_ACTIVITIES_TO_FILL_IN;
  let [after, tries] = ['0', 0];

  async function read() {
    tries++;
    /** @type {AsyncIterable<V1.WatchJobResponse[]>} */
    const batches = job ? api.watchJob(job.id, after, stream.signal) : api.solve(run, stream.signal);
    for await (const events of batches) {
      after = events.findLast((event) => event.eventNumber)?.eventNumber ?? after;
      amend(run, (now) => withEvents(now, events));
      if (fillsIn && state.run?.stream === stream && state.run.best) {
        fillsIn = false;
        fillIn();
      }
    }
  }

  try {
    await (job ? persist(read, () => !stream.signal.aborted) : read());
    amend(run, (now) => ({ phase: now.job?.state === 'JOB_STATE_CANCELLED' ? 'stopped' : 'ended' }));
  } catch (error) {
    if (stream.signal.aborted) return;
    if (error instanceof api.ApiError && error.isNotFound) return lose(run, await whyMissing(tries > 1));
    amend(run, (now) => ({ phase: now.result ? 'ended' : 'cut' }));
    await (api.outageOf(error) ? update({ outage: api.outageOf(error) }) : showProblem(error));
  }
}

/** Keeps what the page has of a job that the server no longer has. @param {Run} run @param {string} why */
function lose(run, why) {
  if (run.stream.signal.aborted) return;
  history.replaceState(null, '', location.pathname);
  amend(run, ({ result }) => ({ job: undefined, phase: result ? 'ended' : 'lost' }));
  update({ notice: { text: `${why} The project is still here, and solving makes a new job.` } });
}
