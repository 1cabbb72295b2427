// Parsing all of a long chart would stall the page. Each row and link is one line of its text, so they can wait.
import { parseChart } from '../lib/dom.js';

/**
 * A key is an activity's position in the project, or a group's after a `g`.
 * @typedef {{ markup: string, element?: Element }} Part
 * @typedef {Part & { key: string }} Row
 * @typedef {Part & { ends: string[] }} Link
 */

/** Splits a Gantt chart into its rows, its links, and the frame that is left. @param {string} svg */
export function takeApart(svg) {
  /** @type {Row[]} */
  const rows = [];
  /** @type {Link[]} */
  const links = [];
  let frame = '';
  for (const markup of svg.split('\n')) {
    const [, activity, group, from, to] =
      /^<[^>]*? (?:data-activity='(\d+)'|data-group='(\d+)'|data-from='(\w+)' data-to='(\w+)')/.exec(markup) ?? [];
    if (activity || group) rows.push({ markup, key: activity ?? `g${group}` });
    else if (from) links.push({ markup, ends: [from, to] });
    else frame += markup;
  }
  return { frame: parseChart(frame), rows, links };
}

/** @param {Element} row */
export const keyOf = (row) => row.getAttribute('data-activity') ?? `g${row.getAttribute('data-group')}`;

/** The parts' elements, each parsed when first asked for. @param {Part[]} parts */
export function elementsOf(parts) {
  const fresh = parts.filter((part) => !part.element);
  if (fresh.length > 0) {
    const markup = fresh.map((part) => part.markup).join('');
    const { children } = parseChart(`<svg xmlns='http://www.w3.org/2000/svg'>${markup}</svg>`);
    fresh.forEach((part, i) => (part.element = children[i]));
  }
  return parts.flatMap((part) => part.element ?? []);
}

/** A link's path between two other heights. @param {string} path As the server draws it. */
export function rerouted(path, from = 0, to = 0, rowHeight = 0) {
  const gutter = to - (Math.sign(to - from) * rowHeight) / 2;
  return path.replace(/^(M\S+) [^h]+(h[^V]+)V[^H]+(H[^V]+)V[^H]+/, `$1 ${from}$2V${gutter}$3V${to}`);
}
