// Files in and out: opening or dropping a project, and downloading a result.
/** @import * as V1 from '../contract' */
/** @import { Run } from './run.js' */
/** @typedef {{ content: string, fileName: string, choicesContent?: string, choicesFileName?: string }} Upload */
import * as api from './api.js';
import { el, fill, find } from './dom.js';
import { attempt } from './problems.js';
import { placeOf, remarkItems } from './remarks.js';
import { count } from './wording.js';

const MOST_BYTES = 16 << 20;
const picker = /** @type {HTMLInputElement} */ (find('#file'));
const reading = /** @type {HTMLFormElement} */ (find('#reading'));
const meanings = find('#meanings');
const additions = /** @type {HTMLFormElement} */ (find('#additions'));
const choicesPicker = /** @type {HTMLInputElement} */ (find('#choices-file'));

/** How the open project was read, if it is from a file. @type {{ source?: object, notes: string[] } | undefined} */
let origin;

/** @param {string} fileName */
const isPlan = (fileName) => /\.(xer|xml)$/i.test(fileName);

/** @param {File} file @returns {Promise<string>} */
const base64 = (file) =>
  new Promise((resolve, reject) => {
    if (file.size > MOST_BYTES)
      throw new Error(`${file.name} is over the limit of 16 MiB. Solve it with mmrcps solve.`);
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(',')[1] ?? '');
    reader.onerror = () => reject(new Error(`${file.name} cannot be read. If it has been saved since, open it again.`));
    reader.readAsDataURL(file);
  });

/** The meanings of columns that are ticked. @returns {V1.ColumnMeaning[]} */
const chosenColumns = () =>
  [...meanings.querySelectorAll('input')].filter(({ checked }) => checked).map(({ value }) => JSON.parse(value));

/** Keeps the meanings that were taken, and offers those that settle the faults. @param {V1.FileRemark[]} faults */
function showMeanings(faults) {
  const all = [...chosenColumns(), ...faults.flatMap(({ columnMeaning }) => columnMeaning ?? [])];
  const ticks = [...new Map(all.map((column) => [column.heading, column])).values()].map((column) =>
    el(
      'label',
      { className: 'tick' },
      el('input', { type: 'checkbox', checked: true, value: JSON.stringify(column) }),
      column.meaning === 'ignore' ? `Leave '${column.heading}' out` : `Read '${column.heading}' as '${column.meaning}'`,
    ),
  );
  fill(meanings, ...ticks);
}

/** @param {string} fileName @param {V1.FileRemark[]} faults @param {V1.FileRemark[]} notes */
function showFaults(fileName, faults, notes) {
  // The form asks only what the file leaves open, and keeps what has been answered.
  for (const field of reading.querySelectorAll(':scope > div:has([name])')) {
    const { name, value } = /** @type {HTMLInputElement} */ (find('[name]', field));
    field.toggleAttribute('hidden', /^$|UNSPECIFIED$/.test(value) && !faults.some(({ option }) => option === name));
  }
  showMeanings(faults);
  reading.hidden = !reading.querySelector('div:not([hidden]) > [name], .tick');
  find('#faults h2').textContent = `${fileName} has ${count(faults.length, 'fault')}`;
  find('#advice').textContent = reading.hidden
    ? 'Mend the file and drop it here again.'
    : 'Say here how to read what the file leaves open. Mend the rest, and drop it here again.';
  fill(find('#fault-list'), ...remarkItems(faults));
  fill(find('#fault-notes'), ...remarkItems(faults.length > 0 ? notes : []));
}

/** @param {Upload} file @param {V1.FileRemark[]} remarks */
function showAdditions({ fileName, choicesFileName }, remarks) {
  const project = /** @type {HTMLInputElement} */ (find('#one-project'));
  const hasSeveral = project.value !== '' || remarks.some(({ option }) => option === 'project');
  additions.hidden = false;
  find('div:has(#limits)', additions).hidden = !isPlan(fileName);
  find('div:has(#one-project)', additions).hidden = !hasSeveral;
  find('#drop-choices').hidden = !choicesFileName;
  find('#drop-choices').textContent = `Take ${choicesFileName} out`;
  find('#export-notes').hidden = true;
}

