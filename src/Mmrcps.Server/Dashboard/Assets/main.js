// Starts the page: after each change of the state it draws the views, and fetches whatever they now need.
import { draw } from './lib/dom.js';
import { keepFocus } from './lib/focus.js';
import { dotted, titleOf } from './lib/wording.js';
import { syncConnection } from './state/connection.js';
import { syncCharts } from './state/drawing.js';
import { syncExplorations } from './state/exploring.js';
import { followLink, syncJobs } from './state/jobs.js';
import { loadKeptPlans, restoreWork, syncSavedWork } from './state/keeping.js';
import { dropFile } from './state/opening.js';
import { attempt, whyUnsaved } from './state/problems.js';
import { onChange, state, toggle } from './state/state.js';
import { page } from './views/page.js';

function render() {
  document.title = dotted(state.draft && titleOf(state.draft.project), 'Mmrcps');
  keepFocus(() => draw(document.body, page(state)));
  for (const sync of [syncCharts, syncExplorations, syncConnection, syncJobs, syncSavedWork]) sync();
}

for (const type of /** @type {const} */ (['dragover', 'dragleave', 'drop'])) {
  document.addEventListener(type, (event) => {
    const [file] = event.dataTransfer?.files ?? [];
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.toggle('dropping', type === 'dragover');
    if (type === 'drop' && file) attempt(() => dropFile(file));
  });
}
document.addEventListener('click', ({ target }) => {
  if (target instanceof Element && !target.closest('#downloads')) toggle('downloads', false);
});
window.addEventListener('hashchange', () => attempt(followLink));
window.addEventListener('beforeunload', (event) => {
  // What is still being typed becomes an edit only when its field is left.
  const field = document.activeElement;
  if (field instanceof HTMLInputElement) {
    field.blur();
    field.focus();
  }
  if (whyUnsaved()) event.preventDefault();
});

await Promise.all([restoreWork(), loadKeptPlans()]);
onChange(render);
attempt(followLink);
