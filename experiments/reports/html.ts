/** Markup that is safe to put in a page as it is. */
export class Html {
  constructor(readonly markup: string) {}
}

type Content = Html | string | number | false | undefined | readonly Content[];

/** A template in which every value is escaped, unless it is `Html` already. */
export function html(parts: TemplateStringsArray, ...values: Content[]): Html {
  return new Html(parts.map((part, index) => part + markupOf(values[index])).join(''));
}

function markupOf(content: Content): string {
  if (content === undefined || content === false) return '';
  if (content instanceof Html) return content.markup;
  if (typeof content === 'object') return content.map(markupOf).join('\n');
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

const STYLE = new Html(`
body { font: 16px/1.5 system-ui, sans-serif; color: #1c2430; background: #fff; margin: 0 auto;
  max-width: 64rem; padding: 1rem 1.25rem 4rem; }
h1 { line-height: 1.2; } h2 { margin-top: 2.5rem; }
p, li { max-width: 50rem; }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; font-size: 0.875rem; font-variant-numeric: tabular-nums; }
th, td { padding: 0.2rem 0.6rem; text-align: right; vertical-align: top; }
th { vertical-align: bottom; }
.text { text-align: left; }
thead, tbody { border-bottom: 1px solid #5c6675; }
tbody tr:nth-child(even) { background: #f3f5f8; }
.claims td { padding: 0.5rem 0.6rem; }
.note { color: #4b5565; font-size: 0.9rem; }
.good { color: #14692e; font-weight: 600; } .bad { color: #a81f1f; font-weight: 600; }
.alert { border-left: 4px solid #a81f1f; background: #fdf3f3; padding: 0.25rem 1rem; }
.charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(28rem, 100%), 1fr));
  gap: 1.5rem; }
svg { max-width: 100%; height: auto; }
pre { background: #f3f5f8; padding: 0.75rem; overflow-x: auto; }
`);

/** A whole page that loads nothing from anywhere. */
export function page(title: string, body: Html): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${title}</h1>
${body}
</body>
</html>
`.markup;
}
