import type {
  Answer,
  AnswersResult,
  AutomatonResult,
  Message,
  Part,
  RewritingResult,
} from '../messages.js';
import { byId, counted, element } from './dom.js';
import { draw } from './draw.js';

/** Fills the box of one part of the result. */
export function showPart(message: Extract<Message, { part: Part }>): void {
  let content: Node[];
  if ('failure' in message) content = [element('p', { class: 'failure' }, message.failure)];
  else if (message.part === 'rewriting') content = rewriting(message.result);
  else if (message.part === 'answers') content = answers(message.result);
  else content = automaton(message.part, message.result);
  const box = byId(message.part);
  box.replaceChildren(...content);
  box.setAttribute('aria-busy', 'false');
}

/** It can take the focus, so that a keyboard can scroll it. */
function frame(...content: Node[]): HTMLElement {
  return element('div', { class: 'drawing', tabindex: 0 }, ...content);
}

function automaton(part: Part, { states, deadStates, drawing }: AutomatonResult): Node[] {
  const dead = deadStates > 0 ? `, ${deadStates.toLocaleString('en-US')} of them dead` : '';
  const sizes = `${counted(states, 'state')}${dead}.${drawing ? '' : ' It is too large to draw.'}`;
  const caption = element('p', { class: 'note' }, sizes);
  if (!drawing) return [caption];
  return [frame(draw(drawing, `tip-${part}`, `Automaton ${part.toUpperCase()}`)), caption];
}

function rewriting({ expression, missed }: RewritingResult): Node[] {
  const text =
    expression === null
      ? element('p', {}, 'The rewriting is empty: no path of views answers the query.')
      : element('p', { class: 'expression' }, element('code', {}, expression));
  const [tone, verdict] = missed ? ['bad', 'Not exact.'] : ['good', 'Exact.'];
  const word = missed?.length ? element('code', {}, missed.join('/')) : 'the empty word';
  const reason = missed ? [' It misses ', word, '.'] : [' It covers every word of the query.'];
  return [text, element('p', {}, element('span', { class: tone }, verdict), ...reason)];
}

function answers(result: AnswersResult): Node[] {
  const { listed, drawing, viewEdges, unknownViews } = result;
  const picture = frame();
  const prompt = listed.length > 0 ? 'Choose an answer to see its path.' : '';
  const route = element('p', { id: 'route', 'aria-live': 'polite' }, prompt);
  const redraw = (chosen?: Answer): void => {
    if (drawing) picture.replaceChildren(draw(drawing, 'tip-graph', 'The viewgraph', chosen));
  };
  const buttons = listed.map((answer) => {
    const name = `${answer.source} → ${answer.target}`;
    const button = element('button', { type: 'button', 'aria-pressed': 'false' }, name);
    button.onclick = (): void => {
      for (const other of buttons) other.setAttribute('aria-pressed', `${other === button}`);
      route.textContent = routeOf(answer);
      redraw(answer);
    };
    return button;
  });
  redraw();
  const notes = [
    `The viewgraph has ${counted(viewEdges, 'edge')}${drawing ? '' : ', and is too large to draw'}.`,
    ...unknownViews.map((name) => `No view is named ${name}, so its edges are not used.`),
  ];
  return [
    element('p', {}, summaryOf(result)),
    element('div', { class: 'pairs' }, ...buttons),
    route,
    ...(drawing && viewEdges > 0 ? [picture] : []),
    element('p', { class: 'note' }, notes.join(' ')),
  ];
}

function summaryOf({ count, listed, onDatabase }: AnswersResult): string {
  const some = listed.length < count ? ` The first ${listed.length} are listed.` : '';
  const all = onDatabase === undefined ? '' : ` The database itself gives ${onDatabase}.`;
  return `The views give ${counted(count, 'answer')}.${all}${some}`;
}

function routeOf({ source, path }: Answer): string {
  if (path.length === 0) return `${source} is paired with itself by the empty word.`;
  const steps = path.map(({ label, inverse, node }) =>
    inverse ? ` ←${label}— ${node}` : ` —${label}→ ${node}`,
  );
  return source + steps.join('');
}
