import { Duration, RemovalPolicy, Validations } from 'aws-cdk-lib';
import { BlockPublicAccess, Bucket, BucketEncryption, type CfnBucket, type IBucket } from 'aws-cdk-lib/aws-s3';
import type { Construct } from 'constructs';
import { FOLDERS } from '../shared/cloud/state/layout.js';
import type { Settings } from './settings.js';

/** No rule expires runs, since none can tell which run is the current plan. The function `prune` can. */
export function createBucket(scope: Construct, { keepRunsDays }: Settings, accessLogs?: IBucket): Bucket {
  const bucket = new Bucket(scope, 'Bucket', {
    blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
    encryption: BucketEncryption.S3_MANAGED,
    enforceSSL: true,
    versioned: true,
    removalPolicy: RemovalPolicy.RETAIN,
    serverAccessLogsBucket: accessLogs,
    lifecycleRules: [
      { id: 'inbox', prefix: FOLDERS.inbox, expiration: Duration.days(30) },
      {
        id: 'work',
        prefix: FOLDERS.work,
        expiration: Duration.days(14),
        noncurrentVersionExpiration: Duration.days(1),
      },
      // They must outlive the files that they speak of, or the sweep would take those again.
      {
        id: 'arrivals',
        prefix: FOLDERS.arrivals,
        expiration: Duration.days(45),
        noncurrentVersionExpiration: Duration.days(1),
      },
      // Or a deleted run would be paid for a month longer, and so would the current.json that named it.
      ...(keepRunsDays === undefined
        ? []
        : (['runs', 'plans'] as const).map((id) => ({
            id,
            prefix: FOLDERS[id],
            noncurrentVersionExpiration: Duration.days(1),
          }))),
      {
        id: 'leftovers',
        noncurrentVersionExpiration: Duration.days(30),
        abortIncompleteMultipartUploadAfter: Duration.days(1),
        expiredObjectDeleteMarker: true,
      },
    ],
  });
  // The `eventBridgeEnabled` property would do the same with a custom resource, and a Python function to run it.
  (bucket.node.defaultChild as CfnBucket).notificationConfiguration = {
    eventBridgeConfiguration: { eventBridgeEnabled: true },
  };
  if (!accessLogs) {
    Validations.of(bucket).acknowledge({
      id: 'AwsSolutions-S1',
      reason: 'Access logs belong in the account’s own log bucket, which `accessLogsBucket` names.',
    });
  }
  return bucket;
}
