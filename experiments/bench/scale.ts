import { ourCommand, reach } from './loading/contenders.js';
import { type GraphFile, writeGraphFile } from './loading/graph-file.js';
import { type Finding, race, type Suite } from './suite.js';

/** The queries have a fixed end. A fixed target needs the reverse edges too. */
const QUERIES: Record<string, (file: GraphFile) => string[]> = {
  'two steps from a node': ({ start }) => ['--query', '_/_', '--from', start],
  'two steps to a node': ({ start }) => ['--query', '_/_', '--to', start],
  'a search of most of the graph': (file) => reach(file).flags,
};

export const suite: Suite = {
  title: 'From the file to the answer, at ten times the size',
  async *run({ scratch, quick }): AsyncGenerator<Finding> {
    const edges = quick ? 10_000 : 100_000_000;
    const small = writeGraphFile(scratch, edges / 10);
    const large = writeGraphFile(scratch, edges);
    for (const [name, flags] of Object.entries(QUERIES)) {
      const row = `${edges.toLocaleString('en')} edges, ${name}`;
      const [tenth, all] = [small, large].map((file) =>
        ourCommand(['--graph', file.path, ...flags(file)]),
      );
      const seconds = { ...(await race(row, { all }, 1)), ...(await race(row, { tenth }, 3)) };
      const what = `${row}: time against a tenth of the edges`;
      yield { what, value: seconds.all / seconds.tenth, unit: '×', atMost: 13, seconds };
      yield { what: `${row}: memory`, value: all.megabytes, unit: 'MB' };
    }
  },
};
