// The whole page.
import { tags } from '../lib/dom.js';
import { activities, titleOf } from '../lib/wording.js';
import { addChoices, compareUpdate, openExample, openFile, openNewProject } from '../state/opening.js';
import { attempt } from '../state/problems.js';
import { charts } from './charts.js';
import { action, hint } from './controls.js';
import { faults } from './faults.js';
import { jobList } from './jobs.js';
import { messages, question } from './messages.js';
import { keptList } from './plans.js';
import { settings } from './settings.js';
import { side } from './side.js';
import { summary } from './summary.js';

const { div, h1, h2, header, img, input, main, p, section, span, strong } = tags;

const SHEETS = '.csv,.tsv,.txt,.xlsx';
const PROJECTS = `${SHEETS},.json,.xer,.xml,.mm,.sm,.sch`;

/** @param {string} id @param {string} accept @param {(file: File) => unknown} use */
const picker = (id, accept, use) =>
  input({
    id,
    accept,
    type: 'file',
    hidden: true,
    onchange: ({ target }) => {
      const [file] = target.files ?? [];
      target.value = '';
      if (file) attempt(() => use(file));
    },
  });

const chooseFile = () => document.getElementById('file')?.click();

/** @param {State} state */
const top = ({ draft, reading }) =>
  header(
    h1(img({ src: 'dashboard/icon.svg', alt: '', width: 24, height: 24 }), 'Mmrcps'),
    draft &&
      p(
        strong({ id: 'project-name' }, titleOf(draft.project)),
        span({ id: 'project-size', class: 'hint' }, activities(draft.project.activities.length)),
      ),
    (draft || reading) && [
      action('New', openNewProject),
      action('Example', openExample),
      action('Open a file', chooseFile),
    ],
    picker('file', PROJECTS, openFile),
    picker('choices-file', SHEETS, addChoices),
    picker('update-file', PROJECTS, compareUpdate),
  );

/** @param {State} state */
const welcome = (state) => [
  section(
    { id: 'welcome', class: 'card' },
    h2('The cheapest way to finish on time'),
    p('Drop a plan, or a sheet of activities and bids, anywhere on this page.'),
    p(
      action('Try the example', openExample, { class: 'primary' }),
      action('Choose a file', chooseFile),
      action('Start a new project', openNewProject),
    ),
    hint('It can be Primavera XER, MS Project XML, xlsx, CSV, JSON or a PSPLIB file.'),
  ),
  (state.kept.length > 0 || Boolean(state.jobs?.list.length)) &&
    section({ id: 'earlier', class: 'card stack' }, keptList(state.kept), jobList(state)),
];

/** @param {State} state @returns {Child} */
function contents(state) {
  const { attaching, reading, draft, run } = state;
  if (attaching) return section({ id: 'opening', class: 'card' }, p({ role: 'status' }, 'Opening the job…'));
  if (reading) return faults(reading, Boolean(draft));
  if (!draft || !run) return welcome(state);
  const open = { ...state, draft, run };
  return [div({ id: 'plan' }, settings(open), summary(open), charts(open)), side(open)];
}

/** @param {State} state @returns {Child[]} */
export const page = (state) => [top(state), main(messages(state), contents(state)), question(state)];
