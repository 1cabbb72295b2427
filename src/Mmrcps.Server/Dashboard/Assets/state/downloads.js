// The plan on show, or the project, as a file.
import * as api from '../lib/api.js';
import { isToolFile, save } from '../lib/files.js';
import { areFieldsValid, recordPlannedProgress } from './editing.js';
import { remarkText } from './opening.js';
import { isEdited, opened, planOf, state, update } from './state.js';

/** @param {string} extension */
const formatOf = (extension) => /** @type {V1.ExportFormat} */ (`EXPORT_FORMAT_${extension.toUpperCase()}`);

/** @param {string} extension */
export async function downloadPlan(extension) {
  const { origin } = opened().run.draft;
  const { project, options, best, result: given } = planOf(state) ?? opened().run;
  const result = given ?? { ...best, status: /** @type {const} */ ('SOLVE_STATUS_FEASIBLE') };
  const isForTool = extension === 'xer' || extension === 'xml';
  const source = isForTool && origin && isToolFile(origin.file.fileName) ? origin.file : undefined;
  const wasEdited = isEdited(state) && !state.preview;
  const file = await api.exportResult({
    project,
    result: { ...result, notes: [...(result.notes ?? []), ...(origin?.notes.map(remarkText) ?? [])] },
    format: formatOf(extension),
    source,
    resourceLinks: isForTool && state.view.resourceLinks,
    baseline: options.baseline,
  });
  save(file, project, extension === 'choices' ? 'choices.xlsx' : `plan.${extension}`);

  const isOriginal = source?.fileName?.toLowerCase().endsWith(extension);
  const sentences = [
    isOriginal && `The download is ${source?.fileName}, with only what this plan changes.`,
    isForTool && !isOriginal && 'The download is a new file, made from this plan. It has nothing else of any original.',
    wasEdited && 'The download does not have your latest edits. Solve first to include them.',
  ].filter(Boolean);
  const details = file.notes ?? [];
  if (sentences.length + details.length > 0) update({ notice: { text: sentences.join(' '), details } });
}

/** @param {string} extension */
export async function downloadProject(extension) {
  if (!(await areFieldsValid())) return;
  await recordPlannedProgress();
  const { project } = opened().draft;
  save(await api.exportProject({ project, format: formatOf(extension) }), project, `project.${extension}`);
}
