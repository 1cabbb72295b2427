// A file that could not be read: its faults, and questions about what it leaves open.
import { tags } from '../lib/dom.js';
import { count } from '../lib/wording.js';
import { answerWith, leaveFaults, readAnswered } from '../state/opening.js';
import { columnFields } from './columns.js';
import { action, hint, submitting } from './controls.js';
import { labelled, options } from './fields.js';
import { remarks } from './remarks.js';

const { button, datalist, div, h2, input, option, p, section, select } = tags;

/**
 * What a fault may ask, by its option. Each has a label, a field of the request, and choices unless it is typed.
 * @type {Record<string, [string, 'encoding' | 'decimalMark' | 'dateOrder' | 'sheet' | 'project', string[][]?]>}
 */
const questions = {
  encoding: ['Encoding', 'encoding'],
  decimal_mark: [
    'Decimal mark',
    'decimalMark',
    [
      ['DECIMAL_MARK_POINT', 'Point: 1,234.5'],
      ['DECIMAL_MARK_COMMA', 'Comma: 1.234,5'],
    ],
  ],
  date_order: [
    'Date order',
    'dateOrder',
    [
      ['DATE_ORDER_DMY', 'Day first'],
      ['DATE_ORDER_MDY', 'Month first'],
    ],
  ],
  sheet: ['Sheet', 'sheet'],
  project: ['Only the project', 'project'],
};

const ENCODINGS = ['windows-1252', 'gbk', 'big5', 'shift_jis'];

/** The form asks only what the file leaves open, and keeps what has been answered. @param {Reading} reading */
const openQuestions = ({ request, faults: all = [] }) =>
  Object.entries(questions).flatMap(([asked, [label, name, choices]]) => {
    if (!(name in request) && !all.some((fault) => fault.option === asked)) return [];
    /** @type {Props} */
    const props = {
      id: asked,
      value: request[name] ?? '',
      onchange: (e) => answerWith({ [name]: e.target.value || undefined }),
    };
    const list = name === 'encoding' ? 'encodings' : undefined;
    return labelled(
      label,
      choices
        ? select(props, options([['', 'From the file'], ...choices]))
        : input({ ...props, list, placeholder: 'From the file' }),
    );
  });

/** @param {Reading} reading @param {boolean} hasProject Whether one is open behind it. */
export function faults(reading, hasProject) {
  const { request, faults: all = [], notes = [], alternatives } = reading;
  const name = (all.every(({ inChoices }) => inChoices) && request.choicesFileName) || request.fileName;
  const asked = [
    ...openQuestions(reading),
    ...columnFields(request.columns ?? [], reading.meanings, (columns) => answerWith({ columns })),
  ];
  return section(
    { id: 'faults', class: 'card stack' },
    h2({ tabindex: -1 }, `${name} has ${count(all.length, 'fault')}`),
    hint(
      asked.length > 0
        ? 'Say here how to read what the file leaves open. Mend the rest, and drop it here again.'
        : 'Mend the file and drop it here again.',
    ),
    p(
      { class: 'row' },
      hasProject && action('Back to the project', leaveFaults),
      alternatives.map(({ label, act }) => action(label, act)),
    ),
    asked.length > 0 &&
      submitting(
        { id: 'reading', class: 'fields' },
        readAnswered,
        asked,
        datalist(
          { id: 'encodings' },
          ENCODINGS.map((value) => option({ value })),
        ),
        div({ class: 'actions' }, button({ class: 'primary' }, 'Read again')),
      ),
    remarks('fault-list', all),
    remarks('fault-notes', notes),
  );
}
