// How figures, dates and names read.

const cents = new Intl.NumberFormat('en', { minimumFractionDigits: 2, maximumFractionDigits: 2 });
const plain = new Intl.NumberFormat('en', { maximumFractionDigits: 2 });
const days = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeZone: 'UTC' });
const moments = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

/** The charts write September in three letters, as they do every month. @param {string} date */
const withShortMonth = (date) => date.replace('Sept', 'Sep');

export const money = (amount = 0) => cents.format(amount);
export const number = (value = 0) => plain.format(value);
export const percent = (share = 0) => (share > 0 && share < 0.0001 ? '<0.01%' : `${cents.format(share * 100)}%`);
export const seconds = (time = 0) => (time < 1 ? `${Math.max(1, Math.round(time * 1000))} ms` : `${time.toFixed(1)} s`);

/** A difference with its sign, or nothing if it is under half a cent. */
export const difference = (amount = 0) =>
  Math.abs(amount) < 0.005 ? '' : `${amount > 0 ? '+' : '−'}${money(Math.abs(amount))}`;

/** Only what always or never happened reads as 100% or 0%. */
export const chance = (share = 0) =>
  share > 0 && share < 0.005 ? '<1%' : share >= 0.995 && share < 1 ? '>99%' : `${Math.round(100 * share)}%`;

/** A time as its date if it has one. @param {number | undefined} period @param {string} [date] */
export function when(period, date) {
  if (!date) return number(period);
  return `${withShortMonth(days.format(new Date(date.slice(0, 10))))} ${date.slice(11).replace('24:00', '')}`.trim();
}

/** The same without the time of day. @param {number | undefined} period @param {string} [date] */
export const day = (period, date) => when(period, date?.slice(0, 10));

/** @param {V1.Stay | V1.Decision | V1.ScheduledGroup} work @param {typeof when} say */
export function span({ start, startDate, finish, finishDate }, say = when) {
  const [first, last] = [say(start, startDate), say(finish, finishDate)];
  const year = ` ${finishDate?.slice(0, 4)}`;
  return first === last ? first : `${startDate && first.endsWith(year) ? first.replace(year, '') : first} to ${last}`;
}

/** A sentence with its ISO dates as the page writes them. @param {string} text */
export const withPlainDates = (text) =>
  text.replace(/\b\d{4}-\d\d-\d\d(T\d\d:\d\d)?\b/g, (date) =>
    Number.isNaN(Date.parse(date.slice(0, 10))) ? date : when(0, date),
  );

/** @param {string | number} time */
export const moment = (time) => withShortMonth(moments.format(new Date(time)));

/** What lengths are counted in. @param {V1.Project} project */
export const unitOf = (project) => (project.calendar ? 'day' : 'period');

/**
 * So many working periods, in days if the project has dates.
 * @param {{ project: V1.Project, periodsPerDay: number }} draft
 */
export function length({ project, periodsPerDay }, periods = 0) {
  const amount = Math.abs(periods) / periodsPerDay;
  return count(amount < 0.1 ? amount : Number(amount.toFixed(1)), unitOf(project));
}

/** Such as `3 working days later`. @param {Parameters<typeof length>[0]} draft */
export const lateness = (draft, periods = 0) =>
  `${length(draft, periods).replace('day', 'working day')} ${periods > 0 ? 'later' : 'earlier'}`;

/** How a finish stands against its date. @param {Parameters<typeof length>[0]} draft @param {V1.Milestone} milestone */
export function margin(draft, { missed, periodsLate = 0, calendarDaysLate = 0 }) {
  const working = length(draft, periodsLate).replace('day', 'working day');
  if (!missed && periodsLate <= -draft.periodsPerDay / 10) return `${working} to spare`;
  if (!missed) return periodsLate < 0 ? 'just in time' : 'on the day';
  if (periodsLate <= 0 && calendarDaysLate <= 0) return 'under a day late';
  return `${periodsLate > 0 ? working : count(calendarDaysLate, 'calendar day')} late`;
}

