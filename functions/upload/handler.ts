import { PutObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import type { LambdaFunctionURLResult } from 'aws-lambda';
import { z } from 'zod';
import { checkFileSize } from '../../shared/files/input-file.js';
import { InputError, quote } from '../../shared/model/faults.js';
import { FOLDERS, parseInboxKey, runsPrefix } from '../../shared/cloud/state/layout.js';
import { checkPosted } from '../../shared/cloud/intake/post.js';
import { bucket, connect } from '../support/aws.js';
import { handle } from '../support/observe.js';
import { STEPS } from '../support/steps.js';

const URL_SECONDS = 900;
/** Keeps an answer under the 6 MB that a function may return. */
const MOST_FAULTS = 5000;

/** By default the SDK would sign the checksum of an empty body, which no file then matches. */
const signer = new S3Client({ requestChecksumCalculation: 'WHEN_REQUIRED' });

/** A request to the function URL. Its path is the file's name in the inbox. */
const eventSchema = z.object({
  rawPath: z.string(),
  queryStringParameters: z.object({ size: z.string().optional() }).nullish(),
  requestContext: z.object({ http: z.object({ method: z.string() }) }),
  body: z.string().default(''),
  isBase64Encoded: z.boolean().default(false),
});

export const handler = handle(
  eventSchema,
  ({ rawPath }) => ({ path: rawPath }),
  async ({ rawPath, queryStringParameters, requestContext, body, isBase64Encoded }) => {
    if (!['POST', 'PUT'].includes(requestContext.http.method))
      return answer(405, { faults: [{ at: 'method', cause: 'must be POST or PUT' }] }, { allow: 'POST, PUT' });
    try {
      const key = keyOf(rawPath);
      const statuses = runsPrefix(parseInboxKey(key).name);
      const size = queryStringParameters?.size;
      if (size !== undefined) return answer(200, { key, statuses, ...(await presign(key, size)) });

      const content = Buffer.from(body, isBase64Encoded ? 'base64' : 'utf8');
      await checkPosted(connect(), key, content, STEPS);
      return answer(202, { ...(await bucket.put(key, content)), statuses });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return answer(400, { faultCount: error.faults.length, faults: error.faults.slice(0, MOST_FAULTS) });
    }
  },
);

function keyOf(path: string): string {
  try {
    return FOLDERS.inbox + decodeURIComponent(path.slice(1));
  } catch {
    throw new InputError([{ at: `path ${quote(path)}`, cause: 'is not URL-encoded UTF-8' }]);
  }
}

/** The size is signed too, so the URL takes no other. */
async function presign(key: string, size: string): Promise<{ url: string; expiresIn: number }> {
  if (!/^[1-9]\d*$/.test(size))
    throw new InputError([{ at: 'size', cause: `must be the file’s bytes, not ${quote(size)}` }]);
  checkFileSize(key, Number(size));
  const put = new PutObjectCommand({ Bucket: bucket.name, Key: key, ContentLength: Number(size) });
  return { url: await getSignedUrl(signer, put, { expiresIn: URL_SECONDS }), expiresIn: URL_SECONDS };
}

function answer(statusCode: number, body: object, headers = {}): LambdaFunctionURLResult {
  return { statusCode, headers: { 'content-type': 'application/json', ...headers }, body: JSON.stringify(body) };
}
