import { EXAMPLES } from '../examples.js';
import { type Inputs, PARTS, TEXT_FIELDS } from '../messages.js';
import { byId, element } from './dom.js';
import { showPart } from './results.js';
import { Runner } from './runner.js';

const FIELDS = [...TEXT_FIELDS, 'kind'] as const;
/** Work starts once the typing has paused for this long. */
const PAUSE_MS = 150;

const menu = byId<HTMLSelectElement>('example');
let timer: number | undefined;

const runner = new Runner((message) => {
  if ('part' in message) return showPart(message);
  for (const field of TEXT_FIELDS) {
    byId(`${field}-fault`).textContent = message.faults[field] ?? '';
    byId(field).setAttribute('aria-invalid', `${field in message.faults}`);
  }
});

function typed(): Inputs {
  const [query, views, graph, kind] = FIELDS.map((field) => byId<HTMLInputElement>(field).value);
  return { query, views, graph, kind: kind as Inputs['kind'] };
}

function inFragment(): Inputs {
  const given = new URLSearchParams(location.hash.slice(1));
  if (!given.has('query')) return EXAMPLES[0];
  const [query, views, graph] = TEXT_FIELDS.map((field) => given.get(field) ?? '');
  const kind = given.get('kind') === 'viewgraph' ? 'viewgraph' : 'database';
  return { query, views, graph, kind };
}

function fill(inputs: Inputs): void {
  for (const field of FIELDS) byId<HTMLInputElement>(field).value = inputs[field];
  update();
}

function markBusy(): void {
  clearTimeout(timer);
  for (const part of PARTS) byId(part).setAttribute('aria-busy', 'true');
}

function update(): void {
  const inputs = typed();
  const isShown = (example: Inputs): boolean =>
    FIELDS.every((field) => example[field] === inputs[field]);
  menu.value = `${EXAMPLES.findIndex(isShown)}`;
  markBusy();
  runner.run(inputs);
  history.replaceState(null, '', `#${new URLSearchParams({ ...inputs })}`);
}

menu.append(...EXAMPLES.map(({ title }, value) => element('option', { value }, title)));
menu.onchange = (): void => fill(EXAMPLES[Number(menu.value)]);
for (const field of FIELDS) {
  byId(field).oninput = (): void => {
    markBusy();
    timer = window.setTimeout(update, PAUSE_MS);
  };
}
window.onhashchange = (): void => fill(inFragment());
fill(inFragment());
