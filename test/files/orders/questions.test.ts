import { describe, expect, it } from 'vitest';
import { readInstance } from '../../../shared/files/read-instance.js';
import { readOrderBook } from '../../../shared/files/read-order-book.js';
import { instanceWorkbook } from '../../../shared/files/write-instance.js';
import { changesOfAnswers, openQuestions } from '../../../shared/model/ledger/question.js';
import type { Batch } from '../../../shared/replan/inputs/batch.js';
import { readBookBatch } from '../../../shared/run/read-batch.js';
import { fitToPlan } from '../../../shared/run/set-aside.js';
import { accepted, refusal } from '../../replan/support.js';
import { works } from '../../support/books.js';
import { type Planned, solveHere } from '../../support/replanning.js';
import { file } from '../../support/tables.js';

const NETWORK = works({
  start: undefined,
  customers: [
    { id: 'Gasthof Adler, Innsbruck', transit: { DC1: 48 } },
    { id: '*', transit: { DC1: 4 } },
  ],
  products: [{ id: 'ST-160', unitTime: { P1: 1, P2: 1 } }, { id: '*' }],
});
const CLEAN = 'Order;Customer;Product;Qty;Due\nA;Birch;Stool;10;500';
const REJECTED = 'Order;Customer;Product;Qty;Due;Qty Rejected\nA;Birch;Stool;10;500;4';
const MISSPELT = 'Order;Customer;Product;Qty;Due\nA;Gasthof Adler Innsbruck;ST160;10;500';

const first = async (text: string) => solveHere((await readOrderBook(file('book', text), NETWORK)).instance);
const book = (text: string): Batch => ({
  source: 'book',
  read: (standing) => readBookBatch(file('book', text), standing),
});
const answer = ({ plan }: Planned, question: string, name: string): Batch => ({
  source: 'answers',
  changes: changesOfAnswers(openQuestions(plan.ledger), [{ question, answer: name }]),
});
const next = (before: Planned, ...batches: Batch[]) => accepted(before, { now: 0, batches });
const asked = ({ plan }: Planned) => openQuestions(plan.ledger).map(({ id, code }) => `${id} ${code}`);

describe('a doubt about an export', () => {
  it('is a question of a first plan or a replan, and stands until an export no longer raises it', async () => {
    const plan = await first(REJECTED);
    expect(asked(plan)).toEqual(['1 ignored-column']);
    expect(asked(await next(plan))).toEqual(['1 ignored-column']);
    expect(asked(await next(plan, book(REJECTED)))).toEqual(['1 ignored-column']);
    expect(asked(await next(plan, book(CLEAN)))).toEqual([]);
    expect(asked(await next(await first(CLEAN), book(REJECTED)))).toEqual(['1 ignored-column']);
  });

  it('outlives the book’s first order, where that is set aside', async () => {
    const small = { ...NETWORK, centers: [{ id: 'DC1', unitTime: 0, capacity: 10 }] };
    const loaded = await readOrderBook(file('book', `${REJECTED}\nB;Birch;Stool;10;9;0`), small, { setAside: true });
    const { instance } = fitToPlan(loaded);
    expect([instance.orders.length, asked(await solveHere(instance))]).toEqual([1, ['1 ignored-column']]);
  });

  it('is not asked again once answered, even after a day without it', async () => {
    let plan: Planned = await first(REJECTED);
    for (const batch of [answer(plan, 'ignored-column', 'ignore'), book(REJECTED), book(CLEAN), book(REJECTED)]) {
      plan = await next(plan, batch);
      expect(asked(plan)).toEqual([]);
    }
  });

  it('asks for the export again where the answer changes how it is read', async () => {
    const plan = await first(REJECTED);
    const use = answer(plan, 'ignored-column', 'use');
    const waiting = await next(plan, use);
    expect(asked(await next(waiting))).toEqual(['2 read-again']);
    for (const read of [await next(waiting, book(REJECTED)), await next(plan, use, book(REJECTED))])
      expect([read.demands(), asked(read)]).toEqual([{ A: 6 }, []]);

    const { orders } = (await readOrderBook(file('book', REJECTED), NETWORK)).instance;
    expect(asked(await next(plan, use, { source: 'read before the answer', orders }))).toEqual(['2 read-again']);
  });

  it('gives a misspelt name the listed one’s times at once, and through a new network', async () => {
    const plan = await first(MISSPELT);
    expect(asked(plan)).toEqual(['1 similar-name', '2 similar-name']);
    const answered = await next(plan, answer(plan, 'similar-name', 'same'));
    const changed = await next(answered, {
      source: 'event',
      changes: [{ type: 'update-order', id: 'A', set: { weight: 2 } }],
    });
    for (const result of [
      answered,
      changed,
      await next(answered, { source: 'net', network: NETWORK }, book(MISSPELT)),
    ]) {
      expect(asked(result)).toEqual([]);
      expect(result.instance.customers?.at(-1)).toMatchObject({ id: 'Gasthof Adler Innsbruck', transit: { DC1: 48 } });
      expect(result.instance.products?.at(-1)).toMatchObject({ id: 'ST160', family: 'ST-160', unitTime: { P1: 1 } });
    }
  });

  it('keeps the work that has begun under a misspelt name', async () => {
    const plan = await first(MISSPELT);
    const { demands, entry } = await accepted(plan, { now: 0.3, batches: [answer(plan, 'similar-name', 'same')] });
    expect([demands(), entry('A').lots[0].start]).toEqual([{ A: 10 }, 0]);
  });

  it('takes no alias for a name that is not listed', async () => {
    const changes = [{ type: 'set-reading' as const, set: { productAliases: { ST160: 'ST-16' } } }];
    expect(await refusal(await first(MISSPELT), { changes })).toContain('lists no product "ST-16"');
  });

  it('has answers that a workbook can store', async () => {
    const settings = {
      leaveOut: { 'Line Status': ['On hold', '*'] },
      customerAliases: { 'Adler, I.': 'Gasthof Adler, Innsbruck' },
    };
    const content = await instanceWorkbook({ ...NETWORK, settings });
    expect((await readInstance(file('net.xlsx', content))).instance.settings).toEqual(settings);
  });
});
