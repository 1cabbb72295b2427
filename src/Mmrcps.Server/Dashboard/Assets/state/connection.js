// Knows whether the server and its broker answer. It asks only while that matters: during a solve or an outage.
import * as api from '../lib/api.js';
import { latest, pause } from '../lib/latest.js';
import { isSolving, state, update } from './state.js';

const [OUTAGE_MILLISECONDS, SOLVE_MILLISECONDS, PATIENCE_MILLISECONDS] = [500, 3000, 10_000];

async function probe() {
  const { jobLimits } = await api.getServerInfo(AbortSignal.timeout(PATIENCE_MILLISECONDS));
  if (jobLimits?.durable) await api.listJobs(1);
}

const check = latest(async () => {
  for (const began = Date.now(); isSolving(state) && !state.outage && Date.now() < began + SOLVE_MILLISECONDS;) {
    await pause(OUTAGE_MILLISECONDS);
  }
  if (!state.outage && !isSolving(state)) return;
  await pause(OUTAGE_MILLISECONDS);
  const outage = await probe().then(() => undefined, api.outageOf);
  update({ outage, ...(!outage && state.problem?.isOutage && { problem: undefined }) });
}, false);

export function syncConnection() {
  if (state.outage || isSolving(state)) check();
}

/**
 * Makes a call, and again after each outage.
 * @template T @param {() => Promise<T>} call @param {() => boolean} isWanted @returns {Promise<T | undefined>}
 */
export async function persist(call, isWanted) {
  while (isWanted()) {
    try {
      return await call();
    } catch (error) {
      const outage = api.outageOf(error);
      if (!outage) throw error;
      update({ outage });
      do await pause(OUTAGE_MILLISECONDS);
      while (state.outage && isWanted());
    }
  }
  return undefined;
}
