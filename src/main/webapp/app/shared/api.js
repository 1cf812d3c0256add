// The REST API, with the caller's credentials.

/** Where the WAR is deployed, with a slash at the end. */
export const root = new URL('../../', import.meta.url);

/**
 * @typedef {object} ViewAs
 * @property {string[]} roles
 * @property {string} [attributes] as a query string
 *
 * @typedef {object} RequestOptions
 * @property {unknown} [body] sent as JSON, unless it is a Blob
 * @property {AbortSignal} [signal]
 * @property {Record<string, string>} [headers]
 * @property {string | null} [token] in place of the session's; a 401 then does not end the session
 * @property {ViewAs | null} [viewAs]
 */

export const session = {
  /** @type {string | null} */
  token: null,
  /** Called when the server no longer accepts the session's credentials. */
  onExpired: () => {},
};

export class ApiError extends Error {
  /** @param {number} status 0 if there was no answer @param {{code: string, message: string} & Record<string, any>} body */
  constructor(status, body) {
    super(body.message);
    this.name = 'ApiError';
    this.status = status;
    this.code = body.code;
    this.body = body;
  }
}

/**
 * A template tag that encodes each value as one segment: path`indexes/${name}/pivot`.
 * @param {TemplateStringsArray} parts @param {...(string | number)} values
 */
export function path(parts, ...values) {
  return String.raw({ raw: parts }, ...values.map(encodeURIComponent));
}

/** @param {string} route such as `admin/roles` */
export function apiAddress(route) {
  return new URL(`api/${route}`, root).href;
}

/** @param {RequestOptions} [options] */
export function requestHeaders({ token = session.token, viewAs, headers } = {}) {
  /** @type {Record<string, string>} */
  const all = { 'X-Requested-With': 'Pintle', ...headers };
  if (token) all.UserToken = token;
  if (viewAs) all['Pintle-View-As'] = viewAs.roles.map(encodeURIComponent).join(',');
  if (viewAs?.attributes) all['Pintle-View-As-Attributes'] = viewAs.attributes;
  return all;
}

/**
 * A successful response, or else an ApiError.
 * @param {string} method @param {string} route @param {RequestOptions} [options]
 */
export async function request(method, route, options = {}) {
  const { body, signal } = options;
  const token = session.token;
  const headers = requestHeaders(options);
  const isJson = body !== undefined && !(body instanceof Blob);
  if (isJson) headers['Content-Type'] = 'application/json';
  let response;
  try {
    response = await fetch(apiAddress(route), { method, headers, signal, body: isJson ? JSON.stringify(body) : body });
  } catch {
    signal?.throwIfAborted();
    throw new ApiError(0, { code: 'UNREACHABLE', message: 'The server does not answer. Check that it is running, and your connection.' });
  }
  if (response.ok) return response;
  const error = await response.json().catch(() => null);
  signal?.throwIfAborted();
  if (response.status === 401 && options.token === undefined && token === session.token) session.onExpired();
  throw new ApiError(response.status, error?.message ? error : { code: 'UNEXPECTED', message: `The server answered with status ${response.status}.` });
}

/**
 * The JSON answer, or null for a 204. Once its signal is aborted it never resolves, so a stale answer cannot be used.
 * @param {string} method @param {string} route @param {RequestOptions} [options]
 * @returns {Promise<any>}
 */
export async function api(method, route, options = {}) {
  const response = await request(method, route, options);
  const answer = response.status === 204 ? null : await response.json();
  options.signal?.throwIfAborted();
  return answer;
}

/** @param {unknown} error */
export function isAborted(error) {
  return error instanceof DOMException && error.name === 'AbortError';
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/**
 * Makes a source of signals in which each new one aborts the one before.
 * @param {AbortSignal} [lifetime] aborts them all
 */
export function latestOnly(lifetime) {
  let controller = new AbortController();
  return () => {
    controller.abort();
    controller = new AbortController();
    return lifetime ? AbortSignal.any([lifetime, controller.signal]) : controller.signal;
  };
}
