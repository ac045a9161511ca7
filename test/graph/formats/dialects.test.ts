import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/errors.js';
import { loadFiles } from './load-files.js';
import { SAMPLES } from './samples.js';

describe.each(Object.entries(SAMPLES))('%s', (_, [file, text, edges, options]) => {
  test('is read rightly, also as Windows saves it', async () => {
    for (const content of [text, `\ufeff${text.replace(/\r?\n/g, '\r\n')}`]) {
      expect((await loadFiles({ [file]: content }, options)).edges).toEqual(edges.toSorted());
    }
  });

  test.skipIf(text.startsWith('<?xml'))(
    'is read the same with the scanner as without',
    async () => {
      const body = text
        .split(/(?<=\n)/)
        .slice(-2)
        .join('');
      const files = { [file]: text + body.repeat(40) };
      const [fast, careful] = await Promise.all(
        [false, true].map((careful) =>
          loadFiles(files, { ...options, careful, blockBytes: 64 }).then(
            ({ edges, warnings }) => [
              edges,
              warnings.map((warning) => warning.replace(/^\S*\//, '')),
            ],
            ({ message }) => message.replace(/^\S*\//, ''),
          ),
        ),
      );
      expect(fast).toEqual(careful);
    },
  );
});

test.each([
  ['g.mtx', '%%MatrixMarket matrix array real general\n1 1\n5\n', /only a matrix in coordinate/],
  ['g.mtx', '3 3 1\n1 2 5\n', /starts with %%MatrixMarket/],
  ['out.g', '% sym dynamic\n1 2 +1 5\n', /removes edges/],
  ['g.sif', 'a pp b\na pp\n', /:2: "a pp" has 2 cells/],
  ['g.txt', 'a b {}\nb c {}\nNew York c {}\n', /:3: this row is not two ends/],
  ['g.csv', 'Source,Target,Type\n1,2,Directed\n2,3,Sideways\n', /:3: the type is Directed or/],
  ['g.tsv', '?s\t?p\t?o\n<e:x>\t<e:p>\tword\n', /:2: the target \(column 3\) is not an RDF term/],
  ['g.net', '*Vertices 2\n1 "a"\n2 "b"\n*Arcs\n1 2\n', /looks like Pajek/],
  ['g.gml', 'graph [\n node [\n id 1\n ]\n]\n', /looks like GML/],
  ['g.dot', 'digraph g {\na -> b\n}\n', /looks like DOT/],
  ['g.gr', 'c roads\np sp 2 1\na 1 2 5\n', /looks like DIMACS/],
  ['g.nt', '<e:x> <e:p> <e:y> <e:g> .\n', /:1: not valid RDF.*"nquads"/],
  ['g.ttl', '<e:g> { <e:x> <e:p> <e:y> }\n', /:1: not valid RDF.*"trig"/],
  [
    'g.graphml',
    '<!DOCTYPE graphml [<!ENTITY e "x">]><graphml><graph><edge source="&e;" target="b"/></graph></graphml>',
    /not expanded/,
  ],
  ['g.graphml', '<graphml>\n<graph><edge source="a" target="b"/>', /:2: not valid XML/],
  ['g.graphml', '<graphml><graph><hyperedge/></graph></graphml>', /hyperedge/],
  ['g.graphml', '<gexf/>', /not <graphml>/],
  ['g.graphml', '', /no <graphml>/],
])('%s of %j is refused', async (file, text, message) => {
  const error = await loadFiles({ [file]: text }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test.each([
  '3\n1 2 0\n2 3 0\n',
  '%%MatrixMarket matrix coordinate pattern symmetric\n3 3 3\n1 1\n3 2\n',
])('%j has fewer edges than it says, and is read only if bad lines may be skipped', async (g) => {
  await expect(loadFiles({ g })).rejects.toThrow(/3 edges, but has 2, so it may be cut short/);
  const { warnings } = await loadFiles({ g }, { skipBadLines: true });
  expect(warnings).toEqual([expect.stringMatching(/says that it has 3 edges, but has 2/)]);
});

test.each([
  ['1 2 0.5\n2 3 inf\n3 4 1.5\n', /looks like weights/],
  ['ash,birch,NA\nbirch,cedar,0.5\ncedar,ash,NaN\n', /looks like weights/],
  ['Source;Target;Weight\nash;birch;1\nbirch;cedar;2.5\n', /"Weight" may not be labels/],
])('the weights of %j are taken for neither nodes nor labels', async (g, message) => {
  await expect(loadFiles({ g })).rejects.toThrow(message);
  const { edges } = await loadFiles({ g }, { label: 'knows' });
  expect(new Set(edges.map((edge) => edge.split(' ')[1]))).toEqual(new Set(['knows']));
});

test("KGTK's marks are seen far down a file", async () => {
  const start = `node1\tlabel\tnode2\n${'Q1\tP\tQ2\n'.repeat(600)}`;
  const load = (end: string) => loadFiles({ 'g.tsv': start + end }, { blockBytes: 256 });
  const { edges, warnings } = await load('Q2\tP\tQ3|Q4\nQ4\t_near\tQ5\n');
  expect(new Set(edges)).toEqual(new Set(['Q1 P Q2', 'Q2 P Q3', 'Q2 P Q4', 'Q4 _near Q5']));
  expect(warnings).toEqual([
    expect.stringMatching(/:602: .*KGTK list/),
    expect.stringMatching(/:603: .*one way/),
  ]);
  await expect(load('Q2|Q3\tP\tQ4\n')).rejects.toThrow(/:602: the source is a list/);
});
