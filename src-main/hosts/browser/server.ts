import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { decode, encode } from '@shared/codec';
import type { AppEvent, Reply } from '@shared/commands';
import { Refusal, toFailure } from '@shared/refusal';
import type { Application } from '../../app/application';
import { pageFile, SAFETY_HEADERS } from '../page-files';
import { admittedRoute, HttpError, limitedBody } from './guard';
import { Uploads } from './uploads';

const MOST_COMMAND_BYTES = 64 << 20;
const MOST_UPLOAD_BYTES = 1024 << 20;

function sendReply(response: ServerResponse, status: number, reply: Reply): void {
  response.writeHead(status, { ...SAFETY_HEADERS, 'content-type': 'application/json' }).end(encode(reply));
}

async function readCommand(request: IncomingMessage): Promise<{ name?: unknown; input?: unknown }> {
  const body = await text(limitedBody(request, MOST_COMMAND_BYTES));
  try {
    return decode(body) ?? {};
  } catch {
    throw new HttpError(400, 'A command must be JSON, with a name and an input.');
  }
}

/** Serves the page and the command table on loopback. Every route lies under a random token. */
export class BrowserServer {
  private readonly token = randomBytes(24).toString('base64url');
  private readonly server = createServer((request, response) => void this.answer(request, response));
  private readonly listeners = new Set<ServerResponse>();
  private readonly uploads: Uploads;

  constructor(
    private readonly application: Application,
    private readonly pageFolder: string,
  ) {
    this.uploads = new Uploads(application.session.host.folders.projects);
  }

  /** Gives the address to open. */
  async listen(port: number): Promise<string> {
    try {
      await once(this.server.listen(port, '127.0.0.1'), 'listening');
    } catch {
      throw new Refusal(`Port ${port} cannot be used. Choose another from 1024 to 65535, or leave --port out.`);
    }
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}/${this.token}/`;
  }

  broadcast(event: AppEvent): void {
    for (const listener of this.listeners) listener.write(`data: ${encode(event)}\n\n`);
  }

  close(): void {
    this.server.close().closeAllConnections();
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    try {
      await this.route(admittedRoute(request, this.token), request, response);
    } catch (error) {
      const refusal = error instanceof HttpError ? new Refusal(error.message) : error;
      this.application.session.log.record('a request', refusal);
      const { kind, message } = toFailure(refusal);
      // What is left of the body will not be read, so the connection cannot serve again.
      response.shouldKeepAlive = false;
      sendReply(response, error instanceof HttpError ? error.status : 500, { failure: { kind, message } });
    }
  }

  private async route(route: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (request.method === 'POST' && route === 'command') {
      const { name, input } = await readCommand(request);
      return sendReply(response, 200, await this.application.reply(name, input));
    }
    if (request.method === 'POST' && route === 'upload') {
      const name = new URLSearchParams(request.url?.split('?')[1]).get('name') ?? '';
      const path = await this.uploads.receive(name, limitedBody(request, MOST_UPLOAD_BYTES));
      return sendReply(response, 200, { output: path });
    }
    if (request.method === 'GET' && route === 'events') {
      response.writeHead(200, { ...SAFETY_HEADERS, 'content-type': 'text/event-stream' }).flushHeaders();
      this.listeners.add(response.on('close', () => this.listeners.delete(response)));
      return;
    }
    const file = request.method === 'GET' && (await pageFile(this.pageFolder, route));
    if (!file) throw new HttpError(404, 'There is no such page.');
    response.writeHead(200, file.headers).end(file.body);
  }
}
