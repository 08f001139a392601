import type { DateTime } from 'luxon';
import type { Instance } from '../../model/instance/instance.js';
import { timelineOf } from '../../model/time/timeline.js';
import { daysIn } from '../situation.js';
import { Phrases } from './phrases.js';
import type { Doubt } from './standing.js';

/** Asks about a first plan that starts over a day before the present, and so has work done that nobody was told of. */
export function doubtPastStart(instance: Instance, present: DateTime): Doubt[] {
  const time = timelineOf(instance)?.timeAt(present);
  if (time === undefined || time <= daysIn(instance, 1) || instance.orders.length === 0) return [];
  return [
    {
      code: 'past-start',
      text: `The plan starts on ${new Phrases(instance).time(0)}, which lies in the past. A replan takes its work since then as done. To plan from a later time, solve with --now.`,
      orders: [],
      answers: [
        { name: 'followed', label: 'The work has been done as planned', changes: [] },
        { name: 'not-begun', label: 'Nothing has been made: plan it all from now', changes: [{ type: 'not-begun' }] },
      ],
      subject: {},
    },
  ];
}
