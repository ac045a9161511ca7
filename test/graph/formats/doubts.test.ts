import { expect, test } from 'vitest';
import { load } from '../../support/load.js';

const table = (rows: string): string => `${rows.replaceAll(' / ', '\n')}\n`;

test.each([
  'a,b,c / 1,2,3 / 3,2,4',
  'dep,airline,arr / Rome,AZ,Paris / Paris,AF,Oslo',
  'Wer,Wie,Wen / ash,p,birch / birch,p,cedar',
  'drug,relation,disease / aspirin,treats,pain',
  'gene_a,effect,gene_b / tp,binds,mdm',
  'thing,how,other / http://e/x,http://e/p,text',
  'source_gene,effect,target_gene / tp,binds,mdm',
  'a,b,c / ash,p,birch / birch,p,cedar',
  'u,v / ash,birch',
  'V1,V2,V3 / ash,p,birch',
  '0,1,2 / ash,p,birch',
  's,p,o / ash,p,birch',
  'user,friend / 1,2 / 2,3',
  'parent,child / ash,birch',
  '4 3 / 1 2 / 2 3 / 3 4',
])('the first row of %s may be a header, and the options settle it', async (rows) => {
  const text = table(rows);
  const asked = /:1: this row may be a header.*`header: true`.*`header: false`\.\n {2}(.*)/;
  const { message } = await load(text).catch((error) => error);
  expect(asked.exec(message)?.[1]).toBe(text.split('\n')[0]);
  const count = rows.split(' / ').length;
  expect((await load(text, { header: true })).edges).toHaveLength(count - 1);
  expect((await load(text, { header: false })).edges).toHaveLength(count);
});

test.each([
  ['1 2 0.5 / 3 4 1.5', '[1,2]'],
  ['1 2 1082040961 / 3 4 1082155839', '[1,2]'],
  ['10 11 0 / 11 12 0 / 12 13 1', '[1,2]'],
  ['1,2,1 / 3,4,1 / 5,6,1', '[1,2]'],
  ['1 2 5 / 1 3 7 / 2 3 1', '[1,2]'],
  ['1,2,1 / 2,3,1 / 3,4,1', '[1,2]'],
  ['ash,birch,3 / birch,cedar,5', '[1,2]'],
  ['6,2,4,1289241911 / 6,5,-1,1289241941', '[1,2]'],
  ['ash,birch,knows / birch,cedar,knows', '[1,3,2]'],
  ['knows,ash,birch / knows,birch,cedar', '[2,1,3]'],
  ['2B,410,AER,2965,KZN / 2B,410,KZN,2990,LED', 'columns 3 and 5 share names'],
])('the columns of %s are in doubt, and the option settles it', async (rows, hint) => {
  const { message } = await load(table(rows)).catch((error) => error);
  expect(message).toContain('the columns may not be source, label, target');
  expect(message).toContain(hint);
  const { edges } = await load(table(rows), { columns: [1, 2, 3] });
  expect(edges[0]).toEqual(
    rows
      .split(' / ')
      .map((row) => row.split(/[ ,]/).slice(0, 3))
      .sort()[0],
  );
});

test.each([
  'a,b,c',
  's,p,o / o,p,x',
  'x,a,y / u,b,v',
  '1,0,2 / 2,0,3 / 3,1,1',
  '0,1,2 / 2,1,3',
  '1,2,3 / 4,5,6',
  'node1,knows,node2 / node3,likes,node4',
  'node1,type,node2 / node3,type,node4',
  'start,go,end / end,go,stop',
  'ash,height,1.5 / birch,height,2.5',
  'ash,height,1.5 / ash,age,30 / elm,age,9',
  'ash,type,Tree / birch,near,cedar',
  'p,subPropertyOf,q / a,p,b',
  'root,has,1 / 1,next,2 / 2,next,3',
  'Paris,in,France / q1,near,q2',
])('%s is a plain table', async (rows) => {
  const edges = rows.split(' / ').map((row) => row.split(','));
  expect(await load(table(rows))).toMatchObject({ edges: edges.sort(), warnings: [] });
});

test.each(['src,dst,from,to,type / a,b,1,2,p', 'relation,x_index,x_id,y_index,y_id / p,0,7,1,8'])(
  'the header of %s names the ends twice',
  async (rows) => {
    await expect(load(table(rows))).rejects.toThrow(/is the source\? Say with `columns`/);
  },
);
