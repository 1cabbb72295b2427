// What each resource is used for, its limit, and the prices of hiring it.
import { svgElement, tags } from '../lib/dom.js';
import { dotted, money, nameOf, span as between, day, unitOf, units } from '../lib/wording.js';
import { isRenewable } from '../model/project.js';
import { drawnStage } from '../state/drawing.js';
import { planOf } from '../state/state.js';
import { chart, hint, section } from './controls.js';
import { fields } from './fields.js';
import { solveButton } from './settings.js';

const { div, h2, h3, li, span, ul } = tags;

/** The fields of more resources than this are folded away, so that the chart is in view. */
const MOST_ABOVE_THE_CHART = 3;
const PANEL_HEIGHT = 56;

/** While stages are stepped through, the time that they have not reached is veiled. @param {Open} state */
export function resourceUse(state, xOf = (/** @type {number} */ period) => period) {
  const [svg, now] = [state.drawing?.charts.resourcesSvg, drawnStage(state)];
  const veil = (/** @type {Element} */ drawing) => {
    for (const old of drawing.querySelectorAll('.veil')) old.remove();
    if (now === undefined) return;
    const [x, reached] = [xOf(-Infinity) - 1, xOf(state.run.stages[now].time ?? 0)];
    for (const panel of drawing.querySelectorAll('.resource')) {
      panel.append(svgElement('rect', { class: 'veil', x, width: reached - x, height: PANEL_HEIGHT }));
    }
  };
  return svg && div({ id: 'use' }, h2('Use ', span({ class: 'hint' }, 'over time')), chart(svg, {}, veil));
}

/** @param {V1.Resource} resource @param {V1.ResourceUse} use */
function outcome(resource, { peak, hire }) {
  const [first] = hire?.stays ?? [];
  return dotted(
    `${isRenewable(resource) ? 'Peak' : 'Spent'} ${units(resource, peak)}`,
    hire && `${units(resource, hire.units)} hired${first ? `, ${between(first, day)}` : ''}`,
    Boolean(hire?.mobilisationCost) && `${money(hire?.mobilisationCost)} to bring`,
    Boolean(hire?.idleCost) && `${money(hire?.idleCost)} idle`,
  );
}

/** @param {V1.Project} project @param {number} k @param {V1.ResourceUse | undefined} use */
function terms(project, k, use) {
  const [resource = { id: '' }, at, empty] = [project.resources?.[k], `project.resources.${k}`, 'None'];
  const [per, isHired, name] = [resource.inPercent ? 100 : 1, isRenewable(resource), nameOf(resource)];
  const limit = !isHired ? 'Budget' : resource.capacityChanges?.length ? 'Limit at first' : 'Limit';
  return li(
    { key: resource.id, role: 'group', 'aria-label': name },
    div(h3(name), use && hint(outcome(resource, use))),
    fields(
      { label: limit, kind: 'capacity', path: `${at}.capacity`, per, empty: 'No limit' },
      isHired && { label: 'To bring one', kind: 'amount', path: `${at}.mobilisationCost`, per, empty },
      isHired && { label: `Idle, a ${unitOf(project)}`, kind: 'rate', path: `${at}.idleCost`, per, empty },
      isHired && { label: 'On site now', kind: 'count', path: `${at}.onSite`, per, empty },
    ),
  );
}

/** @param {Open} state */
export function resources(state) {
  const { project } = state.draft;
  const uses = new Map(planOf(state)?.best?.schedule?.resources?.map((use) => [use.resourceId, use]));
  const [all, use] = [project.resources ?? [], resourceUse(state)];
  const form = () =>
    div(
      { class: 'stack' },
      hint('Give a price for bringing a unit, or for its standing idle, and the solve decides how many to hire.'),
      ul(
        { id: 'resource-terms', class: 'entries' },
        all.map(({ id }, k) => terms(project, k, uses.get(id))),
      ),
      solveButton(state, false),
    );
  const isFolded = all.length > MOST_ABOVE_THE_CHART && state.run.phase !== 'unsolved';
  return [
    div(
      { class: 'inset' },
      isFolded ? section('resources', 'Limits and hire prices', form, { class: 'entry' }) : form(),
    ),
    use,
  ];
}
