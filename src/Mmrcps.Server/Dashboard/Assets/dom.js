// Text only ever reaches the page as text nodes. The one way in for markup is `parseChart`.

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Partial<Omit<HTMLElementTagNameMap[Tag], 'autocomplete'>>} properties
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function el(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  return fill(element, ...children);
}

/** Replaces an element's children. @template {Element} T @param {T} parent @param {Child[]} children */
export function fill(parent, ...children) {
  parent.replaceChildren(...children.flatMap((child) => child || []));
  return parent;
}

/**
 * @template {Element} [T=HTMLElement]
 * @param {string} selector @param {ParentNode} within @returns {T}
 */
export function find(selector, within = document) {
  const element = within.querySelector(selector);
  if (!element) throw new Error(`The page has no ${selector}.`);
  return /** @type {T} */ (element);
}

/** @param {string} tag @param {Record<string, string | number>} attributes */
export function svgElement(tag, attributes) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

const asIs = { createHTML: (/** @type {string} */ markup) => markup };
const policy = window.trustedTypes?.createPolicy('charts', asIs) ?? asIs;

/** @param {string} svg A chart from our own server, which has escaped every name in it. */
export function parseChart(svg) {
  const drawing = new DOMParser().parseFromString(policy.createHTML(svg), 'image/svg+xml');
  return /** @type {SVGSVGElement} */ (find('svg', drawing));
}

/** Puts a chart in a section's `.drawing`, or hides the section. @param {HTMLElement} section @param {string} [svg] */
export function showChart(section, svg) {
  fill(find('.drawing', section), svg && parseChart(svg));
  section.hidden = !svg;
}

/** The width at which to have a chart drawn for this element. @param {Element} element */
export const chartWidth = (element) => Math.min(8000, Math.max(240, element.clientWidth));

/** Calls back when the element is shown at a new width. @param {Element} element @param {() => void} changed */
export function onWidthChange(element, changed) {
  let width = 0;
  new ResizeObserver(() => {
    if (element.clientWidth > 0 && element.clientWidth !== width) {
      width = element.clientWidth;
      changed();
    }
  }).observe(element);
}

/** Marks the one item of a list that the plan shows. @param {Element} list @param {Element} [item] */
export function markCurrent(list, item) {
  list.querySelector('[aria-current]')?.removeAttribute('aria-current');
  item?.setAttribute('aria-current', 'true');
}

/** A link to one row of a table, which the keyboard can reach. @param {string} text */
export const rowButton = (text) =>
  el('th', { scope: 'row' }, el('button', { type: 'button', className: 'link' }, text));

/** Whether the page is in one column. */
export const isNarrow = () => matchMedia('(width < 64rem)').matches;

export const prefersStillness = () => matchMedia('(prefers-reduced-motion: reduce)').matches;

/** @param {number} milliseconds */
export const pause = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));
