import { existsSync, statSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { z } from 'zod';
import { METHODS, type Method } from '../../src/rewriting/methods.js';
import { nearest } from '../../src/text/nearest.js';
import { isMapping } from '../settings-file.js';
import { anchorFiles } from '../workloads/settings.js';
import { PEERS } from './peers.js';

/** A method of the user's own. It has one of `module`, `command` and `server`. */
export interface OwnMethod {
  readonly name: string;
  /** A file whose default export is a `MethodModule`. */
  readonly module?: string;
  /** A program and its arguments, started for each answer. */
  readonly command?: readonly string[];
  /** A program and its arguments, started once for each graph and asked line by line. */
  readonly server?: readonly string[];
  /** What a module's `load` is given. */
  readonly settings?: Readonly<Record<string, unknown>>;
  /** More files that are part of the method, so that a change in them is noticed. */
  readonly files?: readonly string[];
  /** Where it runs. Default: the folder of the config file. */
  readonly folder?: string;
}

/** One of our methods or a shipped peer, by name, or a method of the user's own. */
export type MethodSetting = string | OwnMethod;

/** The method that the others' answers are checked against. */
export const REFERENCE: Method = 'auto';

/** What the harness fills in among the words of a command or a server. */
const PLACEHOLDERS = ['{graph}', '{views}', '{query}', '{from}', '{to}', '{answers}'];

const name = z.string().min(1);
const word = z.preprocess(asText, z.string()).superRefine((word, context) => {
  const meant =
    /^\{\w+\}$/.test(word) && !PLACEHOLDERS.includes(word) && nearest(word, PLACEHOLDERS);
  if (meant) context.addIssue(`is ${word}, which is not a placeholder; did you mean ${meant}?`);
});
const words = z.array(word, 'expected a list, as no shell is used').min(1);

const OWN_METHOD = z
  .strictObject({
    name,
    module: name.optional(),
    command: words.optional(),
    server: words.optional(),
    settings: z.record(z.string(), z.unknown()).optional(),
    files: z.array(name).optional(),
    folder: name.optional(),
  })
  .superRefine(({ name, module, command, server, settings }, context) => {
    const refuse = (message: string, ...path: string[]): void =>
      context.addIssue({ code: 'custom', path, message });
    if (isOurs(name)) refuse(`cannot be ${name}, which is one of our methods`, 'name');
    if ([module, command, server].filter(Boolean).length !== 1) {
      refuse('needs exactly one of module, command and server');
    } else if (settings && !module) refuse('has a meaning only beside module', 'settings');
    const late = server?.join(' ').match(/\{(query|from|to)\}/);
    if (late) refuse(`cannot use ${late[0]}: a server reads its queries as lines`, 'server');
  });

/** Not a union, whose error would not say which key of a mapping is at fault. */
const METHOD = z.unknown().transform((method, context): MethodSetting => {
  if (typeof method === 'string') {
    const known = [...METHODS, ...PEERS.keys()];
    if (known.includes(method)) return method;
    const meant = nearest(method, known);
    const hint = meant ? `did you mean ${meant}?` : `there are ${known.join(', ')}`;
    context.addIssue({ code: 'custom', message: `is ${method}, which is not a method; ${hint}` });
    return z.NEVER;
  }
  const { data, error } = OWN_METHOD.safeParse(method, { reportInput: true });
  for (const issue of error?.issues ?? []) {
    if (issue.code !== 'unrecognized_keys') context.issues.push(issue as z.core.$ZodRawIssue);
    else {
      const message = `is not a setting; there are ${Object.keys(OWN_METHOD.shape).join(', ')}`;
      context.addIssue({ code: 'custom', path: [issue.keys[0]], message });
    }
  }
  return data ?? z.NEVER;
});

export const METHOD_LIST = z
  .array(METHOD)
  .min(1)
  .superRefine((methods, context) => {
    const names = methods.map(nameOfMethod);
    const twin = names.findIndex((name, at) => names.indexOf(name) < at);
    if (twin < 0) return;
    context.addIssue({ code: 'custom', path: [twin], message: `names ${names[twin]} again` });
  });

/** Without quotes, YAML reads `3` as a number and `{query}` as a mapping. */
function asText(word: unknown): unknown {
  if (typeof word === 'number' || typeof word === 'boolean') return String(word);
  const [only, ...others] = isMapping(word) ? Object.entries(word) : [];
  return only?.[1] === null && others.length === 0 ? `{${only[0]}}` : word;
}

export function nameOfMethod(method: MethodSetting): string {
  return typeof method === 'string' ? method : method.name;
}

export function isOurs(method: MethodSetting): method is Method {
  return METHODS.includes(method as Method);
}

/** Methods as a file in `folder` gives them, yet unchecked, with whole paths. */
export function anchorMethods(given: unknown, folder: string): unknown {
  if (!Array.isArray(given)) return given;
  return given.map((method) => {
    if (!isMapping(method)) return method;
    const home = anchorFiles(method.folder ?? '.', folder);
    const words = method.command ?? method.server;
    const own =
      Array.isArray(words) && typeof home === 'string'
        ? filesOfProgram(words.map(String), home)
        : [];
    const listed = anchorFiles(method.files ?? [], folder);
    const files = Array.isArray(listed) ? [...new Set([...own, ...listed])] : listed;
    const module = 'module' in method && { module: anchorFiles(method.module, folder) };
    return { ...method, ...module, files, folder: home };
  });
}

/** Its script, which is its first argument that is no option, or else the program if it is a path. */
function filesOfProgram([program = '', ...args]: readonly string[], folder: string): string[] {
  const asFile = (word = ''): string[] => {
    const path = resolve(folder, word);
    return existsSync(path) && statSync(path).isFile() ? [path] : [];
  };
  const script = asFile(args.find((word) => !word.startsWith('-')));
  const isInterpreter = !program.includes('/') || (isAbsolute(program) && script.length > 0);
  return [...(isInterpreter ? [] : asFile(program)), ...script];
}
