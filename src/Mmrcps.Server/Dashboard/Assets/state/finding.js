// Which rows of the chart are shown, and which one is selected.
import { find } from '../lib/dom.js';
import { memo } from '../lib/values.js';
import { groupsAround, partOf } from '../model/project.js';
import { matching } from '../model/rows.js';
import { look, opened, planOf, state } from './state.js';

const matches = memo(matching);

/** The activities that the search and the filter leave, or nothing if all are shown. @param {State} from */
export function matchesOf(from) {
  const { drawing, view } = from;
  const decisions = planOf(from)?.result?.decisions;
  return drawing?.subject.cause
    ? undefined
    : drawing && matches(drawing, decisions, view.search, view.filter, view.only);
}

/** A new search looks inside folded groups too. @param {Pick<Partial<View>, 'search' | 'filter' | 'only'>} changes */
export const narrow = (changes) => look({ ...changes, folded: [], level: 0 });

export const showAll = () => look({ search: '', filter: '', only: undefined });

/** @param {string} label @param {string[]} ids */
export async function showOnly(label, ids) {
  narrow({ search: '', filter: '', only: { label, ids } });
  await look({ tab: 'schedule' });
  find('#chart-tools')?.scrollIntoView({ block: 'nearest' });
}

/** Selects an activity or a group, and brings its row into view. With no id it selects none. @param {string} [id] */
export async function select(id) {
  const { project } = opened().draft;
  const part = partOf(project, id);
  if (part) {
    const around = new Set(groupsAround(project, part).map((group) => group.id));
    const folded = state.view.folded.filter((other) => !around.has(other));
    if ('modes' in part && matchesOf(state)?.every((match) => match.id !== id)) showAll();
    look({ tab: 'schedule', ...(folded.length < state.view.folded.length && { folded }) });
  }
  await look({ selectedId: part?.id, sought: part && { id: part.id } });
  find('#gantt')?.focus({ preventScroll: true });
}

/** @param {string} id A group's. @param {boolean} folds */
export const fold = (id, folds) =>
  look({ folded: [...state.view.folded.filter((other) => other !== id), ...(folds ? [id] : [])] });

/** Folds the groups at a level, from 1, and no others. At 0 there are none. @param {number} level */
export function foldAt(level) {
  const { project } = opened().draft;
  const groups = (project.groups ?? []).filter((group) => groupsAround(project, group).length === level - 1);
  return look({ level, folded: groups.map(({ id }) => id) });
}
