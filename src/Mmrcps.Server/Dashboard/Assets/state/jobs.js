// The caller's jobs: listing them, and opening one from its link.
import * as api from '../lib/api.js';
import { latest, pause } from '../lib/latest.js';
import { draftOptionsOf } from '../model/request.js';
import { persist } from './connection.js';
import { newDraft } from './opening.js';
import { mayLeave } from './problems.js';
import { follow, linkedJob, linkTo, newRun, openDraft, whyMissing } from './runs.js';
import { state, update } from './state.js';

const REFRESH_MILLISECONDS = 3000;
const PAGE_SIZE = 20;

const isListShown = () => !state.outage && !state.attaching && (!state.draft || state.view.tab === 'plans');

/** Each listing changes the state, which asks for the next. */
const list = latest(async () => {
  const { jobPages } = state.view;
  if (!isListShown()) return;
  const answer = await api.listJobs(jobPages * PAGE_SIZE).catch((error) => {
    update({ outage: api.outageOf(error) ?? state.outage });
  });
  if (answer) update({ jobs: { list: answer.jobs ?? [], hasMore: Boolean(answer.nextPageToken) } });
  const due = Date.now() + REFRESH_MILLISECONDS;
  while (isListShown() && jobPages === state.view.jobPages && (Date.now() < due || document.hidden)) await pause(100);
  update({});
}, false);

export function syncJobs() {
  if (isListShown()) list();
}

/** A job as a draft, with the file that it keeps. @param {string} id */
async function fetchJob(id) {
  const { job, project: given, options: { statusPeriod, statusDate, ...options } = {} } = await api.getJob(id);
  if (!given || /TRADEOFF|RISK/.test(job.kind ?? '')) {
    throw new Error('This job is a curve or a simulation, and this page opens only solves.');
  }

  // The page has one status date, which is the project's.
  const project = statusDate || statusPeriod !== undefined ? { ...given, statusPeriod, statusDate } : given;
  const file = job.keepsFile ? (await api.getJobFile(id)).file : undefined;
  const read = file || project.calendar?.periodMinutes ? await api.readProject(file ?? { edited: project }) : {};
  const draft = { ...newDraft({ ...read, project }), options: draftOptionsOf(options) };
  const origin = file && { file, project: read.project, notes: read.notes ?? [], meanings: read.meanings };
  return { job, options, draft: { ...draft, origin } };
}

/** Opens the job that the page's address names, as soon as the server gives it. */
export async function followLink() {
  const [id, present] = [linkedJob(), state.run?.job];
  const stay = () => history.replaceState(null, '', present ? linkTo(present.id) : location.pathname);
  if (id === present?.id) return;
  if (!id || !(await mayLeave())) return stay();

  update({ attaching: id });
  try {
    const fetched = await persist(
      () => fetchJob(id),
      () => state.attaching === id,
    );
    if (!fetched || state.attaching !== id) return;
    const { job, options, draft } = fetched;
    const run = newRun(draft, { job, options, phase: 'running' });
    openDraft(draft, run);
    follow(run);
  } catch (error) {
    if (state.attaching !== id) return;
    stay();
    update({ attaching: undefined });
    throw error instanceof api.ApiError && error.isNotFound ? new Error(await whyMissing(false)) : error;
  }
}
