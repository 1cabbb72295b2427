/** @import * as V1 from '../contract' */

const MINUTES_A_DAY = 1440;

const cents = new Intl.NumberFormat('en', { minimumFractionDigits: 2, maximumFractionDigits: 2 });
const plain = new Intl.NumberFormat('en', { maximumFractionDigits: 2 });
const days = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeZone: 'UTC' });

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
export const when = (period, date) =>
  date ? `${days.format(new Date(date.slice(0, 10)))} ${date.slice(11)}`.trim() : number(period);

/** @param {V1.Work} work */
export const span = ({ start, startDate, finish, finishDate }) =>
  [...new Set([when(start, startDate), when(finish, finishDate)])].join(' to ');

/** The periods that people mean by a day: as the calendar says, or its longest day's. @param {V1.Project} project */
export function periodsADay({ calendar }) {
  const { periodMinutes, dayMinutes, hours = [], workingDays = [] } = calendar ?? {};
  if (!periodMinutes) return 1;
  const minuteOf = (/** @type {string} */ time) => 60 * parseInt(time) + parseInt(time.split(':')[1]);
  const named = workingDays.length > 0 ? workingDays : ['', ...hours.flatMap((stretch) => stretch.days ?? [])];
  const lengths = named.map((day) => {
    const worked = new Uint8Array(MINUTES_A_DAY);
    for (const { days: on = [], from, until } of hours) {
      if (on.length === 0 || on.includes(day)) worked.fill(1, minuteOf(from), minuteOf(until));
    }
    return worked.reduce((sum, minute) => sum + minute, 0) || (day ? MINUTES_A_DAY : 0);
  });
  return (dayMinutes || Math.max(...lengths) || MINUTES_A_DAY) / periodMinutes;
}

/** So many working periods, in days if the project has dates. @param {V1.Project} project */
export function length(project, periods = 0) {
  const amount = periods / periodsADay(project);
  return count(amount < 1 ? amount : Number(amount.toFixed(1)), project.calendar ? 'day' : 'period');
}

/** Such as `3 working days later`. @param {V1.Project} project */
export const lateness = (project, periods = 0) =>
  `${length(project, Math.abs(periods)).replace('day', 'working day')} ${periods > 0 ? 'later' : 'earlier'}`;

/** @param {number} amount @param {string} one */
export const count = (amount, one, many = `${one}s`) => `${number(amount)} ${amount === 1 ? one : many}`;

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

/** @type {Record<string, string | undefined>} */
export const statuses = {
  SOLVE_STATUS_OPTIMAL: 'Proven best',
  SOLVE_STATUS_FEASIBLE: 'Valid plan',
  SOLVE_STATUS_INFEASIBLE: 'No schedule exists',
  SOLVE_STATUS_NOT_FOUND: 'No schedule found',
};

/** @type {Record<string, string | undefined>} */
export const jobStates = {
  JOB_STATE_QUEUED: 'Waiting for a worker',
  JOB_STATE_RUNNING: 'Solving',
  JOB_STATE_CANCELLED: 'Stopped',
  JOB_STATE_FAILED: 'Failed',
};
