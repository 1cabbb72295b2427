// What goes wrong, and the questions that are asked before something is lost.
import { ApiError, isAbort, outageOf } from '../lib/api.js';
import { find } from '../lib/dom.js';
import { inOwnWords, withPlainDates } from '../lib/wording.js';
import { isEdited, look, state, update } from './state.js';

/** As the draft has it. @param {string} field Such as `job.project.activities[3].pin.mode_id`. */
const pathOfField = (field) =>
  field
    .replace(/^job\./, '')
    .replace(/^edited/, 'project')
    .replace(/\[(\d+)\]/g, '.$1')
    .replace(/_(\w)/g, (_, letter) => letter.toUpperCase());

/** The view in which a path's field is. @param {string} path @returns {Partial<View>} */
function viewOf(path) {
  const [, name = '', position = '', part = ''] = path.split('.');
  const { project } = state.draft ?? {};
  const opening = (/** @type {string} */ section) => ({ open: [...state.view.open, section] });
  if (name === 'activities') {
    return {
      tab: 'schedule',
      selectedId: project?.activities[Number(position)]?.id,
      ...opening(part === 'maxLags' ? 'links' : part),
    };
  }
  if (/^(measures|shorten)$/.test(name)) {
    return { panel: 'measures', selectedId: undefined, ...opening(position ? `measure ${position}` : name) };
  }
  if (/^(uncertainty|riskEvents|confidence)$/.test(name)) return { tab: 'risk', ...opening(`event ${position}`) };
  if (name === 'resources') return { tab: 'resources', ...opening('resources') };
  return /^(deadline|status)/.test(name) ? {} : opening('settings');
}

/** Goes to the field that is at fault, and says whether the page has it. @param {string} path */
export async function revealField(path) {
  await look(viewOf(path));
  const field = find('[aria-invalid="true"]');
  field?.focus();
  return Boolean(field);
}

/** @param {unknown} error */
export async function showProblem(error) {
  if (isAbort(error)) return;
  const outage = outageOf(error);
  const faults = (error instanceof ApiError ? error.faults : []).map(({ field, description }) => ({
    path: pathOfField(field),
    message: withPlainDates(inOwnWords(description)),
  }));
  const message = outage ? 'That was not done. Try again once the connection is back.' : messageOf(error);
  await update({ problem: { message, faults, isOutage: Boolean(outage) }, outage: outage ?? state.outage });
  if (faults.length > 0 && (await revealField(faults[0].path)) && state.problem?.faults === faults) {
    const shown = [...document.querySelectorAll('.field .error')].map((one) => one.textContent);
    const placed = faults.map((fault) => ({ ...fault, isBesideField: shown.includes(fault.message) }));
    await update({ problem: { ...state.problem, faults: placed } });
  }
  find('#problem')?.scrollIntoView({ block: 'nearest' });
}

/** @param {unknown} error */
const messageOf = (error) => inOwnWords(error instanceof Error ? error.message : String(error));

/** Does what the user asked for, with a clean slate, and shows what goes wrong. @param {() => unknown} action */
export async function attempt(action) {
  if (state.problem) update({ problem: undefined });
  try {
    await action();
  } catch (error) {
    await showProblem(error);
  }
}

/** Why leaving the open project would lose edits, if it would. */
export function whyUnsaved() {
  const { draft, run, kept } = state;
  if (isEdited(state)) return 'Your latest edits have not been solved.';
  const copies = [draft?.origin, ...kept.map((plan) => plan.draft)];
  return run?.job || copies.some((copy) => copy?.project === draft?.project) ? undefined : 'No job holds your edits.';
}

/** Whether the open project may be replaced. It asks if that would lose edits. */
export async function mayLeave() {
  const text = whyUnsaved();
  if (!text) return true;
  state.question?.answer(false);
  const agrees = await new Promise((answer) => update({ question: { text, answer } }));
  await update({ question: undefined });
  return Boolean(agrees);
}
