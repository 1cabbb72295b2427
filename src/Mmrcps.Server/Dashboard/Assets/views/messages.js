// What the page has to say above all else: an outage, a failure, news of what was just done, or a question.
import { tags } from '../lib/dom.js';
import { nameOf } from '../lib/wording.js';
import { update } from '../state/state.js';
import { action, chip, cross, firstFew } from './controls.js';
import { activityLink, withLinks } from './names.js';

const { code, dialog, div, h2, li, p, strong, ul } = tags;

const MOST_LINES = 4;

/** @param {State} state */
function outage({ outage: absent, draft, run, attaching }) {
  const hasJob = Boolean(attaching) || (run?.job && /running|stopping/.test(run.phase));
  const [what, means] =
    absent === 'server'
      ? ['The server does not answer.', draft && ' Your work is still here.']
      : ['The server cannot reach its jobs.', ' You can still solve, but the plan will have no link.'];
  const job = hasJob && ' The job may still be running.';
  return div(
    { id: 'outage', class: 'callout warn', role: 'status' },
    absent && p(strong(what), job, means, ' This page keeps trying.'),
  );
}

/** @param {Problem['faults'][0]} fault @param {Draft | undefined} draft */
function faultItem({ path, message }, draft) {
  const activity = draft?.project.activities[Number(/^project\.activities\.(\d+)/.exec(path)?.[1])];
  return li(
    activity && [activityLink(activity.id, nameOf(activity)), ': '],
    withLinks(message),
    ' ',
    !activity && code(path),
  );
}

/** A fault that is beside its field is not said here too. @param {State} state */
function problem({ problem: shown, draft }) {
  const others = shown?.faults.filter(({ isBesideField }) => !isBesideField) ?? [];
  const [first, more] = firstFew('faults', others, MOST_LINES);
  return div(
    { id: 'problem', class: 'callout', role: 'alert' },
    shown &&
      (shown.faults.length === 0 || others.length > 0) && [
        others.length > 0 ? ul(first.map((fault) => faultItem(fault, draft))) : p(shown.message),
        more,
        cross('Dismiss', () => update({ problem: undefined })),
      ],
  );
}

/** @param {State} state */
function notice(state) {
  const shown = state.reading ? undefined : state.notice;
  const [first, more] = firstFew('notice', shown?.details ?? [], MOST_LINES);
  return div(
    { id: 'notice', class: 'callout news', role: 'status' },
    shown && [
      p(shown.text),
      ul(
        { class: 'notes' },
        first.map((text) => li(withLinks(text))),
      ),
      more,
      p(
        { class: 'row' },
        shown.actions?.map(({ label, act }) => chip(label, act)),
      ),
      cross('Dismiss', () => update({ notice: undefined })),
    ],
  );
}

/** @param {State} state */
export const messages = (state) => [outage(state), problem(state), notice(state)];

/** @param {State} state */
export function question({ question: asked }) {
  const ref = (/** @type {HTMLDialogElement} */ element) =>
    asked ? element.open || element.showModal() : element.close();
  return dialog(
    { id: 'question', class: 'card', 'aria-labelledby': 'question-text', oncancel: () => asked?.answer(false), ref },
    asked &&
      div(
        { class: 'stack' },
        h2({ id: 'question-text' }, asked.text),
        p('If you go on, they will be lost.'),
        p(
          { class: 'row' },
          action('Keep working', () => asked.answer(false), { class: 'primary' }),
          action('Discard the edits', () => asked.answer(true)),
        ),
      ),
  );
}
