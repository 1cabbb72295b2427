// Files in and out of the browser.

const MOST_BYTES = 16 << 20;

/** A file as the server takes it. @param {File} file @returns {Promise<{ content: string, fileName: string }>} */
export const uploadOf = (file) =>
  new Promise((resolve, reject) => {
    if (file.size > MOST_BYTES) throw new Error(`${file.name} is over this page’s limit of 16 MiB.`);
    const reader = new FileReader();
    reader.onload = () => resolve({ content: String(reader.result).split(',')[1] ?? '', fileName: file.name });
    reader.onerror = () => reject(new Error(`${file.name} cannot be read. If it has been saved since, open it again.`));
    reader.readAsDataURL(file);
  });

export const isSheet = (fileName = '') => /\.(csv|tsv|txt|xlsx)$/i.test(fileName);

/** Whether it may be from Primavera or MS Project, and so be written back. */
export const isToolFile = (fileName = '') => !isSheet(fileName) && !/\.(json|sm|mm|sch)$/i.test(fileName);

/** @param {V1.ExportProjectResponse} file @param {V1.Project} project @param {string} ending What follows its name. */
export function save({ content = '', mediaType }, project, ending) {
  const text = atob(content);
  const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
  const href = URL.createObjectURL(new Blob([bytes], { type: mediaType }));
  const name = (project.name?.match(/[\p{L}\p{N}\p{M}]+/gu) ?? []).join('-').slice(0, 60).toLowerCase();
  Object.assign(document.createElement('a'), { href, download: `${name ? `${name}-` : ''}${ending}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
