// The page's one state. Views are drawn from it, and only the other files of this folder change it.

/** @type {View} */
export const firstView = {
  tab: 'schedule',
  open: [],
  folded: [],
  level: 0,
  search: '',
  filter: '',
  target: '',
  against: '',
  jobPages: 1,
};

/** @type {State} */
export let state = { history: [], mistyped: {}, kept: [], view: firstView, widths: { charts: 0, curve: 0 } };

let render = () => {};
/** @type {Promise<void> | undefined} */
let rendering;
/** Settles when the mouse button is up. Until then the page holds still, so that nothing moves from under a click. */
let released = Promise.resolve();

document.addEventListener('mousedown', ({ target, button }) => {
  if (button !== 0 || !(target instanceof Element && target.closest('button, a, label, tr, svg'))) return;
  released = new Promise((release) => {
    window.addEventListener('click', () => release(), { once: true });
    setTimeout(release, 1000);
  });
});

/** Changes the state. Settles once the page shows it. @param {Partial<State>} changes */
export function update(changes) {
  state = { ...state, ...changes };
  return (rendering ??= released.then(() => {
    rendering = undefined;
    render();
  }));
}

/** @param {() => void} listener */
export function onChange(listener) {
  render = listener;
  update({});
}

/** @param {Partial<View>} changes */
export const look = (changes) => update({ view: { ...state.view, ...changes } });

/** Folds or unfolds a section of the page. @param {string} name */
export function toggle(name, open = !state.view.open.includes(name)) {
  const others = state.view.open.filter((other) => other !== name);
  return open === state.view.open.includes(name) ? undefined : look({ open: open ? [...others, name] : others });
}

/** The draft and its run, for what can be done only with a project open. */
export function opened() {
  const { draft, run } = state;
  if (!draft || !run) throw new Error('Open a project first.');
  return { draft, run };
}

/** The plan on show. @param {State} from @returns {Plan | undefined} */
export const planOf = ({ preview, run }) => preview ?? run;

/** The plan on show, or if it has no schedule, the last one that had. @param {State} from */
export const lastPlanOf = (from) => (planOf(from)?.best?.schedule ? planOf(from) : from.run?.earlier);

/** @param {State} from */
export const isSolving = ({ sending, run }) =>
  Boolean(sending) || run?.phase === 'running' || run?.phase === 'stopping';

/** Whether the draft has changed since its run. @param {State} from */
export const isEdited = ({ draft, run }) =>
  draft?.project !== run?.draft.project || draft?.struck !== run?.draft.struck;
