// Inputs that each show one value of the draft, and change it. What cannot be taken stays in view, with the reason.
import { tags } from '../lib/dom.js';
import { valueAt } from '../lib/values.js';
import { nameOf, number, unitOf } from '../lib/wording.js';
import { NO_LIMIT, partNamed } from '../model/project.js';
import { edit, markMistyped } from '../state/editing.js';
import { opened, state } from '../state/state.js';

const { datalist, div, input, label, optgroup, option, p, select, span } = tags;

/**
 * @typedef {object} Spec
 * @property {string} label
 * @property {string} path Where its value is in the draft.
 * @property {keyof typeof units | 'text' | 'time' | 'choice' | 'activity'} kind
 * @property {string} [id]
 * @property {string} [empty] What it means to leave it empty. With `isRequired` it may not be.
 * @property {boolean} [isRequired]
 * @property {boolean} [isBare] Whether its label is only spoken, as in a table.
 * @property {boolean} [isDisabled]
 * @property {string} [datePath] Where a time's date goes. Unset: beside it, with `Date` added.
 * @property {boolean} [isDayStart] Whether a date with no time of day is the start of that day, and not its end.
 * @property {number} [per] How many of a resource's units people mean by one.
 * @property {Choices} [choices]
 * @property {unknown} [value] Unset: the one at the path.
 * @property {(values: Record<string, any>) => Record<string, unknown>} [expand] The whole edit that typing makes.
 */

/** @typedef {(string[] | { group: string, choices: string[][] })[]} Choices Each one's value and text. */

/**
 * How a number is typed, against how the project holds it: the typed one is `zero + scale * held`.
 * @typedef {{ scale?: number, zero?: number, least?: number, most?: number, isWhole?: boolean, none?: number }} Unit
 */

/** @satisfies {Record<string, (periodsPerDay: number, per: number) => Unit>} */
const units = {
  amount: (_, per) => ({ scale: per }),
  rate: (day, per) => ({ scale: day * per }),
  count: (_, per) => ({ scale: 1 / per, isWhole: true, most: 1e7 }),
  capacity: (_, per) => ({ scale: 1 / per, isWhole: true, most: Math.floor(NO_LIMIT / per), none: NO_LIMIT }),
  length: (day) => ({ scale: 1 / day, isWhole: true, most: 1e5 }),
  lag: (day) => ({ scale: 1 / day, isWhole: true, least: -1e5, most: 1e5 }),
  percent: () => ({ most: 100 }),
  fraction: () => ({ most: 1 }),
  share: () => ({ scale: 100, most: 100 }),
  part: () => ({ scale: 100, least: 1, most: 99 }),
  factor: () => ({ scale: 100 }),
  under: () => ({ scale: -100, zero: 100, most: 100 }),
  over: () => ({ scale: 100, zero: -100 }),
};

const tidy = (/** @type {number} */ value) => Number(value.toPrecision(12));

/**
 * @typedef {object} Binding
 * @property {Props} props The input's own attributes.
 * @property {string} text What it shows.
 * @property {(text: string) => Record<string, unknown> | string} read The values by path, or why there are none.
 */

/** @param {Spec} spec @param {number | undefined} held @param {Unit} unit @returns {Binding} */
function bindNumber(
  { path, kind, empty = '' },
  held,
  { scale = 1, zero = 0, least = 0, most = Infinity, isWhole, none },
) {
  const shown = held === undefined || held === none ? undefined : Number((zero + scale * held).toFixed(9));
  const isBlank = shown === undefined || (shown === 0 && kind !== 'time' && /^(0|No|None)$/.test(empty));
  return {
    props: { type: 'number', step: 'any' },
    text: isBlank ? '' : String(isWhole ? Number(shown.toFixed(3)) : shown),
    read(text) {
      const [typed, value] = [Number(text), tidy((Number(text) - zero) / scale)];
      if (!text) return { [path]: none };
      if (typed < least) return `It cannot be below ${number(least)}.`;
      if (typed > most) return `It cannot be above ${number(most)}.`;
      if (isWhole && scale === 1 && !Number.isInteger(value)) return 'It must be a whole number.';
      return { [path]: isWhole ? Math.round(value) : value };
    },
  };
}

/** @param {Spec} spec @param {Draft} draft @returns {Binding} */
function bindTime(spec, draft) {
  const { path, datePath = `${path}Date` } = spec;

  // A day alone stands for its end, or with `isDayStart` for its start, so that time of day need not be shown.
  const implied = spec.isDayStart ? 'T00:00' : 'T24:00';
  const [period, date = ''] = [
    valueAt(draft, path),
    valueAt(draft, datePath)?.replace(implied, '').replace('T24:00', 'T23:59'),
  ];
  if (!date && (period || !draft.project.calendar)) return bindNumber(spec, period, { isWhole: true, most: 5e8 });
  return {
    props: { type: date.includes('T') ? 'datetime-local' : 'date', max: date.includes('T') ? undefined : '9999-12-31' },
    text: date,
    read: (text) => ({ [path]: undefined, [datePath]: text }),
  };
}

