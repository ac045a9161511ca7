// A workload: set k is a random graph over the labels a and b, and a query that grows with k.

/** @type {import('lav-rpq/harness').SetGenerator<{ nodes: number, degree: number }>} */
export default function generate(k, random, { nodes, degree }) {
  const node = () => `n${Math.floor(random() * nodes)}`;
  const edge = () => [node(), random() < 0.5 ? 'a' : 'b', node()];
  return { query: `(a|b)*/a{${k}}`, database: Array.from({ length: nodes * degree }, edge) };
}
