import Graphology from 'graphology';
import { Parser, Store } from 'n3';
import { expect, test } from 'vitest';
import { answerWithDatabase, evaluate, Graph, materialize } from '../../../src/index.js';
import { loadFiles } from './load-files.js';

const TRIG = '@prefix e: <e:> . e:g { e:x e:p e:y . e:y e:q "a"@en-US } e:y e:p e:z ; e:q 7 .';

test('an N3 store gives the graph that its file does', async () => {
  const graph = Graph.from(new Store(new Parser().parse(TRIG)));
  const { edges } = await loadFiles({ 'g.trig': TRIG });
  expect([...graph.edges()].map((edge) => edge.join(' ')).sort()).toEqual(edges);
  expect([...evaluate(graph, 'PREFIX n: <e:> n:p/n:q', { to: '"a"@EN-us' })]).toEqual([
    ['e:x', '"a"@en-us'],
  ]);
});

test('a graphology graph keeps its labels and directions', () => {
  const source = new Graphology();
  source.mergeDirectedEdge('a', 'b', { kind: 'p' });
  source.mergeUndirectedEdge('b', 'c');
  const edges = [...Graph.from(source, { labelAttribute: 'kind' }).edges()];
  expect(edges.map((edge) => edge.join(' ')).sort()).toEqual(['a p b', 'b edge c', 'c edge b']);
  expect(() => Graph.from(source, { labelAttribute: 'sort' })).toThrow(/no edge has/);
});

test('a prefixed name means the same with a database as in evaluation', async () => {
  const { graph } = await loadFiles({
    'g.ttl': '@prefix n: <e:> . n:x n:p n:y . n:y n:a\\/b n:z .',
  });
  const [views, query, ends] = ['v = n:p', 'n:p/n:a\\/b', { from: 'n:x' }];
  const answers = answerWithDatabase(materialize(graph, views), graph, views, query, ends);
  expect([[...answers], [...evaluate(graph, query, ends)]]).toEqual([
    [['e:x', 'e:z']],
    [['e:x', 'e:z']],
  ]);
});
