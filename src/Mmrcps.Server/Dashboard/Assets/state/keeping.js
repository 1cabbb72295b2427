// What the browser keeps: each tab's work, so that a reload loses none of it, and the plans that were given names.
import * as storage from '../lib/storage.js';
import { memo } from '../lib/values.js';
import { areRelated } from '../model/project.js';
import { mayLeave } from './problems.js';
import { follow, linkedJob, newRun, openDraft } from './runs.js';
import { opened, state, update } from './state.js';

const WORK_KEPT_MILLISECONDS = 7 * 86_400_000;
const TAB_KEY = 'mmrcps-work';

/** Each load of the page has a key of its own, since a copied tab starts with the other's session. */
const key = storage.newKey();

/** @param {Draft} draft @param {Run} run @returns {Saved} */
function saved(draft, { draft: solved, project, options, best, result, job, earlier, phase }) {
  const run = { draft: solved, project, options, best, result, job, earlier, phase };
  return { draft, run, slip: state.slip, time: Date.now() };
}

/** Writes are made in order, and none waits here for the one before, since the page may go at any moment. */
async function saveWork() {
  const { draft, run } = opened();
  sessionStorage.setItem(TAB_KEY, key);
  await storage.put('work', key, saved(draft, run));
}

// A browser that stores nothing still works. A reload then has only what the job holds.
const saveOnChange = memo((/** @type {unknown[]} */ ...parts) => parts[0] && saveWork().catch(() => {}));

export function syncSavedWork() {
  saveOnChange(state.draft, state.run?.stream, state.run?.phase, state.slip);
}

/** @returns {Promise<Saved | undefined>} */
async function lastWork() {
  const last = sessionStorage.getItem(TAB_KEY);
  const work = last ? await storage.get('work', last) : undefined;
  storage.remove('work', IDBKeyRange.upperBound(storage.newKey(Date.now() - WORK_KEPT_MILLISECONDS))).catch(() => {});
  const [entry] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType('navigation'));
  if (last && work && entry?.type === 'reload') {
    await storage.put('work', key, work);
    sessionStorage.setItem(TAB_KEY, key);
    await storage.remove('work', last);
  }
  return work;
}

/** Takes up this tab's work again, if the address is still that of its job. The server then has the last word. */
export async function restoreWork() {
  const work = await lastWork().catch(() => undefined);
  if (!work || work.run.job?.id !== linkedJob()) return;
  const { job, phase, result } = work.run;
  const wasRunning = phase === 'running' || phase === 'stopping';
  const run = newRun(work.draft, { ...work.run, phase: job && !result ? 'running' : wasRunning ? 'cut' : phase });
  openDraft(work.draft, run, work.slip);
  if (job) follow(run);
}

export async function loadKeptPlans() {
  update({ kept: await storage.getAll('plans').catch(() => []) });
}

/** Keeps the plan that was solved, with the draft that it was solved from. @param {string} name */
export async function keepPlan(name) {
  const { run } = opened();
  if (state.kept.some((other) => other.name === name && areRelated(other.draft.project, run.project))) {
    throw new Error(`This project already has a plan named “${name}”. Give another name, or forget that one.`);
  }
  const plan = { ...saved(run.draft, { ...run, job: undefined, earlier: undefined }), id: storage.newKey(), name };
  await storage.put('plans', plan.id, plan);
  await update({ kept: [...state.kept, plan] });
}

/** @param {KeptPlan} plan */
export async function forgetPlan(plan) {
  await storage.remove('plans', plan.id);
  const keepAgain = async () => {
    await storage.put('plans', plan.id, plan);
    update({ notice: undefined });
    await loadKeptPlans();
  };
  const notice = {
    text: `“${plan.name}” is no longer kept.`,
    actions: [{ label: 'Keep it after all', act: keepAgain }],
  };
  await update({ kept: state.kept.filter(({ id }) => id !== plan.id), notice });
}

/** @param {KeptPlan} plan */
export async function openKeptPlan({ draft, run, slip }) {
  if (await mayLeave()) await openDraft(draft, newRun(draft, run), slip);
}
