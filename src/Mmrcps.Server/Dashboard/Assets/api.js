// Every call that the dashboard makes. They are all public: see protos/mmrcps/v1.
/** @import * as V1 from '../contract' */

export const UNAVAILABLE = 14;

/** A call that failed, with its gRPC status code and any faults in the request's fields. */
export class ApiError extends Error {
  /** @param {V1.Status} status */
  constructor({ code, message, details = [] }) {
    super(message);
    this.code = code;
    this.faults = details.flatMap((detail) => detail.fieldViolations ?? []);
  }
}

/** @typedef {{ body?: object, signal?: AbortSignal }} Call */

/** @param {string} path @param {Call} call */
async function send(path, { body, signal }) {
  const post = body && { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
  const response = await fetch(new URL(path, location.origin + location.pathname), { ...post, signal }).catch(lost);
  if (!response.ok) {
    const status = await response.json().catch(() => ({}));
    const code = response.status > 501 ? UNAVAILABLE : undefined;
    throw new ApiError({ code, message: `The server answered ${response.status}.`, ...(status.error ?? status) });
  }
  return response;
}

/** @param {Error} [error] @returns {never} */
function lost(error) {
  const message = 'The connection to the server was lost. Check that it is running, and try again.';
  throw error?.name === 'AbortError' ? error : new ApiError({ code: UNAVAILABLE, message });
}

/** @param {string} path @param {Call} call */
async function unary(path, call = {}) {
  return (await send(path, call)).json();
}

/**
 * Over HTTP a stream is one JSON object a line. If the call fails midway, the last line is its status.
 * @param {string} path @param {Call} call
 */
async function* stream(path, call) {
  const body = (await send(path, call)).body ?? lost();
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let chunk; !(chunk = await reader.read().catch(lost)).done;) {
    const lines = chunk.value.split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? '';
    yield* lines.filter(Boolean).map(parseEvent);
  }
  if (rest.trim()) yield parseEvent(rest);
}

/** @param {string} line */
function parseEvent(line) {
  const event = JSON.parse(line);
  if (event.error || event.code) throw new ApiError(event.error ?? event);
  return event;
}

/** @type {(request: V1.Request, signal: AbortSignal) => AsyncIterable<V1.SolveEvent>} */
export const solve = ({ project, options }, signal) => stream('v1/solve', { body: { project, options }, signal });

/** @type {(request: V1.Request, signal: AbortSignal) => AsyncIterable<V1.TradeoffPoint>} */
export const tradeoff = (body, signal) => stream('v1/tradeoff', { body, signal });

/** @type {(request: V1.Request) => Promise<{ job: V1.Job }>} */
export const submitJob = (body) => unary('v1/jobs', { body });

/** @type {(id: string) => Promise<{ job: V1.Job, project: V1.Project, options?: V1.Options }>} */
export const getJob = (id) => unary(`v1/jobs/${encodeURIComponent(id)}?includeProject=true`);

/** @type {(id: string) => Promise<{ job: V1.Job }>} */
export const cancelJob = (id) => unary(`v1/jobs/${encodeURIComponent(id)}/cancel`, { body: {} });

/** @type {(pageToken: string) => Promise<{ jobs?: V1.Job[], nextPageToken?: string }>} */
export const listJobs = (pageToken) =>
  unary(`v1/jobs?kind=JOB_KIND_SOLVE&pageSize=20&pageToken=${encodeURIComponent(pageToken)}`);

/**
 * A job's events to its end. If the connection drops, it resumes after the last event for up to a minute.
 * @param {string} id @param {AbortSignal} signal @returns {AsyncIterable<V1.SolveEvent>}
 */
export async function* watchJob(id, signal) {
  for (let after = '0', failures = 0; ;) {
    try {
      for await (const event of stream(`v1/jobs/${encodeURIComponent(id)}/events?afterEventNumber=${after}`, {
        signal,
      })) {
        [after, failures] = [event.eventNumber ?? after, 0];
        yield event;
      }
      return;
    } catch (error) {
      if (!(error instanceof ApiError && error.code === UNAVAILABLE) || ++failures > 60) throw error;
      await new Promise((resume) => setTimeout(resume, 1000));
    }
  }
}

/** @type {(request: { content: string, fileName: string }) => Promise<V1.FileReading>} */
export const readProject = (body) => unary('v1/documents/read-project', { body });

/** @type {(request: V1.DrawPlanRequest) => Promise<V1.DrawPlanResponse>} */
export const drawPlan = (body) => unary('v1/documents/draw-plan', { body });

/** @type {(request: { project: V1.Project, points: V1.TradeoffPoint[], width: number }) => Promise<{ svg: string }>} */
export const drawTradeoff = (body) => unary('v1/documents/draw-tradeoff', { body });

/**
 * @type {(request: { series: V1.Series[], xLabel: string, yLabel: string, logX?: boolean, width: number }) =>
 *   Promise<{ svg: string }>}
 */
export const drawSteps = (body) => unary('v1/documents/draw-steps', { body });

/**
 * @type {(request: { project: V1.Project, result: V1.Result, format: string, source?: object, baseline?: object }) =>
 *   Promise<V1.Export>}
 */
export const exportResult = (body) => unary('v1/documents/export-result', { body });

/** @type {(request: { project: V1.Project, format: string }) => Promise<V1.Export>} */
export const exportProject = (body) => unary('v1/documents/export-project', { body });

export async function example() {
  return new File([await (await send('dashboard/cafe.json', {})).blob()], 'cafe.json');
}
