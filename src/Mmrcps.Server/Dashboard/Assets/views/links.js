// Edits what an activity waits for: each link, the offer to ease it, and the longest that it may wait.
/** @import { Spec } from './fields.js' */
import { tags } from '../lib/dom.js';
import { withValues } from '../lib/values.js';
import { nameOf, unitOf } from '../lib/wording.js';
import { activityOf, linksOf, partOf, pathOf, typeOf } from '../model/project.js';
import { withLinks } from '../model/structure.js';
import { change, edit } from '../state/editing.js';
import { cross } from './controls.js';
import { fields } from './fields.js';

const { div, h3, li, span, ul } = tags;

/** @type {Map<V1.LinkType, string>} */
export const linkTypes = new Map([
  ['LINK_TYPE_FINISH_TO_START', 'FS'],
  ['LINK_TYPE_START_TO_START', 'SS'],
  ['LINK_TYPE_FINISH_TO_FINISH', 'FF'],
  ['LINK_TYPE_START_TO_FINISH', 'SF'],
]);

const typeChoices = [...linkTypes.keys()].map((type) => {
  const words = type.replace('LINK_TYPE_', '').replaceAll('_', ' ');
  return [type, words[0] + words.slice(1).toLowerCase()];
});

/** @param {V1.Project} project @param {V1.Activity} activity @param {'links' | 'maxLags'} list */
function entries(project, activity, list) {
  const [at, unit, isLinks] = [`${pathOf(project, activity.id)}.${list}`, unitOf(project), list === 'links'];
  const revised = (/** @type {(links: V1.Link[]) => V1.Link[]} */ revise) =>
    change(activity.id, withLinks, list, revise);

  const entry = (/** @type {V1.Link} */ link, /** @type {number} */ i) => {
    const name = nameOf(partOf(project, link.predecessor) ?? { id: link.predecessor });
    const [overlap] = link.overlaps ?? [];
    /** @type {(label: string, kind: Spec['kind'], part: string, value: unknown) => Spec} */
    const spec = (label, kind, part, value) => ({
      label,
      kind,
      value,
      path: `${at}.${i}.${part}`,
      empty: '0',
      expand: (values) => revised((links) => links.with(i, withPart(links[i], part, Object.values(values)[0]))),
    });
    const remove = () =>
      edit(
        'removing a link',
        revised((links) => links.toSpliced(i, 1)),
      );
    const canEase = isLinks && activityOf(project, link.predecessor) && !link.lagPercent;
    return li(
      { role: 'group', 'aria-label': `${isLinks ? 'After' : 'At most after'} ${name}` },
      div({ class: 'title' }, span(name), cross(`Remove the link from ${name}`, remove)),
      fields(
        { ...spec('Type', 'choice', 'type', typeOf(link)), choices: typeChoices },
        spec(`${isLinks ? 'Lag' : 'At most'}, ${unit}s`, 'lag', 'lag', link.lag),
        canEase && spec(`May overlap by, ${unit}s`, 'length', 'overlaps.0.periods', overlap?.periods),
        canEase && { ...spec('At a price of', 'amount', 'overlaps.0.cost', overlap?.cost), isDisabled: !overlap },
      ),
    );
  };
  return [
    ul({ class: 'entries' }, (isLinks ? linksOf(activity) : (activity.maxLags ?? [])).map(entry)),
    fields({
      label: isLinks ? 'Add a predecessor' : 'Add a maximum lag from',
      kind: 'activity',
      path: at,
      empty: 'Id or name',
      expand: (values) => revised((links) => [...links, { predecessor: values[at] }]),
    }),
  ];
}

/** An overlap of no length is no offer. @param {V1.Link} link @param {string} part @param {unknown} value */
function withPart(link, part, value) {
  const changed = withValues({ ...link, overlaps: link.overlaps?.length ? link.overlaps : [{}] }, { [part]: value });
  return { ...changed, overlaps: changed.overlaps.filter((/** @type {V1.Overlap} */ { periods }) => periods) };
}

/** @param {V1.Project} project @param {V1.Activity} activity */
export const links = (project, activity) =>
  div(
    { class: 'stack' },
    entries(project, activity, 'links'),
    Boolean(activity.maxLags?.length) && h3('Maximum lags'),
    entries(project, activity, 'maxLags'),
  );
