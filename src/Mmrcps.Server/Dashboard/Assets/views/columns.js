// Asks what the columns of a sheet are.
import { tags } from '../lib/dom.js';
import { labelled, options } from './fields.js';

const { select } = tags;

export const IGNORE = 'ignore';

/**
 * @param {V1.ColumnMeaning[]} columns @param {string[] | undefined} meanings Those that the server knows.
 * @param {(columns: V1.ColumnMeaning[]) => unknown} change
 */
export const columnFields = (columns, meanings, change) =>
  columns.map(({ heading, meaning }, i) => {
    const isByLetter = heading.startsWith('@');
    const known = new Set([meaning, ...(isByLetter ? [] : [`Code: ${heading}`]), ...(meanings ?? [])]);
    const others = [...known].filter((one) => one !== IGNORE).map((one) => [one, one]);
    /** @type {Props['onchange']} */
    const onchange = ({ target }) => change(columns.with(i, { heading, meaning: target.value }));
    return labelled(
      `${isByLetter ? `Column ${heading.slice(1)}` : `“${heading}”`} is`,
      select({ id: `column-${i}`, value: meaning, onchange }, options([[IGNORE, 'To be left out'], ...others])),
    );
  });
