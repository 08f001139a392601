import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { buildApp } from 'fauxqs';
import { ACCOUNT, type Json, REGION } from './template.js';

/** One request to AWS, in IAM's terms. */
export interface Call {
  caller: string;
  action: string;
  resource: string;
  key?: string;
  headers: IncomingMessage['headers'];
}

export interface Reply {
  status: number;
  headers?: Json;
  body: Buffer | string;
}

export interface Services {
  /** Sees every call, and may answer in the service's place. */
  serve(call: Call, proceed: () => Promise<Reply>): Promise<Reply>;
  /** Gives the version that the write made, and its time. */
  objectCreated(object: { key: string; size: number; etag: string }): { versionId: string; time: string };
  /** False if the name is taken. */
  startExecution(request: Json): boolean;
  putEvent(entry: Json): string;
  publish(message: { subject: string; text: string }): void;
}

export const s3Error = (status: number, code: string): Reply => ({
  status,
  body: `<Error><Code>${code}</Code><Message>${code}</Message></Error>`,
});
export const jsonReply = (status: number, body: object): Reply => ({ status, body: JSON.stringify(body) });

/** The one endpoint that every SDK client in a test talks to: S3 by fauxqs, and the other calls by `services`. */
export async function startGateway(bucket: string, services: Services) {
  const s3 = buildApp({ logger: false });
  // Its own parser stops at 11 MB.
  s3.addContentTypeParser('*', async (_: unknown, payload: IncomingMessage) => buffer(payload));
  await s3.inject({ method: 'PUT', url: `/${bucket}` });
  // It has no versions, so the latest of each key is kept here.
  const versions = new Map<string, { versionId: string; time: string }>();

  async function route(request: IncomingMessage, body: Buffer): Promise<Reply> {
    const { method, headers } = request;
    const url = new URL(request.url!, 'http://127.0.0.1');
    const caller = /[\w-]+(?=\/\d{8}\/)/.exec(headers.authorization ?? url.searchParams.get('X-Amz-Credential')!)![0];
    const serve = (action: string, resource: string, proceed: () => Promise<Reply>, key?: string) =>
      services.serve({ caller, action, resource, key, headers }, proceed);

    if (headers['x-amz-target'] === 'AWSStepFunctions.StartExecution') {
      const input = JSON.parse(String(body));
      return serve('states:StartExecution', input.stateMachineArn, async () =>
        services.startExecution(input) ? jsonReply(200, {}) : jsonReply(400, { __type: 'ExecutionAlreadyExists' }),
      );
    }
    if (headers['x-amz-target'] === 'AWSEvents.PutEvents') {
      const [entry] = JSON.parse(String(body)).Entries;
      const bus = `arn:aws:events:${REGION}:${ACCOUNT}:event-bus/${entry.EventBusName}`;
      return serve('events:PutEvents', bus, async () =>
        jsonReply(200, { FailedEntryCount: 0, Entries: [{ EventId: services.putEvent(entry) }] }),
      );
    }
    if (headers.authorization?.includes('/sns/')) {
      const { TopicArn, Subject, Message } = Object.fromEntries(new URLSearchParams(String(body)));
      return serve('sns:Publish', TopicArn, async () => {
        services.publish({ subject: Subject, text: Message });
        return { status: 200, body: '<PublishResponse><PublishResult/></PublishResponse>' };
      });
    }

    const [, name, ...path] = decodeURIComponent(url.pathname).split('/');
    const key = path.join('/');
    const reading = key ? `s3:GetObject${url.searchParams.has('versionId') ? 'Version' : ''}` : 's3:ListBucket';
    const action =
      { GET: reading, HEAD: reading, PUT: 's3:PutObject', DELETE: 's3:DeleteObject' }[method!] ?? `s3:${method}`;
    const proceed = async () => {
      const reply = await s3.inject({ method: method as 'GET', url: request.url, headers, payload: body });
      const etag = String(reply.headers.etag).replaceAll('"', '');
      if (method === 'PUT' && reply.statusCode === 200)
        versions.set(key, services.objectCreated({ key, size: body.length, etag }));
      const version = reply.statusCode === 200 && versions.get(key);
      const ofVersion = version && {
        'x-amz-version-id': version.versionId,
        'last-modified': new Date(version.time).toUTCString(),
      };
      return { status: reply.statusCode, headers: { ...reply.headers, ...ofVersion }, body: reply.rawPayload };
    };
    return serve(action, `arn:aws:s3:::${name}${key && `/${key}`}`, proceed, key);
  }

  const server = createServer(async (request, response) => {
    const body = await buffer(request).catch(() => undefined);
    if (!body) return;
    const reply = await route(request, body);
    response.writeHead(reply.status, reply.headers).end(reply.body);
  });
  server.keepAliveTimeout = 0;
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    endpoint: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server.close().closeAllConnections(),
  };
}
