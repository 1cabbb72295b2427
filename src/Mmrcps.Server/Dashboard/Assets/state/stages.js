// Stepping through the stages of the run.
import { look, opened, state } from './state.js';
import { drawn } from './drawing.js';

const [FILL_IN_MILLISECONDS, REPLAY_MILLISECONDS] = [1600, 12_000];

/** @param {number} to A position past the last stage is the best schedule. @param {boolean} follows */
function goTo(to, follows) {
  const { stages } = opened().run;
  const stage = to < stages.length ? Math.max(0, to) : undefined;

  // A stage that places nothing stays with the last work that was placed.
  const placed = stages.findLast(({ choices }, i) => choices && i <= (stage ?? -1))?.choices?.[0];
  return look({ stage, sought: follows && placed ? { id: placed.activityId } : undefined });
}

/** @param {number} to */
export function stepTo(to) {
  const unfiltered = { search: '', filter: '', only: undefined, folded: [], level: 0 };
  look({ ...(state.view.isStepping ? {} : unfiltered), tab: 'schedule', isStepping: true, replay: undefined });
  return goTo(to, true);
}

export const stopStepping = () => look({ stage: undefined, isStepping: false, replay: undefined });

/** Goes through the stages to the best schedule. @param {number} duration In milliseconds. @param {boolean} follows */
async function play(duration, follows) {
  const [replay, from, { length }] = [{}, state.view.stage ?? 0, opened().run.stages];
  look({ replay });
  await goTo(from, follows);
  await drawn();
  for (const began = performance.now(); state.view.replay === replay;) {
    const to = from + Math.floor(((performance.now() - began) / duration) * length);
    if (to !== state.view.stage) goTo(to, follows);
    if (to >= length) look({ replay: undefined });
    await new Promise(requestAnimationFrame);
  }
}

/** Shows how a new plan came about. */
export const fillIn = () => play(Math.min(FILL_IN_MILLISECONDS, 150 * opened().run.stages.length + 1), false);

export const replayStages = () => play(Math.min(REPLAY_MILLISECONDS, 400 * opened().run.stages.length), true);
