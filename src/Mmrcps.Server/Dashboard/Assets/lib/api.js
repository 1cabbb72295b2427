// Every call that the dashboard makes. They are all public: see protos/mmrcps/v1.

const [INVALID_ARGUMENT, NOT_FOUND, UNAVAILABLE] = [3, 5, 14];

/**
 * google.rpc.Status, as far as the page reads it.
 * @typedef {{ reason?: string, fieldViolations?: { field: string, description: string }[] }} Detail
 * @typedef {{ code?: number, message?: string, details?: Detail[] }} Status
 */

/** A call that failed. */
export class ApiError extends Error {
  /** @param {Status} status */
  constructor({ code, message, details = [] }) {
    super(message);

    // With no reason, UNAVAILABLE did not come from the server, which is then away just as when it shuts down.
    const reason = details.find((detail) => detail.reason)?.reason ?? 'SHUTTING_DOWN';
    this.isInvalid = code === INVALID_ARGUMENT;
    this.isNotFound = code === NOT_FOUND;
    this.faults = details.flatMap((detail) => detail.fieldViolations ?? []);
    /** What did not answer. @type {State['outage']} */
    this.outage = code !== UNAVAILABLE ? undefined : { STORE_UNAVAILABLE: BROKER, SHUTTING_DOWN: SERVER }[reason];
  }
}

const [SERVER, BROKER] = /** @type {const} */ (['server', 'broker']);

/** @param {unknown} error */
export const outageOf = (error) => (error instanceof ApiError ? error.outage : undefined);

/** @param {unknown} error */
export const isAbort = (error) => error instanceof DOMException && error.name === 'AbortError';

/** @param {unknown} [error] @returns {never} */
function lost(error) {
  throw isAbort(error) ? error : new ApiError({ code: UNAVAILABLE, message: 'The server does not answer.' });
}

/** @param {string} path @param {object} [body] @param {AbortSignal} [signal] */
async function send(path, body, signal) {
  const post = body && { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
  const response = await fetch(new URL(path, location.origin + location.pathname), { ...post, signal }).catch(lost);
  if (!response.ok) {
    const status = await response.json().catch(() => ({}));
    const code = response.status > 501 ? UNAVAILABLE : undefined;
    throw new ApiError({ code, message: `The server answered ${response.status}.`, ...(status.error ?? status) });
  }
  return response;
}

const MAPS = new Set(['codes', 'demands', 'freeCapacity', 'labels']);

/** @param {unknown} value */
const isEmptyList = (value) => Array.isArray(value) && value.length === 0;

/**
 * Leaves out the texts and lists that are empty, so that there is one way for a field to be unset. A map stays whole.
 * @param {any} message @returns {any}
 */
function pruned(message) {
  if (Array.isArray(message)) return message.map(pruned);
  if (typeof message !== 'object') return message;
  const given = Object.entries(message).filter(([, value]) => value !== null && value !== '' && !isEmptyList(value));
  return Object.fromEntries(given.map(([key, value]) => [key, MAPS.has(key) ? value : pruned(value)]));
}

/** @type {(...call: Parameters<typeof send>) => Promise<any>} */
const unary = async (...call) => pruned(await (await send(...call)).json().catch(lost));

/**
 * Over HTTP a stream is one JSON object a line. If the call fails midway, the last line is its status. The messages
 * that arrive together are given together, so that a burst of them is drawn once.
 * @param {Parameters<typeof send>} call @returns {AsyncIterable<any[]>}
 */
async function* stream(...call) {
  const body = (await send(...call)).body ?? lost();
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = '', done = false; !done;) {
    const chunk = await reader.read().catch(lost);
    const lines = (chunk.value ?? '\n').split('\n');
    lines[0] = rest + lines[0];
    [rest, done] = [lines.pop() ?? '', chunk.done];
    const messages = lines.filter((line) => line.trim()).map((line) => pruned(JSON.parse(line)));
    const failure = messages.find((message) => message.error || message.code);
    if (messages.length > 0) yield messages.filter((message) => message !== failure);
    if (failure) throw new ApiError(failure.error ?? failure);
  }
}

/** @param {string} id */
const job = (id) => `v1/jobs/${encodeURIComponent(id)}`;

/** @type {(request: V1.SolveRequest, signal: AbortSignal) => AsyncIterable<V1.SolveResponse[]>} */
export const solve = ({ project, options }, signal) => stream('v1/solve', { project, options }, signal);

/** @type {(request: V1.TradeoffRequest, signal: AbortSignal) => AsyncIterable<V1.TradeoffResponse[]>} */
export const tradeoff = (request, signal) => stream('v1/tradeoff', request, signal);

/** @type {(request: V1.ChangesRequest) => Promise<V1.ChangesResponse>} */
export const changes = (request) => unary('v1/changes', request);

/** @type {(request: V1.SubmitJobRequest, file?: V1.ReadProjectRequest) => Promise<{ job: V1.Job }>} */
export const submitJob = (request, file) =>
  file ? unary('v1/documents/submit-file-job', { file, job: request }) : unary('v1/jobs', request);

/** @type {(id: string) => Promise<V1.GetJobResponse>} */
export const getJob = (id) => unary(`${job(id)}?includeProject=true&view=JOB_VIEW_BASIC`);

/** @type {(id: string) => Promise<V1.GetJobFileResponse>} */
export const getJobFile = (id) => unary(`${job(id)}/file`);

/** @type {(id: string, after: string, signal: AbortSignal) => AsyncIterable<V1.WatchJobResponse[]>} */
export const watchJob = (id, after, signal) => stream(`${job(id)}/events?afterEventNumber=${after}`, undefined, signal);

/** @type {(id: string) => Promise<V1.CancelJobResponse>} */
export const cancelJob = (id) => unary(`${job(id)}/cancel`, {});

/** @type {(pageSize: number) => Promise<V1.ListJobsResponse>} */
export const listJobs = (pageSize) => unary(`v1/jobs?kind=JOB_KIND_SOLVE&pageSize=${pageSize}`);

/** @type {(signal?: AbortSignal) => Promise<V1.GetServerInfoResponse>} */
export const getServerInfo = (signal) => unary('v1/server', undefined, signal);

/** @type {(request: V1.ReadProjectRequest) => Promise<V1.ReadProjectResponse>} */
export const readProject = (request) => unary('v1/documents/read-project', request);

/** @type {(request: V1.RecordProgressRequest) => Promise<V1.RecordProgressResponse>} */
export const recordProgress = (request) => unary('v1/documents/record-progress', request);

/** @type {(request: V1.DrawPlanRequest) => Promise<V1.DrawPlanResponse>} */
export const drawPlan = (request) => unary('v1/documents/draw-plan', request);

/** @type {(request: V1.DrawTradeoffRequest) => Promise<V1.DrawTradeoffResponse>} */
export const drawTradeoff = (request) => unary('v1/documents/draw-tradeoff', request);

/** @type {(request: V1.DrawStepsRequest) => Promise<V1.DrawStepsResponse>} */
export const drawSteps = (request) => unary('v1/documents/draw-steps', request);

/** @type {(request: V1.ExportResultRequest) => Promise<V1.ExportResultResponse>} */
export const exportResult = (request) => unary('v1/documents/export-result', request);

/** @type {(request: V1.ExportProjectRequest) => Promise<V1.ExportProjectResponse>} */
export const exportProject = (request) => unary('v1/documents/export-project', request);

export const example = async () => new File([await (await send('dashboard/cafe.json')).blob()], 'cafe.json');