/** A cost of a plan, which is a number of days if work may be shortened. @param {V1.Project} project */
export const cost = (project, amount = 0) =>
  project.shorten ? `${count(Math.round(amount), unitOf(project))} off` : money(amount);

/** An amount of a resource, in people or machines even if it is counted in hundredths. @param {V1.Resource} resource */
export const units = (resource, /** @type {number | string} */ amount = 0) =>
  number(Number(amount) / (resource.inPercent ? 100 : 1));

/** @param {number} amount @param {string} one */
export const count = (amount, one, many = `${one}s`) => `${number(amount)} ${amount === 1 ? one : many}`;

/** @param {number} amount */
export const activities = (amount) => count(amount, 'activity', 'activities');

/** Joins the parts that are there. @param {(string | false | undefined)[]} parts */
export const dotted = (...parts) => parts.filter(Boolean).join(' · ');

/** @param {{ id: string, name?: string }} named */
export const nameOf = ({ id, name }) => name || id;

/** @param {V1.Activity} activity */
export const modeIdsOf = ({ modes }) => modes.map((mode, m) => mode.id || String(m + 1));

/**
 * A mode, and whose bid it is unless its id says so.
 * @param {V1.Activity} activity @param {string} id @param {boolean} always Whether to name an only mode that has no id.
 */
export function bidOf(activity, id = '', always = false) {
  const { id: given, partnerId = '' } = activity.modes[modeIdsOf(activity).indexOf(id)] ?? {};
  const isPlain = id.toLowerCase() === partnerId.toLowerCase() || (activity.modes.length === 1 && !given && !always);
  return dotted(!isPlain && (/^\d+$/.test(id) ? `mode ${id}` : id), partnerId);
}

/** @param {V1.Project} project */
export const titleOf = (project) => project.name || 'Untitled project';

/** @param {Partial<V1.SolveResult>} result */
export function statusOf({ status, objective, schedule }) {
  if (status === 'SOLVE_STATUS_INFEASIBLE') return 'No schedule exists';
  if (status === 'SOLVE_STATUS_FEASIBLE') return 'Valid plan';
  if (status !== 'SOLVE_STATUS_OPTIMAL') return 'No schedule found';
  if (objective === 'OBJECTIVE_MAKESPAN') return 'Proven soonest';
  return !schedule ? 'Proven best' : schedule.costsAreDays ? 'Proven fewest days' : 'Proven cheapest';
}

/** @type {Partial<Record<V1.JobState, string>>} */
export const jobStates = {
  JOB_STATE_QUEUED: 'Waiting for a worker',
  JOB_STATE_RUNNING: 'Solving',
  JOB_STATE_CANCELLED: 'Stopped',
  JOB_STATE_FAILED: 'Failed',
};

// A result's notes are plain sentences, so the rest of this file knows a few by their wording. WordingTests has each.

/** Whether a result's note says whose its stages are. @param {string} note */
export const isAboutStages = (note) => note.startsWith('The stages are');

const PLACE_EARLY = " To get that, set the project's placement to early.";

/** @param {string} note */
export const advisesEarlyPlacement = (note) => note.endsWith(PLACE_EARLY);

/**
 * Where the server names a flag or a field, the page has a control with a name of its own.
 * @type {[string | RegExp, string][]}
 */
const ownWords = [
  ['ask for that, with --as-planned or as_planned', 'tick “As planned up to the status date”'],
  ['use --resource-links', 'tick “Link work that waits for a resource” and download it again'],
  [
    'To find the fewest days to take off, let work be shortened, as with --shorten 25%.',
    'To finish sooner, find the fewest days to take off, or offer measures such as overtime.',
  ],
  [/the method auto(, search or exact)?/, 'the optimiser'],
  [PLACE_EARLY, ''],
  [/(For no (time limit|change), leave it) unset/, '$1 empty'],
];

/** @param {string} message From the server. */
export const inOwnWords = (message) => ownWords.reduce((text, [theirs, ours]) => text.replace(theirs, ours), message);
