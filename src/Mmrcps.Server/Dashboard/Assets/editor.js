// Edits one activity of the draft: its bids, its pin, its progress and what it follows.
/** @import * as V1 from '../contract' */
import { el, fill, find } from './dom.js';
import { draft } from './draft.js';
import { bareField, field, unitOf } from './fields.js';
import { addActivity, addBid, removeActivity } from './structure.js';
import { bidOf, modeIdsOf, nameOf } from './wording.js';

const editor = find('#editor');

/** The activity, and the mode that the plan on screen gives it. @type {{ id?: string, modeId?: string }} */
let subject = {};
/** What the fields were made for. They are kept while that stands, so that typing is not disturbed. */
let shape = '';

/** @param {string} text @param {() => void} onclick */
const action = (text, onclick) => el('button', { type: 'button', className: 'chip', onclick }, text);

/** @param {string} title @param {HTMLElement[]} fields */
const section = (title, ...fields) =>
  el('fieldset', {}, el('legend', {}, title), el('div', { className: 'fields' }, ...fields));

/** @param {V1.Activity} activity @param {string} at */
function bids(activity, at) {
  const hasDemands = activity.modes.some((mode) => Object.keys(mode.demands ?? {}).length > 0);
  const headings = ['Bid', unitOf(draft.project) === 'day' ? 'Days' : 'Periods', hasDemands ? 'Fixed price' : 'Price'];
  const rows = modeIdsOf(activity).map((id, m) => {
    const [name, path] = [bidOf(activity, id, true), `${at}.modes.${m}`];
    const cells = [
      bareField({ label: `Duration of ${name}`, kind: 'length', path: `${path}.duration`, empty: '0' }),
      bareField({ label: `Price of ${name}`, kind: 'money', path: `${path}.fixedCost`, empty: '0' }),
    ];
    const row = el('tr', {}, el('th', { scope: 'row' }, name), ...cells.map((input) => el('td', {}, input)));
    row.dataset.mode = id;
    return row;
  });
  return el(
    'table',
    {},
    el('thead', {}, el('tr', {}, ...headings.map((text) => el('th', {}, text)))),
    el('tbody', {}, ...rows),
  );
}

/** @param {V1.Activity} activity @param {string} at */
function pin(activity, at) {
  const choices = [['', 'Any'], ...modeIdsOf(activity).map((id) => [id, bidOf(activity, id, true)])];
  return section(
    'Pin',
    field({ label: 'Pinned start', kind: 'time', path: `${at}.pin.start`, empty: 'Any' }),
    ...(choices.length > 2 ? [field({ label: 'Pinned bid', kind: 'choice', path: `${at}.pin.modeId`, choices })] : []),
  );
}

/** @param {V1.Activity} activity @param {string} at */
function progress(activity, at) {
  // Begun work must say which bid it took, and that is the one on screen unless another is pinned.
  const path = `${at}.pin.modeId`;
  const also = () => (activity.modes.length > 1 && !draft.get(path) ? { [path]: subject.modeId } : {});
  const left = unitOf(draft.project) === 'day' ? 'Days left' : 'Periods left';
  return section(
    'Progress',
    field({ label: 'Actual start', kind: 'time', path: `${at}.progress.actualStart`, also }),
    field({ label: 'Actual finish', kind: 'time', path: `${at}.progress.actualFinish`, also }),
    field({ label: left, kind: 'length', path: `${at}.progress.remainingDuration`, also }),
    field({ label: '% complete', kind: 'percent', path: `${at}.progress.percentComplete`, also }),
  );
}

/** Its list of activities may be long, so waits to be opened. @param {V1.Activity} activity @param {string} at */
function structure(activity, at) {
  const [others, path] = [el('div', { id: 'predecessors' }), `${at}.predecessors`];
  const chosen = () => /** @type {string[]} */ (draft.get(path) ?? []);
  const tick = (/** @type {V1.Part} */ part) => {
    const box = el('input', { type: 'checkbox', checked: chosen().includes(part.id) });
    box.onchange = () =>
      draft.set({ [path]: box.checked ? [...chosen(), part.id] : chosen().filter((id) => id !== part.id) });
    return el('label', { className: 'tick' }, box, nameOf(part));
  };
  const list = () => {
    const parts = [...draft.project.activities, ...(draft.project.groups ?? [])];
    fill(others, ...parts.filter(({ id }) => id !== activity.id).map(tick));
  };
  return el(
    'details',
    { id: 'structure', open: Boolean(editor.querySelector('#structure[open]')), ontoggle: list },
    el('summary', {}, 'Name, links and more'),
    el('div', { className: 'fields' }, field({ label: 'Name', kind: 'text', path: `${at}.name`, empty: activity.id })),
    el('fieldset', {}, el('legend', { className: 'hint' }, 'Starts after'), others),
    el(
      'p',
      { className: 'neighbours' },
      action('Add a bid', () => addBid(activity.id)),
      action('Add an activity after', () => addActivity(activity.id)),
      draft.project.activities.length > 1 && action('Remove', () => removeActivity(activity.id)),
    ),
  );
}

function render() {
  const index = draft.project.activities.findIndex(({ id }) => id === subject.id);
  const [activity, at] = [draft.project.activities[index], `activities.${index}`];
  const wanted = activity ? `${index} ${activity.modes.length} ${activity.id}` : '';
  editor.hidden = !activity;
  if (wanted !== shape) {
    shape = wanted;
    fill(
      find('#editor > div'),
      ...(activity ? [bids, pin, progress, structure].map((part) => part(activity, at)) : []),
    );
  }
  editor.querySelector('#structure[open]:not(:focus-within)')?.dispatchEvent(new Event('toggle'));
  for (const row of editor.querySelectorAll('tr[data-mode]')) {
    row.classList.toggle('won', row.getAttribute('data-mode') === subject.modeId);
  }
}

/** @param {string | undefined} id An activity's. With any other there is no editor. @param {string} [modeId] */
export function showEditor(id, modeId) {
  subject = { id, modeId };
  render();
}

draft.addEventListener('change', render);
