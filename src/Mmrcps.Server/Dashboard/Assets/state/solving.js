// Asking for a solve, and stopping one.
import * as api from '../lib/api.js';
import { find, isNarrow } from '../lib/dom.js';
import { isToolFile } from '../lib/files.js';
import { optionsOf, projectOf } from '../model/request.js';
import { areFieldsValid, edit, recordPlannedProgress } from './editing.js';
import { stopExploring } from './exploring.js';
import { amend, follow, newRun, showRun } from './runs.js';
import { lastPlanOf, look, opened, state, toggle, update } from './state.js';

/** A job's figures do not say whether its costs are days, so a label does. */
export const COSTS_ARE_DAYS = 'costs-are-days';

/** With the job broker away there is no job, and a plain solve still works. @param {Draft} draft @param {Plan} plan */
async function submit({ origin }, { project, options }) {
  const file = origin && isToolFile(origin.file.fileName) ? origin.file : undefined;
  const labels = project.shorten ? { [COSTS_ARE_DAYS]: '' } : undefined;
  try {
    return state.outage === 'broker' ? undefined : (await api.submitJob({ project, options, labels }, file)).job;
  } catch (error) {
    if (api.outageOf(error) !== 'broker') throw error;
    update({ outage: 'broker' });
    return undefined;
  }
}

/** Ends a job of ours that nobody is waiting for. If that fails, it ends by itself. @param {V1.Job} [job] */
const abandon = (job) => job && api.cancelJob(job.id).catch(() => {});

/**
 * Solves the draft, in place of any solve that is under way. Settles once the server has taken it.
 * @param {boolean} replans Whether to start from the plan on show. Taking that as followed does so too.
 */
export async function solve(replans = false) {
  const sending = {};
  if (!(await areFieldsValid())) return false;
  update({ sending, notice: undefined });
  try {
    const [last, isUpdate] = [lastPlanOf(state), opened().draft.options.asPlanned];
    await recordPlannedProgress();
    if (state.sending !== sending) return false;

    const { draft, run: before } = opened();
    const options = optionsOf(draft, replans || isUpdate ? last?.best?.schedule : undefined);
    const plan = { project: projectOf(draft), options };
    const job = await submit(draft, plan);
    const isWanted = state.sending === sending;
    abandon(!isWanted ? job : before.isOwn && state.run?.phase === 'running' ? before.job : undefined);
    if (!isWanted) return false;

    const earlier = last && { project: last.project, options: {}, best: last.best, result: last.result };
    const run = newRun(draft, { ...plan, job, earlier, phase: 'running', isOwn: true });
    showRun(run);
    toggle('settings', false);
    follow(run);
    return true;
  } finally {
    if (state.sending === sending) update({ sending: undefined });
  }
}

/** Solves, and shows what comes of it. @param {boolean} replans */
export async function solveAndShow(replans) {
  if (!(await solve(replans))) return;
  const isReplan = Boolean(state.run?.options.baseline);
  const panel = isReplan ? 'changes' : /measures|changes/.test(state.view.panel ?? '') ? 'advice' : state.view.panel;
  await look({ panel, selectedId: undefined });

  // In one column, the form would leave little of the result in view.
  if (isNarrow()) find('#summary')?.scrollIntoView();
  else if (state.view.tab !== 'schedule') find('#summary')?.scrollIntoView({ block: 'nearest' });
}

/** Edits the draft, and solves it as it was last solved. @param {string} label @param {Record<string, any>} values */
export function remedy(label, values) {
  edit(label, values);
  return solve(Boolean(opened().run.options.baseline));
}

/** Makes the plan that is being previewed the one to work on. @param {Preview} preview */
export function adopt({ title, values, source }) {
  edit(title, values);
  return solve(source === 'curve');
}

/** A job is stopped only once the server says so. */
export async function stop() {
  const { run } = opened();
  stopExploring();
  update({ sending: undefined });
  if (run.phase !== 'running') return;
  if (!run.job) {
    run.stream.abort();
    return amend(run, () => ({ phase: 'stopped' }));
  }

  amend(run, () => ({ phase: 'stopping' }));
  await api.cancelJob(run.job.id).catch((error) => {
    amend(run, ({ phase }) => ({ phase: phase === 'stopping' ? 'running' : phase }));
    throw error;
  });
}
