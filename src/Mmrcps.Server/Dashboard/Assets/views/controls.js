// The small parts that many views are made of.
import { parseChart, tags } from '../lib/dom.js';
import { attempt } from '../state/problems.js';
import { state, toggle, update } from '../state/state.js';

const { button, details, div, form, p, summary, table, tbody, th, thead, tr } = tags;

/** A button that shows whatever goes wrong. @param {Child} text @param {() => unknown} act @param {Props} props */
export const action = (text, act, props = {}) =>
  button({ type: 'button', ...props, onclick: () => props['aria-disabled'] || attempt(act) }, text);

/** @type {typeof action} */
export const chip = (text, act, props) => action(text, act, { class: 'chip', ...props });

/** @type {typeof action} */
export const link = (text, act, props) => action(text, act, { class: 'link', ...props });

/** @param {string} label What it does, for those who do not see the cross. @param {() => unknown} act */
export const cross = (label, act) => action('×', act, { class: 'cross', 'aria-label': label, title: label });

/** @param {Child[]} text */
export const hint = (...text) => p({ class: 'hint' }, text);

/** A form. Its fields say what is wrong. @param {Props} props @param {() => unknown} act @param {Child[]} parts */
export function submitting(props, act, ...parts) {
  const onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    attempt(act);
  };
  return form({ ...props, novalidate: true, onsubmit }, parts);
}

/** A part that unfolds. @param {string} name @param {Child} title @param {() => Child} contents @param {Props} props */
export function section(name, title, contents, props = {}) {
  const open = state.view.open.includes(name);
  const onclick = (/** @type {Event} */ event) => {
    event.preventDefault();
    toggle(name);
  };
  return details({ key: name, ...props, open }, summary({ onclick }, title), open && contents());
}

/**
 * The first few of a list, and a button for the rest.
 * @template T @param {string} name @param {T[]} items @param {number} most @returns {[T[], Child]}
 */
export function firstFew(name, items, most, what = '') {
  if (items.length <= most + 1) return [items, undefined];
  const isOpen = state.view.open.includes(name);
  const more = link(isOpen ? 'Show fewer' : `Show all ${items.length} ${what}`.trim(), () => toggle(name), {
    class: 'link more',
  });
  return [isOpen ? items : items.slice(0, most), more];
}

/** @param {Props} props @param {Child[]} headings @param {Child[]} rows */
export const grid = (props, headings, rows) =>
  table(props, thead(tr(headings.map((heading) => th({ scope: 'col' }, heading)))), tbody(rows));

/**
 * A row of tabs. The chosen one's panel has its name as its id.
 * @template {string} Name
 * @param {[Name, string][]} names With their texts.
 * @param {Name | undefined} chosen @param {(name: Name) => unknown} choose
 */
export function tabs(names, chosen, choose) {
  /** @param {number} i @returns {Props['onkeydown']} */
  const moveFrom = (i) => (event) => {
    const to = { ArrowLeft: i - 1, ArrowRight: (i + 1) % names.length, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const tab = document.getElementById(`${names.at(to)?.[0]}-tab`);
    tab?.focus();
    tab?.click();
  };
  return div(
    { role: 'tablist' },
    names.map(([name, text], i) =>
      action(text, () => choose(name), {
        id: `${name}-tab`,
        role: 'tab',
        'aria-selected': name === chosen,
        'aria-controls': name === chosen ? name : undefined,
        tabindex: name === chosen || !chosen ? 0 : -1,
        onkeydown: moveFrom(i),
      }),
    ),
  );
}

/** @param {string} name @param {Child} contents */
export const tabPanel = (name, contents) =>
  div({ id: name, role: 'tabpanel', 'aria-labelledby': `${name}-tab` }, contents);

/** @type {WeakMap<Element, string>} */
const shownSvg = new WeakMap();

/**
 * One of the server's charts, if it has come.
 * @param {string | undefined} svg @param {Props} props @param {(chart: Element) => void} [mark] Adds the page's marks.
 */
export function chart(svg, props = {}, mark = undefined) {
  const ref = (/** @type {Element} */ holder) => {
    if (svg && shownSvg.get(holder) !== svg) {
      shownSvg.set(holder, svg);
      holder.replaceChildren(parseChart(svg));
    }
    mark?.(holder);
  };
  return svg && div({ class: 'drawing', ...props, ref });
}

/** Keeps the state up with an element's width, at which a chart is drawn. @param {keyof State['widths']} name */
export function measured(name) {
  const observer = new ResizeObserver(([{ contentRect }]) => {
    const width = Math.floor(contentRect.width);
    if (width > 0 && width !== state.widths[name]) update({ widths: { ...state.widths, [name]: width } });
  });
  /** @type {Element | undefined} */
  let observed;
  return (/** @type {Element} */ element) => {
    if (element === observed) return;
    observer.disconnect();
    observer.observe((observed = element));
  };
}
