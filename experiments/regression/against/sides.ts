import { existsSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { InputError } from '../../../src/errors.js';
import type { Config } from '../../config.js';
import { WORKER_FILE } from '../../measure/pool.js';
import type { StepName } from '../../measure/step-names.js';
import { type MethodSetting, type OwnMethod, REFERENCE } from '../../methods/settings.js';
import {
  isOurCheckout,
  type Revision,
  repositoryOfMethods,
  revisionOf,
  WORKER_SOURCE,
} from '../../store/environment.js';
import { askGit } from '../../store/git.js';
import {
  build,
  buildOurs,
  copyCheckout,
  exportCommit,
  lendPackages,
  resolveCommit,
} from './work-trees.js';

/** Where each version of lav-rpq has kept `STEP_NAMES`, the newest first. */
const STEP_NAME_FILES = ['step-names.js', 'record.js'];
/** A commit without this knows no workload but the paper's. */
const WORKLOAD_SOURCE = 'experiments/workloads';

/** One version of the code, ready to be measured. */
export interface Side {
  readonly config: Config;
  readonly revision: Revision;
  /** Present where lav-rpq itself is what differs. */
  readonly harness?: { readonly workerFile: string; readonly steps: readonly StepName[] };
}

export interface SideOptions {
  /** A line of the shell that is run at the top of each tree. */
  readonly build?: string;
  readonly signal?: AbortSignal;
  onNotice?(message: string): void;
}

/**
 * Makes a tree of a commit and one of the checkout as it stands, in `scratch`. The repository is that
 * of the config's own methods or, if it has none, the checkout of lav-rpq that we are in. Both sides
 * read the checkout's workload.
 */
export async function prepareSides(
  ref: string,
  config: Config,
  scratch: string,
  options: SideOptions,
): Promise<Side[]> {
  const checkout = findCheckout(config);
  const commit = resolveCommit(checkout, ref);
  const isOurs = isOurCheckout(checkout);
  if (isOurs) refuseTooOld(checkout, commit, ref, config);
  options.onNotice?.(`Building ${ref} and the checkout in a temporary folder…`);
  const trees = ['base-tree', 'new-tree'].map((name) => join(scratch, name));
  exportCommit(checkout, commit, trees[0]);
  copyCheckout(checkout, trees[1]);
  const sides: Side[] = [];
  for (const [tree, name, revision] of [
    [trees[0], ref, revisionOf(checkout, commit)],
    [trees[1], 'the checkout', revisionOf(checkout)],
  ] as const) {
    // A Ctrl-C during a build is seen only once the event loop has turned.
    try {
      if (isOurs) buildOurs(checkout, tree, name);
      for (const folder of foldersOf(config, checkout)) lendPackages(checkout, tree, folder);
      if (options.build) build(options.build, undefined, tree, name);
    } finally {
      await setImmediate();
    }
    options.signal?.throwIfAborted();
    const moved = withMethodsIn(tree, config, checkout, tree === trees[0]);
    sides.push({ config: moved, revision, harness: isOurs ? await harnessOf(tree) : undefined });
  }
  return sides;
}

function findCheckout(config: Config): string {
  const theirs = repositoryOfMethods(config);
  if (theirs) return theirs;
  const here = askGit(process.cwd(), ['rev-parse', '--show-toplevel']);
  if (here && isOurCheckout(here)) return here;
  throw new InputError(
    '--against must be run inside a git checkout of lav-rpq, or with a --config whose own methods are in a git repository',
  );
}

function refuseTooOld(checkout: string, commit: string, ref: string, config: Config): void {
  const has = (path: string): boolean =>
    askGit(checkout, ['cat-file', '-t', `${commit}:${path}`]) !== undefined;
  if (!has(WORKER_SOURCE)) throw new InputError(`${ref} has no harness to measure with`);
  if ((config.workload || config.methods) && !has(WORKLOAD_SOURCE)) {
    throw new InputError(`the harness of ${ref} takes no workload or methods; leave them out`);
  }
}

/** Each side is asked for its own steps, so that one that was added or removed is seen as such. */
async function harnessOf(tree: string): Promise<Side['harness']> {
  const workerFile = join(tree, WORKER_FILE);
  const files = STEP_NAME_FILES.map((name) => join(dirname(workerFile), name));
  const { STEP_NAMES } = await import(pathToFileURL(files.find(existsSync) ?? files[0]).href);
  return { workerFile, steps: STEP_NAMES };
}

function isOwn(method: MethodSetting): method is OwnMethod {
  return typeof method !== 'string';
}

/** A path as the checkout names it, or undefined if it lies outside. */
function within(checkout: string, path: string): string | undefined {
  const inner = relative(checkout, realPath(resolve(path))) || '.';
  return /^\.\.([\\/]|$)/.test(inner) || isAbsolute(inner) ? undefined : inner;
}

/** A file that a build will make does not exist yet. */
function realPath(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  return join(realPath(dirname(path)), relative(dirname(path), path));
}

function foldersOf({ methods = [] }: Config, checkout: string): string[] {
  return methods
    .filter(isOwn)
    .flatMap(({ module, folder = '.' }) => (module ? [folder, dirname(module)] : [folder]))
    .flatMap((folder) => within(checkout, folder) ?? []);
}

/** The config with each own method taken from a tree. The base may lack a method, which is then new. */
function withMethodsIn(tree: string, config: Config, checkout: string, isBase: boolean): Config {
  const moved = (path: string): string => {
    const inner = within(checkout, path);
    return inner === undefined ? path : join(tree, inner);
  };
  // A whole path to what git ignores, such as a virtual environment's Python, stays as it is.
  const word = (text: string): string =>
    isAbsolute(text) && existsSync(moved(text)) ? moved(text) : text;
  const methods = config.methods?.flatMap((method): MethodSetting[] => {
    if (!isOwn(method)) return [method];
    const { module, command, server, files, folder = '.' } = method;
    const changes = {
      folder: moved(folder),
      ...(module && { module: moved(module) }),
      ...(command && { command: command.map(word) }),
      ...(server && { server: server.map(word) }),
      ...(files && { files: files.map(moved).filter(existsSync) }),
    };
    const needed = changes.module ?? changes.folder;
    if (existsSync(needed)) return [{ ...method, ...changes }];
    if (isBase) return [];
    throw new InputError(
      `git ignores ${module ?? folder}, so method ${method.name} needs --build with the command that makes it`,
    );
  });
  return methods ? { ...config, methods: methods.length > 0 ? methods : [REFERENCE] } : config;
}
