/** The look of every page. The parts that use its classes are in parts.ts and html-table.ts. */
export const STYLE = `
:root { --ink: #1c2430; --soft: #4b5565; --rule: #c9d0da; --wash: #f3f5f8; --link: #005a8f; }
body { font: 16px/1.5 system-ui, sans-serif; color: var(--ink); background: #fff; margin: 0 auto;
  max-width: 66rem; padding: 1.5rem 1rem 4rem; }
.brand { margin: 0; color: var(--link); font-weight: 600; font-size: 0.875rem; }
h1 { margin: 0 0 1rem; line-height: 1.2; font-size: clamp(1.5rem, 5vw, 2rem); }
h2 { margin-top: 2.5rem; padding-bottom: 0.25rem; border-bottom: 1px solid var(--rule);
  font-size: 1.3rem; }
h1, h2, h3, p, li, summary { overflow-wrap: anywhere; }
p, li, figcaption { max-width: 50rem; }
li { margin: 0.3rem 0; }
a, summary { color: var(--link); }
summary { cursor: pointer; }
details { margin: 0.6rem 0; }
code, pre { font: 0.85em/1.4 ui-monospace, monospace; }
pre { background: var(--wash); padding: 0.75rem; overflow-x: auto; }
.note, figcaption { color: var(--soft); font-size: 0.9rem; }
.alert { border-left: 4px solid #a81f1f; background: #fdf3f3; padding: 0.1rem 1rem; margin: 1rem 0; }
.badge { padding: 0.1rem 0.5rem; border-radius: 0.25rem; font-weight: 600; white-space: nowrap; }
.good { color: #14692e; background: #e3f4e8; }
.bad { color: #a81f1f; background: #fbe7e7; }
.neutral { color: var(--soft); background: #e9ecf1; }
.scroll { overflow-x: auto; }
.tall .scroll { max-height: 85vh; }
.tall th { position: sticky; top: 0; background: #fff; box-shadow: 0 1px var(--soft); }
table { border-collapse: collapse; font-size: 0.875rem; font-variant-numeric: tabular-nums;
  margin: 0.5rem 0; }
th, td { padding: 0.25rem 0.6rem; text-align: right; vertical-align: top; }
td { white-space: nowrap; }
th { vertical-align: bottom; }
.text { text-align: left; white-space: normal; }
td.long { min-width: 12rem; max-width: 32rem; overflow-wrap: anywhere; }
td details { margin: 0; }
thead, tbody { border-bottom: 1px solid var(--soft); }
tbody tr:nth-child(even) { background: var(--wash); }
th button { font: inherit; color: inherit; text-align: inherit; background: none; border: 0;
  padding: 0; cursor: pointer; text-decoration: underline dotted; }
th[aria-sort=ascending] button::after { content: " ▲"; }
th[aria-sort=descending] button::after { content: " ▼"; }
figure { margin: 1rem 0; min-width: 0; }
figure svg { display: block; max-width: 100%; min-width: var(--least); height: auto; }
.charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(var(--column), 100%), 1fr));
  gap: 0 1.5rem; }
.card { border: 1px solid var(--rule); border-radius: 0.4rem; padding: 0.75rem 1rem;
  margin: 0.75rem 0; }
.card h3 { display: flex; flex-wrap: wrap; gap: 0.25rem 1rem; justify-content: space-between;
  margin: 0 0 0.5rem; font-size: 1rem; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 0.15rem 1rem; margin: 0; }
dt { color: var(--soft); } dd { margin: 0; }
`;
