import { PublishCommand, SNSClient } from '@aws-sdk/client-sns';
import { messageOn } from '../../shared/cloud/upkeep/message.js';
import { notifyPeople } from '../../shared/cloud/upkeep/notify.js';
import { CLIENT_OPTIONS } from '../../shared/storage/client-options.js';
import { bucket, connect, environment } from '../support/aws.js';
import { handleSchedule } from '../support/observe.js';

const sns = new SNSClient(CLIENT_OPTIONS);

export const handler = handleSchedule(() =>
  notifyPeople(connect(), async (news) => {
    const { subject, text } = messageOn(news, bucket.name);
    await sns.send(new PublishCommand({ TopicArn: environment('DUELINE_TOPIC'), Subject: subject, Message: text }));
  }),
);
