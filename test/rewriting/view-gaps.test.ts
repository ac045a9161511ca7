import fc from 'fast-check';
import { expect, test } from 'vitest';
import { answerWithDatabase, Graph, materialize } from '../../src/index.js';
import { union } from '../../src/paths/path.js';
import { edgeLists, paths, viewLists } from '../support/arbitraries.js';
import { workspace } from '../support/cli.js';
import { runs } from '../support/property-runs.js';
import { lines, referencePairs } from '../support/reference.js';

test.each([false, true])(
  'an answer is lost only with a missing pair named, and fillGaps loses none (inverse: %s)',
  (twoWay) => {
    const labels = ['a', 'b'];
    const keeps = fc.array(fc.boolean(), { minLength: 11, maxLength: 11 });
    let losses = 0;
    fc.assert(
      fc.property(
        edgeLists({ labels, nodes: 5, most: 12 }),
        viewLists({ labels, depth: 1, most: 2, twoWay }),
        paths({ labels, depth: 2, twoWay }),
        keeps,
        fc.boolean(),
        (edges, views, other, keep, usesView) => {
          const query = usesView ? union([other, views[0].path]) : other;
          const database = Graph.from(edges);
          const whole = materialize(database, views);
          const kept = [...whole.edges()].filter((_, at) => keep[at % keep.length]);
          const run = (viewgraph, fillGaps) =>
            answerWithDatabase(viewgraph, database, views, query, { fillGaps });
          const wanted = lines(referencePairs(edges, query));
          expect(run(whole, false).missingPairs()).toEqual([]);
          const viewgraph = Graph.from(kept);
          expect(lines(run(viewgraph, true))).toEqual(wanted);
          const answers = run(viewgraph, false);
          const missing = answers.missingPairs();
          if (missing.length === 0) expect(lines(answers)).toEqual(wanted);
          else if (answers.count() < wanted.length) losses++;
          for (const { view, source, target } of missing) {
            const { path } = views.find(({ name }) => name === view);
            expect(referencePairs(edges, path)).toContainEqual([source, target]);
            expect(kept).not.toContainEqual([source, view, target]);
          }
        },
      ),
      runs(30),
    );
    expect(losses).toBeGreaterThan(0);
  },
);

const FILES = {
  'views.txt': 'v = a/a\nunused = b',
  'db.tsv': '1\ta\t2\n2\ta\t3\n3\ta\t4\n4\tb\t5\n',
  'viewgraph.tsv': '1\tv\t3\n',
};
const ANSWER = ['answer', '--graph', 'viewgraph.tsv', '--views', 'views.txt', '--query', 'a/a'];

test('answer --database names the view and a pair that it lacks, and --fill-gaps gives them all', async () => {
  const { call } = workspace(FILES);
  const warned = await call(...ANSWER, '--database', 'db.tsv');
  expect(warned).toMatchObject({ status: 0, lines: ['1\t3'] });
  expect(warned.stderr).toMatch(/^warning: view v lacks the pair from "2" to "4".*\n.*--fill-gaps/);
  expect(warned.stderr).not.toContain('unused');
  const filled = await call(...ANSWER, '--database', 'db.tsv', '--fill-gaps');
  expect(filled).toMatchObject({ status: 0, lines: ['1\t3', '2\t4'] });
  expect(filled.stderr).not.toContain('warning');
});

test('--fill-gaps without a database is refused', async () => {
  expect(await workspace(FILES).call(...ANSWER, '--fill-gaps')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('needs --database'),
  });
});
