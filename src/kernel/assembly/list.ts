import { allocate, at, put } from './arena';

/** A growing array of 32-bit words. `data` moves when it grows. */
@unmanaged
export class List {
  data: usize;
  length: u32;
  capacity: u32;

  static create(capacity: u32): List {
    const list = changetype<List>(allocate(offsetof<List>()));
    list.capacity = max<u32>(capacity, 16);
    list.data = allocate((<u64>list.capacity) << 2);
    list.length = 0;
    return list;
  }

  @inline get(index: u32): u32 {
    return at(this.data, index);
  }

  @inline set(index: u32, value: u32): void {
    put(this.data, index, value);
  }

  @inline push(value: u32): void {
    const length = this.length;
    if (length === this.capacity) this.grow(1);
    put(this.data, length, value);
    this.length = length + 1;
  }

  /** Makes room for `count` more words, and returns `data`. */
  @inline reserve(count: u32): usize {
    if (count > this.capacity - this.length) this.grow(count);
    return this.data;
  }

  /** Appends `count` uninitialised words and returns their address. */
  @inline extend(count: u32): usize {
    const length = this.length;
    if (count > this.capacity - length) this.grow(count);
    this.length = length + count;
    return this.data + ((<usize>length) << 2);
  }

  private grow(extra: u32): void {
    const capacity = max((<u64>this.capacity) << 1, <u64>this.length + extra);
    const data = allocate(capacity << 2);
    memory.copy(data, this.data, (<usize>this.length) << 2);
    this.data = data;
    this.capacity = <u32>capacity;
  }
}

/** What a variable holds until its run has made its list. */
export const NO_LIST = changetype<List>(0);
