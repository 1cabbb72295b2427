// Activities by name, as links to their rows.
import { tags } from '../lib/dom.js';
import { activities, inOwnWords, nameOf, withPlainDates } from '../lib/wording.js';
import { partNamed, partOf } from '../model/project.js';
import { select, showOnly } from '../state/finding.js';
import { state } from '../state/state.js';
import { link } from './controls.js';

const { a, span } = tags;

/** The server quotes ids and names, and may follow a name with its id in brackets. */
const QUOTED = /((?<![\p{L}\p{N}])'.+?'(?![\p{L}\p{N}])(?: \([^()]+\))?)/u;

/** It is an anchor, since a button would not break across lines. @param {string} text @param {string} id */
function anchor(text, id) {
  const onclick = (/** @type {Event} */ event) => {
    event.preventDefault();
    select(id);
  };
  return a({ href: location.hash || '#', onclick }, text);
}

/** Its name, which is a link if the open project has it. @param {string} id */
export function activityLink(id, name = id) {
  const part = state.draft && partOf(state.draft.project, id);
  return part ? anchor(nameOf(part), id) : name;
}

/** The same after its id, since many activities of a large plan may have one name. @param {string} id */
export const idAndLink = (id) => [
  state.draft && partOf(state.draft.project, id)?.name && span({ class: 'id' }, id),
  activityLink(id),
];

/** A sentence of the server's, in which each activity that it names is a link. @returns {Child} */
export const withLinks = (message = '') =>
  inOwnWords(message)
    .split(QUOTED)
    .map((text, i) => {
      const [, quoted, id] = (i % 2 === 1 && /^'(.+?)'(?: \((.+)\))?$/.exec(text)) || [];
      if (!quoted) return withPlainDates(text);
      const [project, name] = [state.draft?.project, `'${quoted}'`];
      if (id && project && partOf(project, id)) return anchor(text, id);

      // The brackets hold something else, such as a date.
      const part = project && partNamed(project, quoted);
      return [part ? anchor(name, part.id) : name, withPlainDates(text.slice(name.length))];
    });

/**
 * How many they are, as a link that shows them alone. The chart of a cause has rows of its own, so then it is no link.
 * @param {string} label @param {string[]} ids
 */
export const countLink = (label, ids, text = activities(ids.length)) =>
  state.drawing?.subject.cause
    ? span(text)
    : link(text, () => showOnly(label, ids), { title: 'Show only these in the chart' });
