// Offering measures, and striking out decisions.
import * as api from '../lib/api.js';
import { find } from '../lib/dom.js';
import { covered } from '../model/selection.js';
import { freeId } from '../model/structure.js';
import { edit } from './editing.js';
import { choicesRequest } from './opening.js';
import { remedy } from './solving.js';
import { look, opened, state, toggle } from './state.js';

/** The share of its length that any work may lose, until the user says otherwise. */
export const FIRST_SHORTENING = 0.25;

const SIX_DAYS = 'Measure,Working days\nsaturdays,Mon-Sat\n';

/** What each kind of measure starts as. The figures are only a start, and are shown to be changed. */
export const measureKinds = {
  Overtime: { durationFactor: 0.85, premium: 0.1 },
  'Second shift': { durationFactor: 0.6, premium: 0.25 },
  'Bigger gang': { durationFactor: 0.75, demandFactor: 1.5, premium: 0.1 },
  Saturdays: { premium: 0.05 },
  Overlap: {},
};

/**
 * The server makes the calendars with Saturdays, as it does for a sheet. There is a measure for each calendar.
 * @param {V1.Selection | undefined} where
 */
async function withSaturdays(where) {
  const request = choicesRequest({ content: btoa(SIX_DAYS), fileName: 'saturdays.csv' });
  const { edited } = request;
  const { project, faults = [] } = await api.readProject({ ...request, edited: { ...edited, measures: [] } });
  if (!project) throw new Error(`Saturdays cannot be offered. ${faults[0]?.message}`);
  const parts = (project.measures ?? [])
    .map(({ calendarId, where: own }) => ({ calendarId, where: { ...where, ...own } }))
    .filter((part) => covered(project, part.where).length > 0);
  if (parts.length === 0) throw new Error('That work is already done on Saturdays.');
  const needed = new Set([...(edited.calendars ?? []).map(({ id }) => id), ...parts.map((part) => part.calendarId)]);
  return { parts, values: { 'project.calendars': project.calendars?.filter(({ id }) => needed.has(id)) } };
}

/** @param {keyof typeof measureKinds} kind @param {V1.Selection | undefined} where */
export async function addMeasure(kind, where) {
  const overlap = kind === 'Overlap' ? { periods: Math.round(2 * opened().draft.periodsPerDay) } : undefined;
  const { parts, values } = kind === 'Saturdays' ? await withSaturdays(where) : { parts: [{ where }], values: {} };

  const { project } = opened().draft;
  const [name, measures] = [kind.toLowerCase(), [...(project.measures ?? [])]];
  const modeIds = project.activities.flatMap(({ modes }) => modes.flatMap(({ id }) => id ?? []));
  for (const part of parts) {
    const taken = [...modeIds, ...measures.map(({ id }) => id)];
    const id = taken.includes(name) ? freeId(`${name} `, taken, 2) : name;
    measures.push({ id, ...measureKinds[kind], overlap, ...part });
  }

  // Days that are taken off for nothing would set every measure aside.
  edit(`adding ${name}`, { ...values, 'project.measures': measures, 'project.shorten': undefined });
  const others = state.view.open.filter((section) => !section.startsWith('measure '));
  await look({ open: [...others, ...parts.map((_, i) => `measure ${measures.length - 1 - i}`)] });
}

/** In one column, the panel may be below the window. */
export async function showMeasures() {
  await look({ panel: 'measures', selectedId: undefined });
  find('#measures')?.scrollIntoView({ block: 'nearest' });
}

export async function showShortening() {
  toggle('shorten', true);
  await showMeasures();
  find('#shorten')?.focus();
}

/** Solves again without a decision. @param {V1.Decision} decision */
export const strikeOut = (decision) =>
  remedy('striking out a decision', { struck: [...opened().draft.struck, decision] });

/** @param {V1.Decision} decision */
export const allowAgain = (decision) =>
  remedy('allowing a decision again', { struck: opened().draft.struck.filter((other) => other !== decision) });
