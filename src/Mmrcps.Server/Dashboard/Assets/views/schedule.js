// The Gantt chart, with the tools that find its rows.
import { tags } from '../lib/dom.js';
import { cached, memo } from '../lib/values.js';
import { activities, number } from '../lib/wording.js';
import { stageOfEach } from '../model/plan.js';
import { groupsAround, keyOf, partAt } from '../model/project.js';
import { filters, shownIds } from '../model/rows.js';
import { drawnStage, hasSearchChart, isDrawing } from '../state/drawing.js';
import { fold, foldAt, matchesOf, narrow, select, showAll } from '../state/finding.js';
import { look, state as current } from '../state/state.js';
import { chart, hint, link } from './controls.js';
import { options } from './fields.js';
import { Gantt } from './gantt.js';
import { resourceUse } from './resources.js';

const { button, div, h2, input, p, select: list, span } = tags;

const MOST_LEVELS = 8;

const idAt = (/** @type {string | undefined} */ key) => {
  const project = current.drawing?.subject.project;
  return project && partAt(project, key)?.id;
};

const gantt = new Gantt({
  select: (key) => look({ selectedId: idAt(key), sought: key === undefined ? undefined : { id: idAt(key) ?? '' } }),
  fold: (key, folds) => fold(idAt(key) ?? '', folds),
});

/** @param {V1.Project} project @param {Iterable<string>} ids */
const keysOf = (project, ids) => new Set([...ids].flatMap((id) => keyOf(project, id) ?? []));

const foldedKeys = memo(keysOf);

const criticalKeys = memo((/** @type {V1.Project} */ project, /** @type {V1.ScheduledGroup[] | undefined} */ groups) =>
  keysOf(
    project,
    (groups ?? []).flatMap(({ groupId = '', critical }) => (critical ? groupId : [])),
  ),
);

const shownKeys = memo(
  /** @type {(...parts: Parameters<typeof shownIds>) => Set<string> | undefined} */
  (project, matches, folded) =>
    matches || folded.length > 0 ? keysOf(project, shownIds(project, matches, folded)) : undefined,
);

const depthOf = cached((/** @type {V1.Project} */ project) =>
  (project.groups ?? []).reduce((most, group) => Math.max(most, groupsAround(project, group).length + 1), 0),
);

/** @param {Open} state @param {NonNullable<State['drawing']>} drawing @returns {import('./gantt.js').Scene} */
function sceneOf(state, { subject: { project = state.run.project, schedule: drawn, cause }, charts }) {
  const [{ view, run }, now] = [state, drawnStage(state)];
  const phaseOf = (/** @type {string} */ key) => {
    const placed = stageOfEach(run.stages).get(partAt(project, key)?.id ?? '') ?? Infinity;
    return now === undefined ? '' : placed > now ? 'later' : placed === now ? 'now' : '';
  };
  return {
    svg: charts.ganttSvg,
    shown: cause ? undefined : shownKeys(project, matchesOf(state), view.folded),
    folded: foldedKeys(project, view.folded),
    critical: criticalKeys(project, drawn?.groups),
    selected: keyOf(project, view.selectedId),
    sought: isDrawing() || !view.sought ? undefined : { ask: view.sought, key: keyOf(project, view.sought.id) },
    time: now === undefined ? undefined : (run.stages[now].time ?? 0),
    phaseOf,
  };
}

/** @param {Open} state */
function finders({ view, drawing, draft: { project } }) {
  const levels = Array.from({ length: Math.min(MOST_LEVELS, depthOf(project)) }, (_, i) => [
    `${i + 1}`,
    `Level ${i + 1}`,
  ]);
  const named = Object.entries(filters).map(([name, one]) => [
    name,
    (!project.calendar && one.undatedName) || one.name,
  ]);
  return [
    input({
      id: 'search',
      type: 'search',
      'aria-label': 'Search by id, name, code or resource',
      placeholder: 'Find id, name, code or resource',
      value: view.search,
      oninput: ({ target }) => narrow({ search: target.value }),
      onkeydown: ({ key }) => key === 'Enter' && matchesOf(current)?.[0] && select(matchesOf(current)?.[0].id),
    }),
    drawing?.subject.schedule &&
      list(
        { id: 'filter', 'aria-label': 'Show', value: view.filter, onchange: (e) => narrow({ filter: e.target.value }) },
        options([['', 'All work'], ...named]),
      ),
    levels.length > 0 &&
      list(
        {
          id: 'levels',
          'aria-label': 'Fold the groups',
          value: `${view.level}`,
          onchange: ({ target }) => foldAt(Number(target.value)),
        },
        options([['0', 'All levels'], ...levels]),
      ),
  ];
}

/** @param {Open} state */
function captionOf(state) {
  const [now, matches, { drawing, view }] = [drawnStage(state), matchesOf(state), state];
  if (now !== undefined) {
    const { method, number: n, scheduledCount = 0, activityCount = 0 } = state.run.stages[now];
    return `${method}, stage ${n}: ${scheduledCount} of ${activities(activityCount)} placed`;
  }
  const all = activities(drawing?.subject.project?.activities.length ?? 0);
  return drawing?.subject.cause
    ? 'Where it fails'
    : matches && `${view.only ? `${view.only.label}: ` : ''}${number(matches.length)} of ${all}`;
}

/** @param {Open} state */
export function schedule(state) {
  const { drawing, run, preview, view, searchChart } = state;
  const [caption, matches] = [captionOf(state), matchesOf(state)];
  return [
    div(
      { id: 'chart-tools' },
      !drawing?.subject.cause && !view.isStepping && finders(state),
      p(
        span({ id: 'caption', role: 'status' }, caption),
        matches && link('Show all', showAll),
        !caption && span({ class: 'hint minor' }, 'Select a row to change it.'),
      ),
    ),
    div(
      div({
        id: 'gantt',
        tabindex: 0,
        role: 'application',
        'aria-label': 'Gantt chart. The up and down keys select a row, and left and right fold a group.',

        ref: (scroller) => gantt.show(scroller, drawing && sceneOf(state, drawing)),
      }),
      p({ id: 'rows-below' }, button({ id: 'more-rows', type: 'button', class: 'chip', tabindex: -1, hidden: true })),
    ),
    matches?.length === 0 && div({ class: 'inset' }, hint('No activity matches.')),
    view.isStepping && resourceUse(state, (period) => gantt.x(period)),
    hasSearchChart(run) &&
      searchChart &&
      !preview &&
      !view.isStepping &&
      div({ id: 'progress' }, h2('Progress ', span({ class: 'hint' }, 'of the search')), chart(searchChart)),
  ];
}
