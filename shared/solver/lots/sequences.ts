/**
 * The sequence of work at each site of a stage, and one trial of changes to them. All sequences share one array, in
 * which a place is an index. A trial only notes its changes, so places hold until it is committed, and a trial that is
 * refused leaves nothing to undo.
 */
export class Sequences {
  /** By site: its first place, and the place after its last item that is not hidden. */
  readonly first: Int32Array;
  readonly end: Int32Array;
  readonly at: Int32Array;
  /** By item. Past all places for an item that is hidden, and stale for one that is in no sequence. */
  readonly placeOf: Int32Array;

  /** The sites that the trial touches come first. */
  readonly touched: Int32Array;
  touchedCount = 0;
  /** By site: `trial` from `from` up to `trialTo` takes the place of `at` from `from` up to `to`. */
  readonly trial: Int32Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly trialTo: Int32Array;

  /** By site: how many items after `end` are hidden from trials. */
  private readonly hidden: Int32Array;
  private readonly isPinned: Uint8Array;
  /** Whether the trial has changed an item that is hidden or pinned, which makes it invalid. */
  isBarred = false;
  private readonly isRemoved: Uint8Array;
  private readonly removed: Int32Array;
  private removedCount = 0;
  /** Sorted by place. */
  private readonly inserted: Int32Array;
  private readonly insertedAt: Int32Array;
  private insertedCount = 0;

  /** `room` is the most items that each site can come to have. */
  constructor(room: ArrayLike<number>, itemCount: number) {
    let places = 0;
    this.first = Int32Array.from(room, (items) => (places += items + 1) - items - 1);
    this.end = this.first.slice();
    this.hidden = new Int32Array(room.length);
    this.at = new Int32Array(places);
    this.placeOf = new Int32Array(itemCount);
    this.touched = new Int32Array(room.length);
    this.trial = new Int32Array(places);
    this.from = new Int32Array(room.length).fill(-1);
    this.to = new Int32Array(room.length);
    this.trialTo = new Int32Array(room.length);
    this.isPinned = new Uint8Array(itemCount);
    this.isRemoved = new Uint8Array(itemCount);
    this.removed = new Int32Array(itemCount);
    this.inserted = new Int32Array(itemCount);
    this.insertedAt = new Int32Array(itemCount + 1).fill(-1);
  }

  load(site: number, items: ArrayLike<number>): void {
    this.at.set(items, this.first[site]);
    this.end[site] = this.first[site] + items.length;
    this.hidden[site] = 0;
    for (let place = this.first[site]; place < this.end[site]; place++) this.placeOf[this.at[place]] = place;
  }

  itemsAt(site: number): number[] {
    return Array.from(this.at.subarray(this.first[site], this.end[site] + this.hidden[site]));
  }

  /** Whether the site has an item at this place that is not hidden. */
  holds(site: number, place: number): boolean {
    return place >= this.first[site] && place < this.end[site];
  }

  /** Hides the site's items from this place on, and says whether there are any. */
  hideFrom(site: number, place: number): boolean {
    for (let later = place; later < this.end[site]; later++) this.placeOf[this.at[later]] = this.at.length;
    this.hidden[site] += this.end[site] - place;
    this.end[site] = place;
    return this.hidden[site] > 0;
  }

  /** From now on no trial may move or alter these items. */
  pin(isPinned: (item: number) => boolean): void {
    this.isPinned.forEach((_, item) => (this.isPinned[item] = +isPinned(item)));
  }

  /** Whether the site's stretch in the trial goes up to hidden items. */
  reachesHidden(site: number): boolean {
    return this.hidden[site] > 0 && this.to[site] === this.end[site];
  }

  /** The site's first place whose item has a time above `time`. Times rise along the sequence. */
  placeAfter(site: number, time: number, timeOf: Float64Array): number {
    let low = this.first[site];
    let high = this.end[site];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (timeOf[this.at[middle]] > time) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** Makes the places from `from` up to `to` part of the trial. */
  touch(site: number, from: number, to: number): void {
    if (this.from[site] < 0) {
      this.touched[this.touchedCount++] = site;
      this.from[site] = from;
      this.to[site] = to;
      return;
    }
    if (from < this.from[site]) this.from[site] = from;
    if (to > this.to[site]) this.to[site] = to;
  }

  remove(item: number, site: number): void {
    this.isRemoved[item] = 1;
    this.removed[this.removedCount++] = item;
    this.alter(item, site);
  }

  /** Keeps an item in its place in the trial, but changes it. */
  alter(item: number, site: number): void {
    if (this.isPinned[item] === 1) this.isBarred = true;
    this.touchItem(item, site);
  }

  /** Makes the item's place part of the trial. */
  touchItem(item: number, site: number): void {
    const place = this.placeOf[item];
    if (place < this.end[site]) this.touch(site, place, place + 1);
    else this.isBarred = true;
  }

  /** Puts the item before the one at `place`, and after any that the trial has put there. */
  insert(item: number, site: number, place: number): void {
    const { inserted, insertedAt } = this;
    let index = this.insertedCount++;
    for (; index > 0 && insertedAt[index - 1] > place; index--) {
      inserted[index] = inserted[index - 1];
      insertedAt[index] = insertedAt[index - 1];
    }
    inserted[index] = item;
    insertedAt[index] = place;
    insertedAt[this.insertedCount] = -1;
    this.touch(site, place, place);
  }

  /** Writes the site's changed stretch into `trial`. */
  layOut(site: number): void {
    const { at, trial, isRemoved, inserted, insertedAt } = this;
    const to = this.to[site];
    let written = this.from[site];
    let next = 0;
    while (next < this.insertedCount && insertedAt[next] < written) next++;
    for (let place = written; place <= to; place++) {
      while (insertedAt[next] === place) trial[written++] = inserted[next++];
      if (place < to && isRemoved[at[place]] === 0) trial[written++] = at[place];
    }
    this.trialTo[site] = written;
  }

  /** Takes the next item into the site's stretch, after `layOut`. */
  extend(site: number): void {
    this.trial[this.trialTo[site]++] = this.at[this.to[site]++];
  }

  commit(site: number): void {
    const { at, trial, placeOf } = this;
    const trialTo = this.trialTo[site];
    const growth = trialTo - this.to[site];
    if (growth !== 0) {
      at.copyWithin(trialTo, this.to[site], this.end[site] + this.hidden[site]);
      const end = (this.end[site] += growth);
      for (let place = trialTo; place < end; place++) placeOf[at[place]] = place;
    }
    for (let place = this.from[site]; place < trialTo; place++) placeOf[(at[place] = trial[place])] = place;
  }

  /** Ends the trial. */
  forget(): void {
    while (this.touchedCount > 0) this.from[this.touched[--this.touchedCount]] = -1;
    while (this.removedCount > 0) this.isRemoved[this.removed[--this.removedCount]] = 0;
    this.isBarred = false;
    this.insertedCount = 0;
    this.insertedAt[0] = -1;
  }
}
