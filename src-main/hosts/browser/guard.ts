import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** Any port, since an SSH tunnel may arrive from another. A foreign name that resolves here is refused. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/i;

/** The part of the path after the token, for a request that comes from the application's own page. */
export function admittedRoute({ headers: { host = '', origin }, url = '' }: IncomingMessage, token: string): string {
  if (!LOOPBACK_HOST.test(host)) throw new HttpError(403, 'Agrivol answers only at 127.0.0.1 or localhost.');
  if (origin !== undefined && origin !== `http://${host}`)
    throw new HttpError(403, 'Another site may not use Agrivol.');
  const prefix = Buffer.from(`/${token}/`);
  const given = Buffer.from(url).subarray(0, prefix.length);
  if (given.length !== prefix.length || !timingSafeEqual(given, prefix)) {
    throw new HttpError(403, 'Open the whole address that Agrivol printed when it started.');
  }
  return url.slice(prefix.length).split('?')[0];
}

/** The body in pieces, refused as soon as it is known to be too large. */
export async function* limitedBody(request: IncomingMessage, mostBytes: number): AsyncGenerator<Buffer> {
  const tooLarge = new HttpError(413, `That is more than ${mostBytes >> 20} MB, the most that Agrivol takes at once.`);
  if (Number(request.headers['content-length']) > mostBytes) throw tooLarge;
  let received = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    received += chunk.length;
    if (received > mostBytes) throw tooLarge;
    yield chunk;
  }
}
