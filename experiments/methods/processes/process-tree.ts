import { readdirSync, readFileSync, writeFileSync } from 'node:fs';

/** Every process of a method inherits this variable, which gives away one that left the session. */
export const MARK_VARIABLE = 'LAV_RPQ_METHOD';

interface Status {
  readonly isDead: boolean;
  readonly parent: number;
  readonly session: number;
  /** Tells a process from a later one with the same number. */
  readonly started: string;
}

/**
 * The leader of a session and all that it has started, however they have detached themselves.
 * It reads Linux's /proc, and finds nothing elsewhere. A look costs little: only new processes
 * and its own are read.
 */
export class ProcessTree {
  readonly #root: number;
  readonly #mark: string;
  /** Only these can adopt an orphan of the tree. */
  readonly #ancestors = new Set([1]);
  #strangers = new Set<number>();
  readonly #members = new Map<number, string>();

  /** `root` has started nothing yet, and has `mark` as its `MARK_VARIABLE`. */
  constructor(root: number, mark: string) {
    this.#root = root;
    this.#mark = `${MARK_VARIABLE}=${mark}\0`;
    this.#strangers = new Set(allProcesses().filter((pid) => pid !== root));
    for (let pid = statusOf(root)?.parent; pid; pid = statusOf(pid)?.parent)
      this.#ancestors.add(pid);
  }

  /** The living processes, but for the root. */
  descendants(): number[] {
    const all = allProcesses();
    this.#strangers = new Set(all.filter((pid) => this.#strangers.has(pid)));
    for (const [pid, started] of this.#members) {
      if (statusOf(pid)?.started !== started) this.#members.delete(pid);
    }
    return all.filter((pid) => pid !== this.#root && this.#isMember(pid) && !statusOf(pid)?.isDead);
  }

  /** Kills every process, and any that they start meanwhile. */
  kill(): void {
    const killed = new Set<number>();
    const survivors = (): number[] => this.descendants().filter((pid) => !killed.has(pid));
    // Those in other sessions are found through their parents, so the first look comes first.
    for (let left = [-this.#root, ...survivors()]; left.length > 0; left = survivors()) {
      for (const pid of left) {
        killed.add(pid);
        try {
          process.kill(pid, 'SIGKILL');
        } catch {
          // It has ended already.
        }
      }
    }
  }

  #isMember(pid: number): boolean {
    if (pid === this.#root || this.#members.has(pid)) return true;
    const status = this.#strangers.has(pid) ? undefined : statusOf(pid);
    if (!status) return false;
    const { session, parent, started } = status;
    const isMember =
      session === this.#root ||
      (this.#ancestors.has(parent)
        ? read(pid, 'environ').includes(this.#mark)
        : this.#isMember(parent));
    if (isMember) this.#members.set(pid, started);
    else if (parent === 0 || this.#strangers.has(parent)) this.#strangers.add(pid);
    return isMember;
  }
}

/** Resident bytes: now, and at the most since the process began or `resetPeak`. 0 if unknown. */
export function memoryOf(pid: number): { now: number; peak: number } {
  const status = read(pid, 'status');
  const [now, peak] = [/VmRSS:\s*(\d+)/, /VmHWM:\s*(\d+)/].map(
    (line) => 1024 * Number(line.exec(status)?.[1] ?? 0),
  );
  return { now, peak };
}

export function resetPeak(pid: number): void {
  try {
    writeFileSync(`/proc/${pid}/clear_refs`, '5');
  } catch {
    // Then the peak is that of the process's whole life.
  }
}

function allProcesses(): number[] {
  return process.platform === 'linux' ? readdirSync('/proc').map(Number).filter(Boolean) : [];
}

function statusOf(pid: number): Status | undefined {
  const line = read(pid, 'stat');
  if (line === '') return undefined;
  // The name before these fields may hold spaces and brackets.
  const fields = line.slice(line.lastIndexOf(')') + 2).split(' ');
  return {
    isDead: /[ZX]/.test(fields[0]),
    parent: Number(fields[1]),
    session: Number(fields[3]),
    started: fields[19],
  };
}

function read(pid: number, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return '';
  }
}
