// Faults and notes about a file, each under the row or line that it is about.
import { tags } from '../lib/dom.js';
import { inOwnWords } from '../lib/wording.js';
import { withLinks } from './names.js';

const { b, code, div, li, mark, p, span, strong, ul } = tags;

const MOST_CELLS = 64;

/** @param {V1.FileRemark[]} row The remarks about one row. */
function excerptOf(row) {
  const [{ line, excerpt = [] }] = row;
  const marked = new Set(row.map(({ column = 0 }) => column - 1));
  const length = Math.max(excerpt.length, ...[...marked].map((i) => (i < MOST_CELLS ? i + 1 : 0)));
  const cells = Array.from({ length }, (_, i) => (marked.has(i) ? mark : span)(excerpt[i]));
  const isLine = marked.has(-1) && length === 1;
  return excerpt.length > 0 && div({ class: isLine ? 'excerpt line' : 'excerpt' }, b(String(line)), cells);
}

/** @param {string} id @param {V1.FileRemark[]} all @param {boolean} areOfOpenProject Whether their ids have rows. */
export function remarks(id, all, areOfOpenProject = false) {
  const rows = Map.groupBy(all, ({ inChoices, line, sheet }) => `${inChoices} ${line} ${sheet}`);
  const sentence = (/** @type {V1.FileRemark} */ { place, message, field, column, subject }) =>
    p(
      place && strong(place),
      ' ',
      areOfOpenProject ? withLinks(message) : inOwnWords(message),
      ' ',
      !column && field && (subject ? `(${subject})` : code(field)),
    );
  return ul(
    { id, class: 'remarks' },
    [...rows.values()].map((row) => li(excerptOf(row), row.map(sentence))),
  );
}
