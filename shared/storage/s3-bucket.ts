import { extname } from 'node:path/posix';
import { setTimeout } from 'node:timers/promises';
import {
  DeleteObjectCommand,
  GetObjectCommand,
  type GetObjectCommandInput,
  HeadObjectCommand,
  paginateListObjectsV2,
  PutObjectCommand,
  type PutObjectCommandInput,
  S3Client,
  S3ServiceException,
} from '@aws-sdk/client-s3';
import type { Bucket, FileInfo, ListOptions, Pin, Tagged } from './bucket.js';
import { CLIENT_OPTIONS } from './client-options.js';

/** So that a browser shows a report that it is linked to. */
const CONTENT_TYPES: Record<string, string> = {
  '.json': 'application/json',
  '.csv': 'text/csv',
  '.html': 'text/html; charset=utf-8',
  '.xlsx': 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  '.zip': 'application/zip',
};
const CONFLICT_RETRIES = 6;

export class S3Bucket implements Bucket {
  constructor(
    readonly name: string,
    private readonly client = new S3Client(CLIENT_OPTIONS),
  ) {}

  async read(key: string): Promise<Uint8Array | undefined> {
    return (await this.readTagged(key))?.content;
  }

  readTagged(key: string): Promise<Tagged | undefined> {
    return this.get({ Key: key });
  }

  async readPinned({ key, etag, versionId }: Pin): Promise<Uint8Array | undefined> {
    return (await this.get({ Key: key, VersionId: versionId, IfMatch: `"${etag}"` }))?.content;
  }

  async write(key: string, content: Uint8Array | string): Promise<void> {
    await this.put(key, content);
  }

  async writeIf(key: string, content: Uint8Array | string, etag: string | undefined): Promise<boolean> {
    for (let retries = 0; ; retries++) {
      try {
        await this.put(key, content, etag === undefined ? { IfNoneMatch: '*' } : { IfMatch: `"${etag}"` });
        return true;
      } catch (error) {
        if (isGoneOrChanged(error)) return false;
        // Another write to the key was under way. It may yet fail, so only a second try can tell.
        if (!isS3Error(error, 'ConditionalRequestConflict') || retries === CONFLICT_RETRIES) throw error;
        await setTimeout(Math.random() * 50 * 2 ** retries);
      }
    }
  }

  async *list(prefix: string, { after, folders = false }: ListOptions = {}): AsyncIterable<string> {
    const request = { Bucket: this.name, Prefix: prefix, StartAfter: after, Delimiter: folders ? '/' : undefined };
    for await (const page of paginateListObjectsV2({ client: this.client }, request)) {
      const keys = folders ? page.CommonPrefixes?.map(({ Prefix }) => Prefix) : page.Contents?.map(({ Key }) => Key);
      // A folder is listed again where `after` is the folder itself, because its files sort after it.
      yield* (keys ?? []).filter((key): key is string => key !== undefined && key !== after);
    }
  }

  async listTags(prefix: string): Promise<Map<string, string>> {
    const tags = new Map<string, string>();
    for await (const page of paginateListObjectsV2({ client: this.client }, { Bucket: this.name, Prefix: prefix }))
      for (const { Key = '', ETag } of page.Contents ?? []) tags.set(Key, unquoted(ETag));
    return tags;
  }

  async describe(key: string): Promise<FileInfo | undefined> {
    try {
      const head = await this.client.send(new HeadObjectCommand({ Bucket: this.name, Key: key }));
      const { ETag, VersionId, ContentLength = 0, LastModified = new Date() } = head;
      return { key, etag: unquoted(ETag), versionId: VersionId, size: ContentLength, time: LastModified.toISOString() };
    } catch (error) {
      if (isS3Error(error, 'NotFound', 'NoSuchKey')) return undefined;
      throw error;
    }
  }

  async remove(key: string): Promise<void> {
    await this.client.send(new DeleteObjectCommand({ Bucket: this.name, Key: key }));
  }

  /** As `write`, and says which version it made. */
  async put(
    key: string,
    content: Uint8Array | string,
    condition: Pick<PutObjectCommandInput, 'IfMatch' | 'IfNoneMatch'> = {},
  ): Promise<Pin> {
    const request = { Bucket: this.name, Key: key, Body: content, ContentType: CONTENT_TYPES[extname(key)] };
    const { ETag, VersionId } = await this.client.send(new PutObjectCommand({ ...request, ...condition }));
    return { key, etag: unquoted(ETag), versionId: VersionId };
  }

  private async get(request: Omit<GetObjectCommandInput, 'Bucket'>): Promise<Tagged | undefined> {
    try {
      const { Body, ETag } = await this.client.send(new GetObjectCommand({ Bucket: this.name, ...request }));
      return { content: (await Body?.transformToByteArray()) ?? new Uint8Array(), etag: unquoted(ETag) };
    } catch (error) {
      if (isGoneOrChanged(error)) return undefined;
      throw error;
    }
  }
}

/** Headers carry an ETag in quotes, and events without. */
function unquoted(etag = ''): string {
  return etag.replaceAll('"', '');
}

/** By name, since a missing bucket is a 404 too, and must not pass for a missing key. */
function isGoneOrChanged(error: unknown): boolean {
  return isS3Error(error, 'NoSuchKey', 'NoSuchVersion', 'PreconditionFailed');
}

function isS3Error(error: unknown, ...names: string[]): boolean {
  return error instanceof S3ServiceException && names.includes(error.name);
}
