// The menu of downloads.
import { find, tags } from '../lib/dom.js';
import { downloadPlan, downloadProject } from '../state/downloads.js';
import { look, planOf, toggle } from '../state/state.js';
import { action, section } from './controls.js';
import { tick } from './fields.js';

const { div } = tags;

function close() {
  find('#downloads summary')?.focus();
  toggle('downloads', false);
}

/** @param {(extension: string) => unknown} download @param {Record<string, string>} texts By extension. */
const items = (download, texts) =>
  Object.entries(texts).map(([extension, text]) =>
    action(text, () => {
      close();
      return download(extension);
    }),
  );

/** @param {string} name @param {Child[]} contents */
const group = (name, ...contents) => div({ role: 'group', 'aria-label': name }, contents);

/** @param {Open} state */
function menu(state) {
  const { best, project } = planOf(state) ?? state.run;
  const link = (/** @type {boolean} */ resourceLinks) => look({ resourceLinks });
  return div(
    { class: 'card' },
    best && group('To read', items(downloadPlan, { html: 'Report', svg: 'Chart as SVG' })),
    best?.schedule &&
      group(
        'For a planning tool',
        items(downloadPlan, { xer: 'Primavera', xml: 'MS Project' }),
        Boolean(project.resources?.length) &&
          tick('Link work that waits for a resource', state.view.resourceLinks, link, {
            title: 'It gets a link from the work that frees the resource, in place of a constraint',
          }),
      ),
    best && group('The plan as a table', items(downloadPlan, { xlsx: 'xlsx', csv: 'CSV', json: 'JSON' })),
    group('The project, as edited', items(downloadProject, { xlsx: 'Project as xlsx', json: 'Project as JSON' })),
  );
}

/** @param {Open} state */
export const downloads = (state) =>
  section('downloads', 'Download', () => menu(state), {
    id: 'downloads',
    onkeydown: ({ key }) => key === 'Escape' && close(),
  });
