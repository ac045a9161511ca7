import { expect, test } from 'vitest';
import { evaluate, materialize, parsePredicates } from '../../src/index.js';
import { load } from '../support/load.js';
import { lines } from '../support/reference.js';

const TURTLE = `# People
@prefix : <http://e/> .
PREFIX foaf: <http://xmlns.com/foaf/0.1/>
:ann a :Person ; foaf:knows :bob .
:bob foaf:knows :cy ; :likes :ann .
`;

test.each([1, 2 ** 16])('terms are named as documented, in chunks of %i', async (chunkSize) => {
  const text = String.raw`<http://e/x> <p> "é\t\"b\""@en, 7, "7", _:n3-0, [], <<( <s> <p> "o" )>> .`;
  const { edges } = await load(text, { chunkSize });
  expect(edges.map(([, , target]) => target)).toEqual([
    '"7"',
    '"7"^^<http://www.w3.org/2001/XMLSchema#integer>',
    String.raw`"é\t\"b\""@en`,
    '<<( <s> <p> "o" )>>',
    '_:[1]',
    '_:n3-0',
  ]);
  expect(edges[0].slice(0, 2)).toEqual(['http://e/x', 'p']);
});

test.each([
  ['foaf:knows+', { from: ':ann' }, ['ann bob', 'ann cy']],
  ['foaf:knows/<http://xmlns.com/foaf/0.1/knows>', {}, ['ann cy']],
  [':likes/a', { to: '<http://e/Person>' }, ['bob Person']],
  ['!(a|foaf:knows)', {}, ['bob ann']],
  ['[social & !:likes]', { from: 'http://e/bob' }, ['bob cy']],
  [':likes*', { from: ':absent', to: '<http://e/absent>' }, ['absent absent']],
])("the file's prefixes work in %s with %j", async (query, ends, pairs) => {
  const { graph } = await load(TURTLE);
  const predicates = parsePredicates('social = foaf:knows | :likes');
  const wanted = pairs.map((pair) => pair.split(' ').map((name) => `http://e/${name}`));
  expect(lines(evaluate(graph, query, { ...ends, predicates }))).toEqual(lines(wanted));
});

test('they work in views too', async () => {
  const { graph } = await load(TURTLE);
  const edges = [...materialize(graph, 'v = foaf:knows{2}').edges()];
  expect(edges).toEqual([['http://e/ann', 'v', 'http://e/cy']]);
});

test('in a table, prefixes and `a` are plain text', async () => {
  const { graph } = await load('<x>\tfoaf:knows\t<y>\n<y>\ta\t<z>\n');
  expect([...evaluate(graph, 'foaf:knows/a')]).toEqual([['<x>', '<z>']]);
});
