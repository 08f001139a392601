import { Duration } from 'aws-cdk-lib';
import { Alarm, type IMetric, Metric, TreatMissingData } from 'aws-cdk-lib/aws-cloudwatch';
import { SnsAction } from 'aws-cdk-lib/aws-cloudwatch-actions';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import type { Metric as MetricName } from '../shared/cloud/cloud.js';
import { type Functions, METRICS_NAMESPACE, serviceName } from './functions.js';
import type { Resources } from './resources.js';

const period = Duration.minutes(5);

/** Each alarm has a section of the same name in docs/operating.md. */
export function createAlarms(dueline: Resources, functions: Functions, topic?: ITopic): Alarm[] {
  const counted = (metricName: MetricName): IMetric =>
    new Metric({
      namespace: METRICS_NAMESPACE,
      dimensionsMap: { service: serviceName(dueline) },
      statistic: 'Sum',
      metricName,
      period,
    });
  const alarms: Record<string, [meaning: string, metric: IMetric]> = {
    RunsFailed: ['A run failed; the previous plan is still current', dueline.stateMachine.metricFailed({ period })],
    RunsTimedOut: [
      'A run timed out; the previous plan is still current',
      dueline.stateMachine.metricTimedOut({ period }),
    ],
    AttemptsFailed: ['A run was made without some of its attempts', counted('AttemptsFailed')],
    EventsFailed: [
      'An upload or a change was not handled, and waits in the queue',
      dueline.failedEvents.metricApproximateNumberOfMessagesVisible({ period }),
    ],
    NightlyFailed: ['The nightly round broke off', dueline.nightlyStateMachine.metricFailed({ period })],
    NetworksSkipped: ['The nightly round went on without a network', counted('NetworksSkipped')],
    UploadsFailed: ['The upload URL answered with an error of its own', functions.upload.metricErrors({ period })],
    SweepFailed: ['What was lost or is stuck was not all taken up', functions.sweep.metricErrors({ period })],
    NotifyFailed: ['Word to people was not sent', functions.notify.metricErrors({ period })],
    ...(functions.prune && {
      PruneFailed: ['Old runs were not all deleted', functions.prune.metricErrors({ period })],
    }),
  };

  return Object.entries(alarms).map(([name, [meaning, metric]]) => {
    const alarm = new Alarm(dueline, name, {
      alarmDescription: `${meaning}. See "${name}" in dueline's docs/operating.md.`,
      metric,
      threshold: 1,
      evaluationPeriods: 1,
      treatMissingData: TreatMissingData.NOT_BREACHING,
    });
    if (topic) alarm.addAlarmAction(new SnsAction(topic));
    return alarm;
  });
}
