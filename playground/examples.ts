import type { Inputs } from './messages.js';

export interface Example extends Inputs {
  readonly title: string;
}

/** Queries and views from the papers. The small graphs are our own. */
export const EXAMPLES: readonly Example[] = [
  {
    title: 'Flights, as in the tutorial',
    query: 'AC+/LH',
    views: 'v1 = AC/AC\nv2 = LH',
    kind: 'database',
    graph: `Victoria AC Vancouver
Vancouver AC Toronto
Toronto AC Montreal
Toronto LH Frankfurt
Montreal LH Munich
Frankfurt LH Rome
Munich AZ Rome`,
  },
  {
    title: 'Tamashiro, Thomo and Venkatesh: Example 4',
    query: '(R/S*){2}|S+',
    views: 'v1 = R/S*\nv2 = S*/R\nv3 = S+',
    kind: 'viewgraph',
    graph: 'a v1 b\nb v2 c\nc v3 d\nb v3 e\ne v1 d',
  },
  {
    title: 'Calvanese, De Giacomo, Lenzerini and Vardi: an exact rewriting',
    query: 'a/(b/a|c)*',
    views: 'e1 = a\ne2 = a/c*/b\ne3 = c',
    kind: 'database',
    graph: '1 a 2\n2 c 3\n3 b 4\n4 a 5\n5 c 6',
  },
  {
    title: 'Grahne and Thomo: a view with a star',
    query: 'R*/S',
    views: 'v1 = R*\nv2 = S',
    kind: 'viewgraph',
    graph: 'a v1 b\nb v1 c\nc v2 d\nb v2 e',
  },
  {
    title: 'Inverse steps: a view walked backwards',
    query: 'b/^a',
    views: 'v = a/^b',
    kind: 'database',
    graph: 'Ann a paper\nBob b paper\nCy b paper',
  },
  {
    title: 'A blow-up: C has over a billion states, yet the answers come',
    query: '(a|b)*/(c/((a|b|c){0,28}|(a|b|c){30,}))?',
    views: 'v1 = a|c\nv2 = b',
    kind: 'viewgraph',
    graph: '1 v1 2\n2 v2 3\n3 v1 1',
  },
];
