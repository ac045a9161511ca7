import { Html, html } from './html.js';

/** Text, markup, or either of them with the value by which it sorts. */
export type HtmlCell = string | Html | { readonly shown: string | Html; readonly order: number };

/** A `Table` whose cells may hold markup. */
export interface RichTable {
  readonly header: readonly string[];
  readonly parts: readonly (readonly (readonly HtmlCell[])[])[];
  readonly textColumns?: readonly number[];
}

/** Text of more characters than this may break anywhere. Shorter names keep their column wide. */
const LONG = 30;

export function tableAsHtml(table: RichTable): Html {
  return tableWith(table, (name) => html`${name}`);
}

/** A table of one part, which sorts by a column when its heading is pressed. */
export function sortableTable(table: RichTable): Html {
  return html`<div class="tall">${tableWith(table, (name) => html`<button type="button">${name}</button>`)}</div>
<script>${SORT}</script>`;
}

const SORT = new Html(`{
  const table = document.currentScript.previousElementSibling.querySelector('table');
  const { compare } = new Intl.Collator('en', { numeric: true });
  const headings = [...table.tHead.rows[0].cells];
  for (const [column, heading] of headings.entries()) {
    heading.onclick = () => {
      const sign = heading.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
      for (const other of headings) other.removeAttribute('aria-sort');
      heading.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
      const rows = [...table.tBodies[0].rows].sort((left, right) => {
        const [a, b] = [left.cells[column], right.cells[column]];
        return sign * (a.dataset.order - b.dataset.order || compare(a.textContent, b.textContent));
      });
      for (const row of rows) table.tBodies[0].append(row);
    };
  }
}`);

function tableWith({ header, parts, textColumns }: RichTable, title: (name: string) => Html): Html {
  const isText = (column: number): boolean => textColumns?.includes(column) ?? false;
  const headings = header.map(
    (name, column) =>
      html`<th scope="col"${isText(column) && html` class="text"`}>${title(name)}</th>`,
  );
  const line = (row: readonly HtmlCell[]): Html =>
    html`<tr>${row.map((cell, column) => cellOf(cell, isText(column)))}</tr>`;
  const bodies = parts.map((rows) => rows.length > 0 && html`<tbody>${rows.map(line)}</tbody>`);
  return html`<div class="scroll"><table><thead><tr>${headings}</tr></thead>${bodies}</table></div>`;
}

function cellOf(cell: HtmlCell, isText: boolean): Html {
  const { shown, order } =
    typeof cell === 'string' || cell instanceof Html ? { shown: cell, order: undefined } : cell;
  const text = typeof shown === 'string' ? shown : shown.markup.replace(/<[^>]*>/g, '');
  const kind = isText && html` class="text${text.length > LONG && ' long'}"`;
  return html`<td${kind}${order !== undefined && html` data-order="${order}"`}>${shown}</td>`;
}
