// Faults and notes about a file, each under the row or line that it is about.
/** @import * as V1 from '../contract' */
import { el } from './dom.js';

/** @param {V1.FileRemark} remark */
export const placeOf = ({ inChoices, place }) => [inChoices && 'choices', place].filter(Boolean).join(', ');

/** @param {V1.FileRemark[]} remarks About one row. */
function excerptOf(remarks) {
  const [{ line, excerpt = [] }] = remarks;
  const marked = new Set(remarks.map(({ column = 0 }) => column - 1));
  const cells = Array.from(
    { length: Math.max(excerpt.length, ...[...marked].map((i) => (i < 64 ? i + 1 : 0))) },
    (_, i) => el(marked.has(i) ? 'mark' : 'span', {}, excerpt[i]),
  );
  return (
    excerpt.length > 0 &&
    el(
      'div',
      { className: marked.has(-1) && cells.length === 1 ? 'excerpt line' : 'excerpt' },
      el('b', {}, String(line)),
      ...cells,
    )
  );
}

/** @param {V1.FileRemark[]} remarks */
export function remarkItems(remarks) {
  /** @type {Map<string, V1.FileRemark[]>} */
  const rows = new Map();
  for (const remark of remarks) {
    const key = `${remark.inChoices} ${remark.line} ${remark.sheet}`;
    rows.set(key, [...(rows.get(key) ?? []), remark]);
  }
  return [...rows.values()].map((row) =>
    el(
      'li',
      {},
      excerptOf(row),
      ...row.map((remark) => {
        const [place, { message, field, column, subject }] = [placeOf(remark), remark];
        const path = !column && field && (subject ? `(${subject})` : el('code', {}, field));
        return el('p', {}, place && el('strong', {}, place), ' ', message, ' ', path);
      }),
    ),
  );
}
