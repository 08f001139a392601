import { messageOf } from '../../model/faults.js';

/** What an upkeep could not do. It goes on with the rest, so that one broken network holds up no other. */
export class Troubles {
  readonly list: { name: string; reason: string }[] = [];

  async tolerate(name: string, work: () => Promise<unknown>): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.list.push({ name, reason: messageOf(error) });
    }
  }

  throwIfAny(): void {
    if (this.list.length > 0) throw new Error(this.list.map(({ name, reason }) => `${name}: ${reason}`).join('\n'));
  }
}
