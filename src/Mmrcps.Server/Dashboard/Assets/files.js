// Files in and out: opening or dropping a project, and downloading a result.
/** @import * as V1 from '../contract' */
/** @import { Run } from './run.js' */
import * as api from './api.js';
import { el, fill, find } from './dom.js';
import { attempt } from './problems.js';
import { remarkItems } from './remarks.js';
import { count } from './wording.js';

const MOST_BYTES = 16 << 20;
const picker = /** @type {HTMLInputElement} */ (find('#file'));
const reading = /** @type {HTMLFormElement} */ (find('#reading'));

/** @param {File} file @returns {Promise<string>} */
const base64 = (file) =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(',')[1] ?? '');
    reader.onerror = () => reject(new Error(`${file.name} cannot be read. If it has been saved since, open it again.`));
    reader.readAsDataURL(file);
  });

/** @param {string} fileName @param {V1.FileRemark[]} faults @param {V1.FileRemark[]} notes */
function showFaults(fileName, faults, notes) {
  // The form asks only what the file leaves open, and keeps what has been answered.
  for (const field of reading.querySelectorAll(':scope > div:has([name])')) {
    const { name, value } = /** @type {HTMLInputElement} */ (find('[name]', field));
    field.toggleAttribute('hidden', /^$|UNSPECIFIED$/.test(value) && !faults.some(({ option }) => option === name));
  }
  reading.hidden = !reading.querySelector('div:not([hidden]) > [name]');
  find('#faults h2').textContent = `${fileName} has ${count(faults.length, 'fault')}`;
  find('#advice').textContent = reading.hidden
    ? 'Mend the file and drop it here again.'
    : 'Say here how to read what the file leaves open. Mend the rest, and drop it here again.';
  fill(find('#fault-list'), ...remarkItems(faults));
  fill(find('#fault-notes'), ...remarkItems(faults.length > 0 ? notes : []));
}

/** @param {(project: V1.Project | undefined, notes: HTMLElement[]) => void} opened With faults, it gets no project. */
export function onFileOpened(opened) {
  /** @type {{ content: string, fileName: string } | undefined} */
  let current;

  async function read() {
    const file = current;
    if (!file) return;
    const {
      project,
      faults = [],
      notes = [],
    } = await api.readProject({ ...file, ...Object.fromEntries(new FormData(reading)) });
    if (file !== current) return;
    showFaults(file.fileName, faults, notes);
    opened(project ?? undefined, remarkItems(notes));
    find(project ? '#solve' : '#faults h2').focus();
  }

  const open = attempt(async (/** @type {File | Promise<File> | undefined} */ source) => {
    const file = await source;
    if (!file) return;
    if (file.size > MOST_BYTES)
      throw new Error(`${file.name} is over the limit of 16 MiB. Solve it with mmrcps solve.`);
    current = { content: await base64(file), fileName: file.name };
    reading.reset();
    await read();
  });

  for (const button of document.querySelectorAll('.open-file')) button.addEventListener('click', () => picker.click());
  for (const button of document.querySelectorAll('.open-example'))
    button.addEventListener('click', () => open(api.example()));
  picker.addEventListener('change', () => {
    open(picker.files?.[0]);
    picker.value = '';
  });
  reading.addEventListener(
    'submit',
    attempt((event) => {
      event.preventDefault();
      return read();
    }),
  );
  for (const type of /** @type {const} */ (['dragover', 'dragleave', 'drop'])) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      document.body.classList.toggle('dropping', type === 'dragover');
      if (type === 'drop') open(event.dataTransfer.files[0]);
    });
  }
}

/** @param {Run} run @param {string} extension */
export async function download({ project, outcome: result }, extension) {
  if (!result) return;
  const { content, mediaType } = await api.exportResult({
    project,
    result,
    format: `EXPORT_FORMAT_${extension.toUpperCase()}`,
  });
  const text = atob(content);
  const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
  const href = URL.createObjectURL(new Blob([bytes], { type: mediaType }));
  const name = project.name
    ?.match(/[\p{L}\p{N}\p{M}]+/gu)
    ?.join('-')
    .slice(0, 60)
    .toLowerCase();
  el('a', { href, download: `${name ? `${name}-` : ''}plan.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
