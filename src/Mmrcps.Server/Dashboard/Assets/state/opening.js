// Files that come in: a project to open, a sheet of choices to add to it, or another update to compare it with.
import * as api from '../lib/api.js';
import { find } from '../lib/dom.js';
import { isSheet, isToolFile, uploadOf } from '../lib/files.js';
import { merge } from '../lib/values.js';
import { areRelated, linksOf } from '../model/project.js';
import { newProject } from '../model/structure.js';
import { edit } from './editing.js';
import { mayLeave } from './problems.js';
import { openDraft } from './runs.js';
import { solve } from './solving.js';
import { look, opened, state, update } from './state.js';

/** @typedef {V1.ReadProjectResponse & { project: V1.Project }} Read */

/** @param {Read} read @param {V1.ReadProjectRequest} [file] @returns {Draft} */
export const newDraft = ({ project, periodsPerDay = 1, notes = [], meanings }, file) => ({
  project,
  periodsPerDay,
  options: {},
  struck: [],
  pinnedByProgress: [],
  origin: file && { file, project, notes, meanings },
});

/** The latest reading that was asked for. An earlier one that ends after it is dropped. */
let wanted = {};

/**
 * Reads a file and uses it. If it has faults they are shown, and the open project stays behind them.
 * @param {V1.ReadProjectRequest} request @param {(read: Read, request: V1.ReadProjectRequest) => unknown} use
 * @param {Action[]} alternatives Other things that the file may have been meant for.
 */
async function read(request, use, alternatives = []) {
  wanted = request;
  const answer = await api.readProject(request);
  if (wanted !== request) return;
  if (answer.project) {
    update({ reading: undefined });
    await use({ ...answer, project: answer.project }, request);
  } else {
    // The meanings that the faults offer are guesses, which the user may change. Those already given stay.
    const offered = (answer.faults ?? []).flatMap(({ columnMeaning }) => columnMeaning ?? []);
    const columns = new Map([...offered, ...(request.columns ?? [])].map((column) => [column.heading, column]));

    const retry = (/** @type {V1.ReadProjectRequest} */ again) => read(again, use, alternatives);
    const asked = { ...request, columns: [...columns.values()] };
    await update({ reading: { ...answer, request: asked, given: request, alternatives, retry } });
    find('#faults h2')?.focus();
  }
}

/** Answers a question about the file that has faults. @param {V1.ReadProjectRequest} changes */
export function answerWith(changes) {
  const { reading } = state;
  return reading && update({ reading: { ...reading, request: { ...reading.request, ...changes } } });
}

export const readAnswered = () => state.reading?.retry({ ...state.reading.request });

export const leaveFaults = () => update({ reading: undefined });

/** A planning tool's file has dates of its own, so it opens on them. @param {Draft} draft @param {Slip} [slip] */
async function open(draft, slip) {
  await openDraft(draft, undefined, slip);
  find('#solve')?.focus();
  if (draft.origin && isToolFile(draft.origin.file.fileName)) await solve();
}

/** @param {V1.ReadProjectRequest} upload */
const openUpload = (upload) => read(upload, async (answer, file) => (await mayLeave()) && open(newDraft(answer, file)));

/** @param {File} file */
export const openFile = async (file) => openUpload(await uploadOf(file));

export const openExample = async () => openFile(await api.example());

export async function openNewProject() {
  if (!(await mayLeave())) return;
  const project = newProject();
  openDraft(newDraft({ project }));
  look({ selectedId: project.activities[0].id, open: ['name'] });
  await solve();
}

/** @param {V1.FileRemark} remark */
export const remarkText = ({ place, message }) => [place, message].filter(Boolean).join(': ');

/** The request that adds a sheet to the draft. @param {V1.ReadProjectRequest} sheet */
export function choicesRequest({ content, fileName }) {
  const { project, origin } = opened().draft;

  // Only a project's own sheet says what its periods are.
  const own = isSheet(origin?.file.fileName) ? origin?.file : undefined;
  return { ...own, edited: project, choicesContent: content, choicesFileName: fileName };
}