/** Takes an activity's id or name, and is then empty again. @param {Spec} spec @param {string} id @returns {Binding} */
function bindActivity({ path }, id) {
  // A plan may have thousands, so they are listed only once they are wanted.
  const onfocus = () => {
    const { activities } = opened().draft.project;
    document.getElementById(`${id}-list`)?.replaceChildren(...activities.map((one) => new Option(nameOf(one), one.id)));
  };
  return {
    props: { type: 'text', list: `${id}-list`, autocomplete: 'off', onfocus },
    text: '',
    read(text) {
      const part = partNamed(opened().draft.project, text.trim());
      return part ? { [path]: part.id } : 'No activity has this id or name.';
    },
  };
}

/** @param {Spec} spec @param {Draft} draft @param {string} id @returns {Binding} */
function bind(spec, draft, id) {
  const { kind, path, per = 1 } = spec;
  const value = 'value' in spec ? spec.value : valueAt(draft, path);
  if (kind === 'time') return bindTime(spec, draft);
  if (kind === 'activity') return bindActivity(spec, id);
  if (kind !== 'text' && kind !== 'choice') return bindNumber(spec, value, units[kind](draft.periodsPerDay, per));
  return { props: kind === 'text' ? { type: 'text' } : {}, text: value ?? '', read: (text) => ({ [path]: text }) };
}

/** The field that was last typed in, until it is left. A date changes with each digit, and that is all one edit. */
let typedIn = '';

/** @param {Spec} spec @param {string} id @param {HTMLInputElement} target @param {boolean} isDone */
function take(spec, id, target, isDone) {
  const { text, read } = bind(spec, opened().draft, id);
  const { value, validity, type } = target;
  const isDate = type.startsWith('date');
  if (validity.badInput) {
    if (isDone) markMistyped(spec.path, '', isDate ? 'This date is not complete.' : 'This is not a number.');
    return;
  }

  const values = value === text ? undefined : spec.isRequired && !value ? 'It cannot be empty.' : read(value);
  if (typeof values === 'string') {
    markMistyped(spec.path, value, values);
    return;
  }
  if (state.mistyped[spec.path]) markMistyped(spec.path);
  if (!values) return;
  if (spec.kind === 'activity') target.value = '';
  edit(`the change to “${spec.label}”`, spec.expand?.(values) ?? values, isDate && typedIn === id);
  typedIn = id;
}

/** @param {Choices} choices @returns {Child} */
export const options = (choices) =>
  choices.map((choice) =>
    Array.isArray(choice)
      ? option({ value: choice[0] }, choice[1])
      : choice.choices.length > 0 && optgroup({ label: choice.group }, options(choice.choices)),
  );

/** @param {Spec} spec */
export function field(spec) {
  const { path, datePath = `${path}Date`, id = path, kind, choices, isBare } = spec;
  const { props, text } = bind(spec, opened().draft, id);
  const mistyped = state.mistyped[path];
  const fault = mistyped ?? state.problem?.faults.find((one) => one.path === path || one.path === datePath);

  const common = {
    id,
    disabled: spec.isDisabled,
    'aria-label': isBare ? spec.label : undefined,
    'aria-invalid': fault && 'true',
    'aria-describedby': `${id}-error`,
    onchange: (/** @type {{ target: HTMLInputElement }} */ { target }) => take(spec, id, target, false),
  };
  /** @type {Props} */
  const typing = {
    placeholder: spec.empty,
    value: mistyped?.text ?? text,
    onblur: ({ target }) => {
      if (target.validity.badInput || state.mistyped[path]) take(spec, id, target, true);
      typedIn = '';
    },
    onkeydown: (event) => {
      if (event.key !== 'Enter') return;
      take(spec, id, event.target, true);
      if (kind === 'activity') event.preventDefault();
    },
  };
  const isOffered = choices?.some((one) =>
    (Array.isArray(one) ? [one] : one.choices).some(([value]) => value === text),
  );
  return div(
    { class: `field ${kind}`, key: path },
    !isBare && label({ for: id }, spec.label),
    choices
      ? select({ ...common, value: isOffered ? text : '' }, options(choices))
      : input({ ...props, ...common, ...typing }),
    kind === 'activity' && datalist({ id: `${id}-list` }),
    p({ id: `${id}-error`, class: 'error', role: 'alert' }, fault?.message),
  );
}

/** @param {(Spec | false | undefined)[]} specs */
export const fields = (...specs) =>
  div(
    { class: 'fields' },
    specs.map((spec) => spec && field(spec)),
  );

/** @param {Child} text @param {unknown} checked @param {(checked: boolean) => unknown} change @param {Props} props */
export const tick = (text, checked, change, props = {}) =>
  label(
    { class: 'tick' },
    input({ ...props, type: 'checkbox', checked, onchange: ({ target }) => change(target.checked) }),
    span(text),
  );

/** A labelled control that is no part of the draft. @param {string} text @param {VirtualElement} control With an id. */
export const labelled = (text, control) => div({ class: 'field' }, label({ for: control.props.id }, text), control);

/** What lengths are typed in, as a label begins with it. @param {V1.Project} project */
export const lengthsOf = (project) => (unitOf(project) === 'day' ? 'Days' : 'Periods');