/** @param {(project: V1.Project | undefined, notes: HTMLElement[]) => void} opened With faults, it gets no project. */
export function onFileOpened(opened) {
  /** @type {Upload | undefined} */
  let current;

  async function read() {
    const file = current;
    if (!file) return;
    const answers = Object.fromEntries([...new FormData(reading), ...new FormData(additions)]);
    const request = { ...file, ...answers, columns: chosenColumns(), raiseLimits: 'raiseLimits' in answers };
    const { project, faults = [], notes = [] } = await api.readProject(request);
    if (file !== current) return;
    showFaults((faults.every(({ inChoices }) => inChoices) && file.choicesFileName) || file.fileName, faults, notes);
    showAdditions(file, [...faults, ...notes]);
    if (project) {
      origin = {
        source: isPlan(file.fileName) ? { ...request, choicesContent: undefined } : undefined,
        notes: notes.map((note) => [placeOf(note), note.message].filter(Boolean).join(': ')),
      };
    }
    opened(project ?? undefined, remarkItems(notes));
    find(project ? '#solve' : '#faults h2').focus();
  }

  const open = attempt(async (/** @type {File | Promise<File> | undefined} */ source) => {
    const file = await source;
    if (!file) return;
    current = { content: await base64(file), fileName: file.name };
    reading.reset();
    fill(meanings);
    additions.reset();
    await read();
  });

  for (const button of document.querySelectorAll('.open-file')) button.addEventListener('click', () => picker.click());
  for (const button of document.querySelectorAll('.open-example'))
    button.addEventListener('click', () => open(api.example()));
  picker.addEventListener('change', () => {
    open(picker.files?.[0]);
    picker.value = '';
  });
  const readAgain = attempt((/** @type {Event} */ event) => {
    event.preventDefault();
    current &&= { ...current };
    return read();
  });
  const choose = attempt(async (/** @type {File | undefined} */ sheet) => {
    const choicesContent = sheet && (await base64(sheet));
    current &&= { ...current, choicesContent, choicesFileName: sheet?.name };
    await read();
  });
  reading.addEventListener('submit', readAgain);
  additions.addEventListener('submit', readAgain);
  additions.addEventListener('change', readAgain);
  find('#add-choices').addEventListener('click', () => choicesPicker.click());
  find('#drop-choices').addEventListener('click', () => choose(undefined));
  choicesPicker.addEventListener('change', () => {
    if (choicesPicker.files?.[0]) choose(choicesPicker.files[0]);
    choicesPicker.value = '';
  });
  for (const type of /** @type {const} */ (['dragover', 'dragleave', 'drop'])) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      document.body.classList.toggle('dropping', type === 'dragover');
      if (type === 'drop') open(event.dataTransfer.files[0]);
    });
  }
}

/** Hides what belongs to an opened file, when the project on show is not from one. */
export function leaveFile() {
  origin = undefined;
  additions.hidden = find('#export-notes').hidden = true;
}

/** @param {V1.Export} file @param {V1.Project} project @param {string} ending What follows the project's name. */
function save({ content, mediaType }, project, ending) {
  const text = atob(content);
  const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
  const href = URL.createObjectURL(new Blob([bytes], { type: mediaType }));
  const name = project.name
    ?.match(/[\p{L}\p{N}\p{M}]+/gu)
    ?.join('-')
    .slice(0, 60)
    .toLowerCase();
  el('a', { href, download: `${name ? `${name}-` : ''}${ending}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {Run} run @param {string} format */
export async function download({ project, options: { baseline }, outcome: result }, format) {
  if (!result) return;
  const file = await api.exportResult({
    project,
    result: { ...result, notes: [...(result.notes ?? []), ...(origin?.notes ?? [])] },
    format: `EXPORT_FORMAT_${format.toUpperCase()}`,
    source: isPlan(`.${format}`) ? origin?.source : undefined,
    baseline,
  });
  fill(find('#export-notes ul'), ...(file.notes ?? []).map((note) => el('li', {}, note)));
  find('#export-notes').hidden = !file.notes?.length;
  save(file, project, format === 'choices' ? 'choices.xlsx' : `plan.${format}`);
}

/** @param {V1.Project} project @param {string} format */
export async function downloadProject(project, format) {
  const file = await api.exportProject({ project, format: `EXPORT_FORMAT_${format.toUpperCase()}` });
  save(file, project, `project.${format}`);
}
