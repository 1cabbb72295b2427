// How the project's file was read, and other ways to read it.
import { tags } from '../lib/dom.js';
import { isToolFile } from '../lib/files.js';
import { count } from '../lib/wording.js';
import { readAgain } from '../state/opening.js';
import { attempt } from '../state/problems.js';
import { columnFields, IGNORE } from './columns.js';
import { section } from './controls.js';
import { labelled, options, tick } from './fields.js';
import { remarks } from './remarks.js';

const { div, input, select, span } = tags;

const LIMITS = [
  ['', 'Links only'],
  ['PLAN_LIMITS_RESOURCES', 'Resource limits too'],
  ['PLAN_LIMITS_DATES', 'Late dates too'],
  ['PLAN_LIMITS_ALL', 'Limits and late dates too'],
];

/** @param {V1.ReadProjectRequest} file @param {'limits' | 'project'} name @returns {Props} */
const bound = (file, name) => ({
  id: `file-${name}`,
  value: file[name] ?? '',
  onchange: ({ target }) => attempt(() => readAgain({ [name]: target.value || undefined })),
});

/** The columns that were given a meaning, and those that were left out. @param {NonNullable<Draft['origin']>} from */
const openColumns = ({ file, notes }) => [
  ...(file.columns ?? []),
  ...notes
    .flatMap(({ leftOutColumns = [], inChoices }) => (inChoices ? [] : leftOutColumns))
    .filter((heading) => !file.columns?.some((given) => given.heading === heading))
    .map((heading) => ({ heading, meaning: IGNORE })),
];

/** @param {Open} state */
export function origin({ draft }) {
  if (!draft.origin) return undefined;
  const [{ file, notes, meanings }, unclear] = [draft.origin, openColumns(draft.origin)];
  const [isPlan, hasResources] = [isToolFile(file.fileName), Boolean(draft.project.resources?.length)];
  const raise = (/** @type {boolean} */ raiseLimits) => attempt(() => readAgain({ raiseLimits }));
  const contents = () => [
    div(
      { class: 'fields' },
      isPlan && labelled('Keep to the file’s', select(bound(file, 'limits'), options(LIMITS))),
      (file.project || notes.some(({ option }) => option === 'project')) &&
        labelled('Only the project', input({ ...bound(file, 'project'), placeholder: 'All of them' })),
      columnFields(unclear, meanings, (columns) => attempt(() => readAgain({ columns }))),
      hasResources &&
        tick('Raise limits that one activity would pass', file.raiseLimits, raise, { id: 'raise-limits' }),
    ),
    remarks('file-notes', notes, true),
  ];
  const title = ['How the file was read ', notes.length > 0 && span({ class: 'badge' }, count(notes.length, 'note'))];
  const isWorthShowing =
    isPlan || notes.length + unclear.length > 0 || (hasResources && !/\.json$/i.test(file.fileName ?? ''));
  return isWorthShowing && section('file', title, contents, { id: 'file-card', class: 'card' });
}
