/** @import * as V1 from '../contract' */

/** What is known so far about one solve of a project. It fires `change` as events arrive. */
export class Run extends EventTarget {
  /** @type {V1.Stage[]} */
  stages = [];
  skippedStages = 0;
  /** One for each better schedule. @type {{ seconds: number, cost: number, finish: number, bound?: number }[]} */
  history = [];
  /** The result, or until then the latest improvement. @type {V1.Improvement | undefined} */
  best;
  /** @type {V1.Result | undefined} */
  result;
  /** @type {V1.Job | undefined} */
  job;
  running = false;
  stopped = false;
  /** @type {V1.Schedule | undefined} */
  #staged;
  /** Each activity's and group's key in the chart. @type {Map<string | undefined, string>} */
  #keys;
  #leaving = new AbortController();

  /** @param {V1.Project} project @param {V1.Options} options */
  constructor(project, options = {}) {
    super();
    this.project = project;
    this.options = options;
    this.#keys = new Map(project.activities.map(({ id }, j) => [id, `${j}`]));
    project.groups?.forEach(({ id }, g) => this.#keys.set(id, `g${g}`));
  }

  /** Reads a stream to its end. @param {(signal: AbortSignal) => AsyncIterable<V1.SolveEvent>} open */
  async follow(open) {
    this.running = true;
    this.accept({});
    try {
      for await (const event of open(this.#leaving.signal)) this.accept(event);
    } catch (error) {
      if (!this.#leaving.signal.aborted) throw error;
    } finally {
      this.running = false;
      this.accept({});
    }
  }

  /** Closes the stream. A job goes on without us, and a plain solve ends. */
  leave() {
    this.#leaving.abort();
  }

  /** @param {V1.SolveEvent} event */
  accept({ stage, skipped, improvement, result, job }) {
    if (stage) {
      this.stages.push(stage);
      this.#staged = undefined;
    }
    this.skippedStages += skipped?.stages ?? 0;
    this.job = job ?? this.job;
    this.result = result ?? this.result;
    const news = result ?? improvement;
    if (news?.schedule) {
      // A job that moves to another replica starts its clock again.
      const seconds = Math.max(news.elapsedSeconds ?? 0, this.history.at(-1)?.seconds ?? 0);
      const { totalCost: cost = 0, finish = 0 } = news.schedule;
      this.history = [...this.history, { seconds, cost, finish, bound: news.lowerBound }];
    }
    this.best = news ?? this.best;
    this.dispatchEvent(new Event('change'));
  }

  /** Whether no more stages will come. */
  get hasAllStages() {
    const last = this.stages.at(-1);
    if (!last) return false;
    const overran = last.choices?.some((choice) => (choice.start ?? 0) < 0);
    return Boolean(this.best || overran || last.scheduledCount === last.activityCount);
  }

  /** The schedule that the stages make together. */
  get staged() {
    return (this.#staged ??= {
      activities: this.stages
        .flatMap((stage) => stage.choices ?? [])
        .map(({ activityId, modeId, start = 0, finish = 0 }) => ({
          activityId,
          modeId,
          start,
          finish,
          partnerId: this.mode(activityId, modeId)?.partnerId,
        })),
    });
  }

  /** The result, or the best schedule so far as one. @returns {V1.Result | undefined} */
  get outcome() {
    return this.result ?? (this.best && { ...this.best, status: 'SOLVE_STATUS_FEASIBLE' });
  }

  get minimisesTime() {
    const objective = this.result?.objective ?? this.options.objective;
    return objective === 'OBJECTIVE_MAKESPAN' || (objective !== 'OBJECTIVE_COST' && this.history[0]?.cost === 0);
  }

  /** @param {string | undefined} id An activity's or a group's. */
  keyOf(id) {
    return this.#keys.get(id);
  }

  /** @param {string | undefined} key @returns {V1.Part | undefined} */
  partAt(key) {
    return key?.startsWith('g') ? this.project.groups?.[Number(key.slice(1))] : this.project.activities[Number(key)];
  }

  /** @param {string | undefined} id */
  part(id) {
    return this.partAt(this.keyOf(id));
  }

  /** @param {string} id */
  activity(id) {
    return this.project.activities[Number(this.keyOf(id))];
  }

  /** @param {string} activityId @param {string} modeId */
  mode(activityId, modeId) {
    return this.activity(activityId).modes.find((mode, i) => (mode.id || String(i + 1)) === modeId);
  }
}