/** @param {V1.ReadProjectRequest} sheet */
function addSheet(sheet) {
  const alternatives = [
    { label: 'Open it as a project instead', act: () => openUpload(sheet) },
    { label: 'Compare it as an update', act: () => compareUpload(sheet) },
  ];
  /** @type {Parameters<typeof read>[1]} */
  const add = async ({ project, notes = [] }, { edited }) => {
    edit(`adding ${sheet.fileName}`, { project: merge(edited, opened().draft.project, project) });
    const text = `${sheet.fileName} is added to the project. Solve to see what it changes.`;
    await update({ notice: { text, details: notes.map(remarkText), actions: alternatives } });
    find('#solve')?.focus();
  };
  return read(choicesRequest(sheet), add, alternatives);
}

/** @param {File} file */
export const addChoices = async (file) => addSheet(await uploadOf(file));

/**
 * Says why the finish moved between two updates, and works on the later.
 * @param {Read} answer @param {V1.ReadProjectRequest} file
 */
async function compareWith(answer, file) {
  const { draft } = opened();
  const today = (/** @type {V1.Project} */ { statusDate, statusPeriod }) => statusDate ?? statusPeriod ?? 0;
  const isOlder = !today(answer.project) ? Boolean(today(draft.project)) : today(answer.project) < today(draft.project);
  const updates = [
    { project: draft.project, name: draft.origin?.file.fileName ?? 'the open project' },
    { project: answer.project, name: file.fileName ?? '' },
  ];
  const [was, now] = isOlder ? updates.toReversed() : updates;
  const changes = await api.changes({ oldProject: was.project, newProject: now.project });
  const slip = { oldName: was.name, newName: now.name, changes };
  const openIt = async () => (await mayLeave()) && open(newDraft(answer, file), isOlder ? undefined : slip);
  const text = `${file.fileName} is the earlier update, so the open project stays.`;
  await (isOlder ? update({ slip, notice: { text, actions: [{ label: 'Open it instead', act: openIt }] } }) : openIt());
  if (state.slip === slip) await look({ panel: 'changes', selectedId: undefined });
}

/** @param {V1.ReadProjectRequest} upload */
const compareUpload = (upload) => read(upload, compareWith);

/** @param {File} file */
export const compareUpdate = async (file) => compareUpload(await uploadOf(file));

/** Does with a dropped file what it seems to be for. @param {File} file */
export async function dropFile(file) {
  const upload = await uploadOf(file);
  const { draft, reading } = state;
  if (reading && file.name === (reading.request.choicesFileName ?? reading.request.fileName)) {
    const content = reading.request.choicesFileName ? { choicesContent: upload.content } : upload;
    return reading.retry({ ...reading.given, ...content });
  }
  if (!draft) return openUpload(upload);

  /** @type {Parameters<typeof read>[1]} */
  const use = async (answer, request) =>
    areRelated(answer.project, draft.project) && !answer.project.calendar === !draft.project.calendar
      ? compareWith(answer, request)
      : (await mayLeave()) && open(newDraft(answer, request));
  if (!isSheet(file.name)) return read(upload, use);

  // A sheet of choices may read as a project too, but it does not link its activities to each other.
  const { project, ...answer } = await api.readProject(upload);
  const isProject = project?.activities.some((activity) => linksOf(activity).length > 0);
  const isSameFile = file.name === draft.origin?.file.fileName;
  if (project && (isProject || isSameFile)) return use({ ...answer, project }, upload);
  return isSameFile ? read(upload, use) : addSheet(upload);
}

/** Reads the project's file in another way, and makes the same edits in it. @param {V1.ReadProjectRequest} changes */
export function readAgain(changes) {
  return read(
    { ...opened().draft.origin?.file, ...changes },
    ({ project, notes = [], meanings, periodsPerDay }, file) => {
      const { draft } = opened();
      const merged = merge(draft.origin?.project, draft.project, project);
      edit('how the file is read', { project: merged, periodsPerDay, origin: { file, project, notes, meanings } });
    },
  );
}
