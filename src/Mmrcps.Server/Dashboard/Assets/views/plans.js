// Plans that are kept under names, side by side.
import { find, tags } from '../lib/dom.js';
import { areEqual } from '../lib/values.js';
import { chance, cost, day, dotted, moment, nameOf, statusOf, titleOf, units, when } from '../lib/wording.js';
import { areRelated } from '../model/project.js';
import { forgetPlan, keepPlan, openKeptPlan } from '../state/keeping.js';
import { isSolving } from '../state/state.js';
import { chip, hint, submitting } from './controls.js';
import { labelled } from './fields.js';
import { jobList } from './jobs.js';
import { withLinks } from './names.js';

const { button, div, h2, input, li, span, strong, table, tbody, td, th, thead, tr, ul } = tags;

/** @typedef {{ name: string, plan: Plan, kept?: KeptPlan }} Column */

/** @param {Plan} plan */
const scheduleOf = ({ best }) => best?.schedule ?? { activities: [] };

/** @type {Record<string, (plan: Plan) => string | false | undefined>} */
const figures = {
  'Total cost': (plan) => Boolean(scheduleOf(plan).totalCost) && cost(plan.project, scheduleOf(plan).totalCost),
  Finish: (plan) => day(scheduleOf(plan).finish, scheduleOf(plan).finishDate),
  Deadline: ({ project: { deadline, deadlineDate } }) =>
    (deadlineDate ?? deadline) !== undefined && when(deadline, deadlineDate),
  'On time': ({ result }) => result?.risk && chance(result.risk.onTimeProbability),
  Proof: ({ result }) => result && statusOf(result),
};

/** @param {Plan} plan @returns {Map<string, string>} */
function peaksOf(plan) {
  const uses = new Map(scheduleOf(plan).resources?.map((use) => [use.resourceId, use.peak]));
  const used = (plan.project.resources ?? []).filter(({ id }) => uses.get(id));
  return new Map(used.map((resource) => [nameOf(resource), units(resource, uses.get(resource.id))]));
}

/** @param {Plan} plan @returns {Map<string, string>} */
const decisionsOf = ({ project, result }) =>
  new Map(
    result?.decisions?.map(({ summary, extraCost }) => [summary, extraCost ? cost(project, extraCost) : 'Taken']),
  );

/** @param {Child} name @param {(string | false | undefined)[]} cells */
const row = (name, cells) =>
  cells.some(Boolean) &&
  tr(
    th({ scope: 'row' }, name),
    cells.map((text) => td(text || '–')),
  );

/** The rows under one heading. With several plans, those in which they agree are left out. */
function differences(/** @type {string} */ title, /** @type {Map<string, string>[]} */ columns) {
  const names = [...new Set(columns.flatMap((column) => [...column.keys()]))];
  const rows = names
    .map((name) => ({ name, cells: columns.map((column) => column.get(name)) }))
    .filter(({ cells }) => cells.length === 1 || new Set(cells).size > 1);
  const heading = columns.length === 1 ? title : rows.length > 0 ? `${title} that differ` : `${title}: no difference`;
  return (
    names.length > 0 &&
    tbody(
      tr(th({ scope: 'rowgroup', colspan: columns.length + 1, class: 'heading' }, heading)),
      rows.map(({ name, cells }) => row(withLinks(name), cells)),
    )
  );
}

/** @param {KeptPlan} plan */
const choices = (plan) => [
  chip('Open', () => openKeptPlan(plan), { 'aria-label': `Open ${plan.name}` }),
  chip('Forget', () => forgetPlan(plan), { 'aria-label': `Forget ${plan.name}` }),
];

/** @param {Column[]} columns */
function sideBySide(columns) {
  const all = columns.map(({ plan }) => plan);
  return table(
    { id: 'side-by-side' },
    thead(
      tr(
        td(),
        columns.map(({ name, kept }) => th({ scope: 'col' }, strong(name), kept && div(choices(kept)))),
      ),
    ),
    tbody(Object.entries(figures).map(([name, read]) => row(name, all.map(read)))),
    differences('Peaks', all.map(peaksOf)),
    differences('Decisions', all.map(decisionsOf)),
  );
}

/** @param {KeptPlan[]} kept */
export const keptList = (kept, title = 'Kept plans') =>
  kept.length > 0 && [
    h2(title),
    ul(
      { id: 'kept', class: 'entries' },
      kept.map((plan) =>
        li(
          { key: plan.id, class: 'split' },
          div(strong(plan.name), hint(dotted(titleOf(plan.draft.project), moment(plan.time)))),
          span({ class: 'row' }, choices(plan)),
        ),
      ),
    ),
  ];

async function keep() {
  const name = /** @type {HTMLInputElement} */ (find('#plan-name'));
  await keepPlan(name.value.trim() || name.placeholder);
  name.value = '';
}

/** @param {Open} state */
export function plans(state) {
  const { draft, run, kept, preview } = state;
  const related = kept.filter((plan) => areRelated(plan.draft.project, draft.project));
  const [shown, isKept] = [preview ?? run, related.some((plan) => areEqual(plan.run.best, run.best))];
  /** @type {Column[]} */
  const columns = related.map((plan) => ({ name: plan.name, plan: plan.run, kept: plan }));
  if (shown.best?.schedule && (preview || !isKept)) columns.push({ name: 'On show', plan: shown });
  const canKeep = run.best?.schedule && !isSolving(state) && !preview && !isKept;
  const name = input({ id: 'plan-name', maxlength: 80, autocomplete: 'off', placeholder: `Plan ${kept.length + 1}` });
  return div(
    { class: 'inset stack' },
    canKeep
      ? submitting(
          { class: 'fields' },
          keep,
          labelled('Name', name),
          div({ class: 'actions' }, button({ class: 'primary' }, 'Keep this plan')),
        )
      : preview && hint('To keep the plan on show, work on it first.'),
    related.length < 2 &&
      hint(
        'Keep a plan under a name, change something and solve again, to see the two side by side. ',
        'They stay in this browser.',
      ),
    related.length > 0 && div({ class: 'wide', tabindex: 0 }, sideBySide(columns)),
    keptList(
      kept.filter((plan) => !related.includes(plan)),
      'Plans of other projects',
    ),
    jobList(state),
  );
}
