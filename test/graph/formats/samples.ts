// Small files in the manner of other tools: their name, their text, their edges, and any options.

export type Sample = [file: string, text: string, edges: string[], options?: object];

const CHAIN = ['1 edge 2', '2 edge 3'];
const BOTH_WAYS = [...CHAIN, '2 edge 1', '3 edge 2'];
const KNOWS = ['ash knows birch', 'birch knows cedar'];
const UNLABELLED = ['ash edge birch', 'birch edge cedar'];
const MATRIX = '%%MatrixMarket matrix coordinate';
const graphml = (body: string): string =>
  `<?xml version="1.0"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n${body}\n</graphml>\n`;

export const SAMPLES: Record<string, Sample> = {
  SNAP: [
    'g.txt',
    '# Directed graph (each unordered pair of nodes is saved once): g\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n',
    CHAIN,
  ],
  'SNAP, signed': [
    'g.txt',
    '# FromNodeId\tToNodeId\tSign\n1\t2\t1\n2\t3\t-1\n',
    ['1 1 2', '2 -1 3'],
  ],
  'SNAP, with times': ['g.txt', '# FromNodeId ToNodeId Time\n1 2 77\n2 3 78\n', CHAIN],
  'SNAP, undirected': [
    'g.txt',
    '# Undirected graph: g\n# Nodes: 3 Edges: 2\n1\t2\n2\t3\n',
    BOTH_WAYS,
  ],
  'columns in a comment': ['g.txt', '# src dst time\n1 2 7\n2 3 8\n', CHAIN],
  'Gephi, under a title': [
    'g.csv',
    'sep=;\nEdges\nSource;Target;Type\n1;2;Undirected\n2;3;Undirected\n',
    BOTH_WAYS,
  ],
  'a relative base': ['g.ttl', '@base <d/e> .\n<a> <../p> </b> .\n', ['d/a d/../p /b']],
  KONECT: ['out.g', '% asym posweighted\n% 2 3 3\n1 2  0.5 99\n2\t3 \n', CHAIN],
  'KONECT, symmetric': ['out.g', '% sym unweighted\n1 2\n2 3\n', BOTH_WAYS],
  'KONECT, with columns': [
    'out.g',
    '% asym signed\n1 2 -1\n',
    ['1 -1 2'],
    { columns: [1, 3, 2], delimiter: ' ' },
  ],
  'KONECT, bipartite': [
    'out.g',
    '% bip unweighted\n1 2\n2 3\n',
    ['left:1 edge right:2', 'left:2 edge right:3'],
  ],
  'a list with % comments': ['g.edges', '% a graph\n1 2\n2 3\n', CHAIN],
  'Matrix Market': [
    'g.mtx',
    `${MATRIX} real general\n${'% note\n'.repeat(50)}3 3 2\n1 2 .5\n 2 3 1e3\n`,
    CHAIN,
  ],
  'Matrix Market, symmetric': ['g', `${MATRIX} pattern symmetric\n3 3 2\n2 1\n3 2\n`, BOTH_WAYS],
  'Matrix Market, not square': [
    'g',
    `${MATRIX} pattern general\n1 2 1\n1 1\n`,
    ['row:1 edge column:1'],
  ],
  OpenKE: ['train2id.txt', '2\n1 2 0\n2 3 7\n', ['1 0 2', '2 7 3']],
  NetworkX: ['g.txt', "ash birch {}\nbirch cedar {'weight': 2, 'note': 'a, b'}\n", UNLABELLED],
  'NetworkX, with labels': [
    'g.csv',
    "ash,birch,{'w': 1, 'label': 'knows'}\nbirch,cedar,{'label': \"knows\"}\n",
    KNOWS,
  ],
  'NetworkX, infinite': ['g.edgelist', 'ash birch inf\nbirch cedar 2\n', UNLABELLED],
  'NetworkX, weighted': ['g.edgelist', 'ash birch 1\nbirch cedar 2\n', UNLABELLED],
  SIF: ['g.sif', 'a pp b c\nlone\nb pd c\n', ['a pp b', 'a pp c', 'b pd c']],
  'SIF, with tabs': ['g.sif', 'a, 1\tp p\tb\tc\nlone one\n', ['a, 1 p p b', 'a, 1 p p c']],
  'two columns': ['g.txt', '1 2\n2 3\n', CHAIN],
  'two columns, with trailing commas': ['g.csv', '1,2,\n2,3,\n', CHAIN],
  'SPARQL TSV, all in quotes': [
    'g.tsv',
    '"?s"\t"?p"\t"?o"\t\n"<e:x>"\t"<e:p>"\t"<e:y>"\t\n',
    ['e:x e:p e:y'],
  ],
  'two columns and a label': ['g.tsv', 'ash\tbirch\nbirch\tcedar\n', KNOWS, { label: 'knows' }],
  'two numbered columns': ['g.csv', 'node_1,node_2\n1,2\n2,3\n', CHAIN],
  'two chosen columns': ['g.csv', '9,2,1\n9,3,2\n', CHAIN, { columns: [3, 2] }],
  'weights and a label': ['g.csv', 'ash,birch,0.5\nbirch,cedar,2\n', KNOWS, { label: 'knows' }],
  'attributes and no label': ['g.csv', 'src;dst;weight;time\n1;2;5;9\n2;3;5;9\n', CHAIN],
  Neo4j: [
    'g.csv',
    'a:START_ID(P),label,b:END_ID(P),r:TYPE\nash,x,birch,knows\nbirch,y,cedar,knows\n',
    KNOWS,
  ],
  'Neo4j, with no type': ['g.csv', ':START_ID,role,:END_ID\n1,x,2\n2,y,3\n', CHAIN],
  'Neo4j, IDs that clash': [
    'g.csv',
    ':START_ID(P),:END_ID(C),:TYPE\n1,2,in\n2,3,in\n',
    ['P:1 in C:2', 'P:2 in C:3'],
  ],
  'Neo4j, IDs that do not': [
    'g.csv',
    ':START_ID(P),:END_ID(C),:TYPE\nash,Rome,in\n',
    ['ash in Rome'],
  ],
  APOC: [
    'g.csv',
    '"_id","_labels","source","_start","_end","_type"\n"1",":T","x",,,\n,,,"1","2","edge"\n,,,"2","3","edge"\n',
    CHAIN,
  ],
  LDBC: [
    'person_knows_person_0_0.csv',
    'Person.id|Person.id|creationDate\nash|birch|2020\nbirch|cedar|2021\n',
    KNOWS,
  ],
  'LDBC, later': ['g.csv', 'creationDate|Person1Id|Person2Id\n2020|1|2\n2021|2|3\n', CHAIN],
  Gephi: [
    'g.csv',
    'Source,Target,Type,Id,Label\n1,2,Undirected,0,p\n2,3,Directed,1,\n3,4,undirected,2,p\n',
    ['1 p 2', '2 p 1', '2 edge 3', '3 p 4', '4 p 3'],
  ],
  'Gephi, with kinds': [
    'g.csv',
    'Source,Target,Type,Kind,Id,Label\nash,birch,Directed,knows,0,\nbirch,cedar,Directed,knows,1,\n',
    KNOWS,
  ],
  'Gephi, with no label': [
    'g.csv',
    'Source,Target,Type\n1,2,Undirected\n2,3,Undirected\n',
    BOTH_WAYS,
  ],
  'a type that is no direction': [
    'g.csv',
    'Source,Target,Type\nash,birch,knows\nbirch,cedar,knows\n',
    KNOWS,
  ],
  KGTK: [
    'g.tsv',
    'id\tnode2\tlabel\tnode1\tsource\n#x\ty\tz\tw\tv\ne1\t"A\\"s"\tlabel\tQ1\t\ne2\t\tP\tQ1\t\ne3\tQ2\t\tQ1\t\n',
    ['Q1 label "A\\"s"', 'Q1 edge Q2'],
  ],
  'KGTK lists': [
    'g.tsv',
    'node1\tlabel\tnode2\nQ1\tP\t"a|b"|\'c|d\'@en|e\\|f\nQ1\tP\tQ2|Q3\n',
    ['Q1 P "a|b"', "Q1 P 'c|d'@en", 'Q1 P e\\|f', 'Q1 P Q2', 'Q1 P Q3'],
  ],
  'SPARQL CSV': [
    'g.csv',
    'o,s,p\r\n"a, b",http://e/x,http://e/p\r\n',
    ['http://e/x http://e/p a, b'],
  ],
  'SPARQL TSV': [
    'g.tsv',
    '?s\t?p\t?o\n<e:x>\t<e:p>\t"a\\tb"@en-US\n_:b\t<e:p>\t7\n',
    ['e:x e:p "a\\tb"@en-us', '_:b e:p "7"^^<http://www.w3.org/2001/XMLSchema#integer>'],
  ],
  'SPARQL TSV, any variables': ['g.tsv', '?a\t?b\t?c\n<e:x>\t<e:p>\t<e:y>\n', ['e:x e:p e:y']],
  'a source that is provenance': [
    'g.csv',
    'source,head,relation,tail\nmap,ash,knows,birch\nmap,birch,knows,cedar\n',
    KNOWS,
  ],
  node_id_start: [
    'g.csv',
    'node_id_start,node_id_end,rel_type,link,sourceID,start_date,end_date\n1,2,edge,x,y,,\n2,3,edge,x,y,,\n',
    CHAIN,
  ],
  x_id: [
    'g.csv',
    'relation,display_relation,x_id,x_name,x_source,y_id,y_name,y_source\nedge,e,1,a,s,2,b,s\nedge,e,2,b,s,3,c,s\n',
    CHAIN,
  ],
  'N-Quads': [
    'g.nq',
    '<e:x> <e:p> <e:y> <e:g> .\n<e:x> <e:p> "a"@zh-Classical _:g .\n<e:x> <e:p> <e:y> .\n',
    ['e:x e:p e:y', 'e:x e:p "a"@zh-classical'],
  ],
  'N-Quads with no name': ['g', '<e:x> <e:p> <e:y> <e:g> .\n', ['e:x e:p e:y']],
  TriG: [
    'g.trig',
    '@prefix : <e:> .\n:g { :x :p :y }\nGRAPH :h { :y :p :z . }\n',
    ['e:x e:p e:y', 'e:y e:p e:z'],
  ],
  'TriG with no name': ['g', '<e:g> {\n<e:x> <e:p> <e:y> .\n}\n', ['e:x e:p e:y']],
  'relative IRIs': [
    'g.ttl',
    '</a> <p> <../a>, <./b>, <//h/a>, <#a>, <?a> .\n@base <http://h/d/e> .\n</a> <p> <../b> .\n',
    [
      ...['../a', './b', '//h/a', '#a', '?a'].map((iri) => `/a p ${iri}`),
      'http://h/a http://h/d/p http://h/b',
    ],
  ],
  'Turtle in a file named .nt': [
    'g.nt',
    '<e:x> <e:p> <e:y> .\n<e:x> <e:p>\n  <e:z>, [] .\n',
    ['e:x e:p e:y', 'e:x e:p e:z', 'e:x e:p _:[1]'],
  ],
  GraphML: [
    'g.xml',
    graphml(
      '<key id="d0" for="edge" attr.name="label"><default>q</default></key><key id="d1" for="node" attr.name="label"/><graph edgedefault="undirected"><node id="a"><data key="d1">A</data></node><edge source="a" target="b&amp;c" directed="true"><data key="d0"><![CDATA[p]]></data></edge><edge source="a" target="d"/></graph>',
    ),
    ['a p b&c', 'a q d', 'd q a'],
  ],
  'GraphML, nested': [
    'g.graphml',
    graphml(
      '<graph edgedefault="directed"><node id="n"><graph edgedefault="undirected"><edge source="1" target="2" label="p"/></graph></node><edge source="2" target="3"/></graph>',
    ),
    ['1 p 2', '2 p 1', '2 edge 3'],
  ],
  'GraphML, with a chosen attribute': [
    'g.graphml',
    graphml(
      '<key id="k" for="edge" attr.name="line"/><graph><edge source="1" target="2" label="p"><data key="k">U2</data></edge></graph>',
    ),
    ['1 U2 2'],
    { columns: ['source', 'line', 'target'] },
  ],
};
