import { jsonText } from '../model/json-text.js';
import { parseDocument, type Storage } from './storage.js';

export interface Tagged {
  content: Uint8Array;
  /** Changes whenever the content does. */
  etag: string;
}

/** One version of an object, whatever has been written to its key since. */
export interface Pin {
  key: string;
  etag: string;
  versionId?: string;
}

/** The latest version of an object. */
export interface FileInfo extends Pin {
  size: number;
  /** When it was written, in whole seconds. */
  time: string;
}

export interface ListOptions {
  /** Only what sorts after this key. */
  after?: string;
  /** List the folders that begin with the prefix, each ending in a slash, in place of the files. */
  folders?: boolean;
}

/** Storage that many writers share. A read or a listing sees every write that has returned. */
export interface Bucket extends Storage {
  readTagged(key: string): Promise<Tagged | undefined>;
  /** Undefined where that version is gone. */
  readPinned(pin: Pin): Promise<Uint8Array | undefined>;
  /** Writes only if the key still has this tag or, with no tag, is still free. Says whether it wrote. */
  writeIf(key: string, content: Uint8Array | string, etag: string | undefined): Promise<boolean>;
  /** In ascending order, fetched as they are needed. */
  list(prefix: string, options?: ListOptions): AsyncIterable<string>;
  /** The tag of each file with this prefix, by its key. It takes no right to read them. */
  listTags(prefix: string): Promise<Map<string, string>>;
  describe(key: string): Promise<FileInfo | undefined>;
  /** A key that is already gone is no error. */
  remove(key: string): Promise<void>;
}

export async function listAll(bucket: Bucket, prefix: string, options?: ListOptions): Promise<string[]> {
  const keys: string[] = [];
  for await (const key of bucket.list(prefix, options)) keys.push(key);
  return keys;
}

/**
 * Changes a document without losing another writer's change: `revise` is asked again if one came in between, and
 * returns undefined to leave the document as it is. Resolves to what then stands.
 */
export async function updateDocument<T extends { version: 1 }>(
  bucket: Bucket,
  key: string,
  revise: (document: T | undefined) => T | undefined | Promise<T | undefined>,
): Promise<T | undefined> {
  for (;;) {
    const found = await bucket.readTagged(key);
    const standing = found && parseDocument<T>(found.content, key);
    const revised = await revise(standing);
    if (!revised) return standing;
    if (await bucket.writeIf(key, jsonText(revised), found?.etag)) return revised;
  }
}

/** Writes a document unless the key is taken. Resolves to the one that came first. */
export async function createDocument<T extends { version: 1 }>(bucket: Bucket, key: string, document: T): Promise<T> {
  return (await updateDocument<T>(bucket, key, (standing) => (standing ? undefined : document))) ?? document;
}
