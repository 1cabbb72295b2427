// Inputs that each show one value of the draft, and change it.
/** @import * as V1 from '../contract' */
import { el } from './dom.js';
import { draft } from './draft.js';
import { periodsADay } from './wording.js';

/**
 * @typedef {object} Spec
 * @property {string} label
 * @property {string} path
 * @property {keyof typeof units | 'text' | 'date' | 'time' | 'choice'} kind
 * @property {string} [datePath] Where a time's date goes. Unset: beside it, with `Date` added.
 * @property {string} [id]
 * @property {string} [empty] What it means to leave it empty.
 * @property {string} [needs] A path without which it means nothing.
 * @property {string} [clears] A path that goes when it is emptied.
 * @property {string[][]} [choices] Each one's value and text.
 * @property {() => Record<string, unknown>} [also] Other values that go with giving this one.
 */

/**
 * @typedef {object} Unit
 * @property {(value: number) => number} show
 * @property {(typed: number) => number} keep
 * @property {number} [most]
 * @property {number} [none] The value that an empty input stands for.
 */

/** The capacity that files give a resource whose limit is set aside. */
const NO_LIMIT = 2 ** 31 - 1;

const day = () => periodsADay(draft.project);
const same = (/** @type {number} */ value) => value;
const tidy = (/** @type {number} */ value) => Number(value.toPrecision(12));

/** How a number is typed, against how the project holds it. @satisfies {Record<string, Unit>} */
const units = {
  capacity: { show: same, keep: same, most: NO_LIMIT, none: NO_LIMIT },
  money: { show: same, keep: same },
  percent: { show: same, keep: same, most: 100 },
  share: { show: same, keep: same, most: 1, none: 0 },
  length: { show: (periods) => Number((periods / day()).toFixed(3)), keep: (days) => Math.round(days * day()) },
  rate: { show: (cost) => cost * day(), keep: (cost) => cost / day(), none: 0 },
  under: { show: (factor) => 100 - 100 * factor, keep: (percent) => tidy(1 - percent / 100), most: 100 },
  over: { show: (factor) => 100 * factor - 100, keep: (percent) => tidy(1 + percent / 100) },
};

/**
 * @typedef {object} Binding
 * @property {HTMLInputElement | HTMLSelectElement} input
 * @property {() => void} show
 * @property {() => Record<string, unknown>} read The values that the input stands for, by path.
 */

/** @param {Spec} spec @returns {Binding} */
function timeInput({ path, datePath = `${path}Date` }) {
  const input = el('input', {});
  input.dataset.field = `project.${path} project.${datePath}`;
  const show = () => {
    // A browser has no 24:00, and a day alone ends then too.
    const [period, date] = [draft.get(path) || undefined, draft.get(datePath)?.replace('T24:00', '')];
    const isDated = date || (draft.project.calendar && !period);
    input.type = !isDated ? 'number' : date?.includes('T') ? 'datetime-local' : 'date';
    input.min = isDated ? '' : '0';
    input.value = date || String((isDated ? undefined : draft.get(path)) ?? '');
  };
  const read = () => ({
    [path]: input.type === 'number' && input.value ? input.valueAsNumber : undefined,
    [datePath]: input.type === 'number' ? undefined : input.value,
  });
  return { input, show, read };
}

/** @param {Spec} spec @param {Unit} unit @returns {Binding} */
function numberInput({ path, kind }, unit) {
  const isWhole = kind === 'capacity' || (kind === 'length' && day() === 1);
  const input = el('input', { type: 'number', min: '0', max: String(unit.most ?? ''), step: isWhole ? '1' : 'any' });
  const show = () => {
    const value = draft.get(path);
    input.value = value === undefined || value === unit.none ? '' : String(tidy(unit.show(value)));
  };
  return { input, show, read: () => ({ [path]: input.value ? unit.keep(input.valueAsNumber) : unit.none }) };
}

/** @param {Spec} spec @returns {Binding} */
function textInput({ path, kind, choices }) {
  const input = choices
    ? el('select', {}, ...choices.map(([value, text]) => el('option', { value }, text)))
    : el('input', { type: kind, required: kind === 'date' });
  const show = () => {
    const value = draft.get(path) ?? '';
    input.value = !choices || choices.some(([choice]) => choice === value) ? value : '';
  };
  return { input, show, read: () => ({ [path]: input.value }) };
}

/** @type {WeakMap<Element, () => void>} */
const refreshers = new WeakMap();
let made = 0;

/** An input with no label of its own, as in a table. @param {Spec} spec */
export function bareField(spec) {
  const { kind, id = `field-${++made}`, needs, clears } = spec;
  const isText = kind === 'text' || kind === 'date' || kind === 'choice';
  const { input, show, read } = isText
    ? textInput(spec)
    : kind === 'time'
      ? timeInput(spec)
      : numberInput(spec, units[kind]);
  Object.assign(input, { id, ariaLabel: spec.label, placeholder: spec.empty ?? '' });
  input.dataset.field ??= `project.${spec.path}`;

  // A date changes with each digit, so what is typed in one visit is one edit, and is not written over.
  let [isTyping, isEditing] = [false, false];
  input.addEventListener('blur', () => (isTyping = false));
  input.addEventListener('change', () => {
    if (!input.validity.valid) return;
    isEditing = true;
    draft.set({ ...read(), ...(input.value ? spec.also?.() : clears && { [clears]: undefined }) }, isTyping);
    [isTyping, isEditing] = [input === document.activeElement, false];
  });
  const refresh = () => {
    if (!isEditing) show();
    input.disabled = needs !== undefined && !draft.get(needs);
  };
  refreshers.set(input, refresh);
  refresh();
  return input;
}

/** @param {Spec} spec */
export function field(spec) {
  const input = bareField(spec);
  input.setAttribute('aria-describedby', `${input.id}-error`);
  input.ariaLabel = null;
  return el(
    'div',
    {},
    el('label', { htmlFor: input.id }, spec.label),
    input,
    el('p', { id: `${input.id}-error`, className: 'error', role: 'alert' }),
  );
}

/** What lengths are typed in. @param {V1.Project} project */
export const unitOf = (project) => (project.calendar ? 'day' : 'period');

draft.addEventListener('change', () => {
  for (const input of document.querySelectorAll('[data-field]')) refreshers.get(input)?.();
});
