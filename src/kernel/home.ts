import { HEAP_BYTES, Heap } from './heap.js';
import { type Rows, rowsAt, rowsBytes, type Shape, shapeOf } from './rows.js';

/** From this size on, a graph has a heap to itself. */
const LARGE_BYTES = 2 ** 22;
/** Small graphs share a heap until their copies fill this much of it. */
const SHARED_BYTES = 2 ** 25;
/** Memory that runs have left behind is worth keeping up to here: touching it anew is slow. */
const MOST_BYTES_KEPT = 2 ** 28;
/** Less growth of the shared heap than this is not worth giving back. */
const NOTICED_BYTES = 2 ** 23;

/** Points to the home that takes the next small graph. */
interface Reception {
  home?: Home;
}

/** By a graph's forward rows. */
const homes = new WeakMap<Rows, Home>();
/** Only homes hold it, so with the last small graph all their memory goes. */
let reception: WeakRef<Reception> | undefined;

/**
 * Where a graph's rows lie for the kernel, for as long as the graph lives.
 *
 * A large graph is built in a heap of its own, which holds the only copy of its rows. A heap takes
 * gigabytes of addresses, so small graphs are copied into a shared one when they are first asked.
 * A heap that runs have left too large is replaced, which is the only way to give memory back.
 */
export class Home {
  heap = new Heap();
  #copies = new WeakMap<Rows, Rows>();
  /** The rows that have no other copy. Undefined in a shared home. */
  readonly #own: Rows[] | undefined;
  readonly reception: Reception | undefined;
  /** The small graphs whose runs made the shared heap grow. When one is dropped, the heap goes too. */
  readonly #blamed = new FinalizationRegistry<WeakRef<Heap>>((heap) => {
    if (heap.deref() === this.heap) this.move();
  });
  /** What runs had touched when a graph was last blamed. */
  #blamedBytes = 0;

  private constructor(shared?: Reception) {
    this.reception = shared;
    this.#own = shared ? undefined : [];
  }

  /** The home of the graph with these forward rows, or one for work that needs no graph. */
  static of(forward?: Rows): Home {
    let home = forward && homes.get(forward);
    if (home) return home;
    const shared = reception?.deref() ?? {};
    if (!shared.home) reception = new WeakRef(shared);
    if (!shared.home || shared.home.heap.keptBytes > SHARED_BYTES) shared.home = new Home(shared);
    home = shared.home;
    if (forward) homes.set(forward, home);
    return home;
  }

  /** Rows of zeros with the given fields. `forward` is given for the other direction of its graph. */
  static allocate<Fields extends object>(
    shape: Shape,
    fields: Fields,
    forward?: Rows,
  ): Rows & Fields {
    const bytes = rowsBytes(shape);
    const home = forward ? homes.get(forward) : bytes >= LARGE_BYTES ? new Home() : undefined;
    const own = home ? home.#own : undefined;
    if (!home || !own) return { ...rowsAt(new ArrayBuffer(bytes), 0, shape), ...fields };
    home.makeRoom();
    const rows = { ...home.#keep(shape), ...fields };
    own.push(rows);
    home.#copies.set(rows, rows);
    homes.set(forward ?? rows, home);
    return rows;
  }

  /** The same rows in the heap. */
  place(rows: Rows): Rows {
    let copy = this.#copies.get(rows);
    if (copy) return copy;
    copy = this.#keep(shapeOf(rows));
    copy.nodeEdges.set(rows.nodeEdges);
    copy.labels.set(rows.labels);
    copy.targets.set(rows.targets);
    this.#copies.set(rows, copy);
    return copy;
  }

  /** Before a run: leaves the heap to the runs that wait in it, if they crowd it. Some never end. */
  makeRoom(): void {
    const { occupiedBytes, keptBytes } = this.heap;
    if (occupiedBytes > Math.min(this.#allowance, (HEAP_BYTES - keptBytes) / 2)) this.move();
  }

  /** After a run on the graph with these forward rows, if it had one. */
  tidy(forward?: Rows): void {
    const { touchedBytes } = this.heap;
    if (touchedBytes > this.#allowance) this.move();
    else if (forward && !this.#own && touchedBytes > this.#blamedBytes + NOTICED_BYTES) {
      this.#blamedBytes = touchedBytes;
      this.#blamed.register(forward, new WeakRef(this.heap));
    }
  }

  /** Moving copies the rows, so it waits until it frees at least as much. */
  get #allowance(): number {
    return Math.max(MOST_BYTES_KEPT, this.heap.keptBytes);
  }

  /** Starts a new heap. The old one goes when the last run in it does. */
  move(): void {
    this.heap = new Heap();
    this.#copies = new WeakMap();
    this.#blamedBytes = 0;
    for (const rows of this.#own ?? []) Object.assign(rows, this.place(rows));
  }

  #keep(shape: Shape): Rows {
    const start = this.heap.keep(rowsBytes(shape));
    return rowsAt(this.heap.memory.buffer, start, shape);
  }
}
