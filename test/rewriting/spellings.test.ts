import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import {
  answer,
  answerWithDatabase,
  certainAnswers,
  Graph,
  loadGraph,
  rewrite,
} from '../../src/index.js';

function turtle(text: string): Promise<Graph> {
  const folder = mkdtempSync(join(tmpdir(), 'lav-rpq-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, 'viewgraph.ttl');
  writeFileSync(file, `@prefix : <urn:> . ${text}`);
  return loadGraph(file);
}

test("a Turtle viewgraph's prefixes work in the names of views", async () => {
  const viewgraph = await turtle(':x :v :y . :y :w :z .');
  const views = ':v = p\n<urn:w> = q';
  const pairs = [['urn:x', 'urn:z']];
  expect([...answer(viewgraph, views, 'p/q')]).toEqual(pairs);
  expect([...answerWithDatabase(viewgraph, Graph.from([]), views, 'p/q')]).toEqual(pairs);
  const decision = await certainAnswers(viewgraph, views, 'p/q');
  expect(decision.status === 'decided' && [...decision.answers]).toEqual(pairs);
});

test('two spellings of one name are a duplicate view', async () => {
  const viewgraph = await turtle(':x :v :y .');
  expect(() => answer(viewgraph, ':v = p\n<urn:v> = q', 'p')).toThrow(/defined twice/);
});

test('a rewriting never starts with @, which --query takes for a file', () => {
  expect(rewrite('@home = a', 'a').expression()).toBe('"@home"');
});

test('a partial rewriting matches no edge of a merely complete view', () => {
  expect(rewrite('complete v = a', '_', { partial: true }).expression()).toBe('!v');
  expect(() => rewrite('complete a = b', 'a', { partial: true })).toThrow(/named like a label/);
});
