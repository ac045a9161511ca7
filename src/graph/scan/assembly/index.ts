// The scanner: turns a block of lines into edges of packed names, and makes no strings. Each line
// gives one edge, or is listed as left to the careful reader.

import {
  BLOCK,
  LABELS,
  LEFT_LINES,
  LENGTHS,
  MOST_EDGES,
  MOST_NAME_BYTES,
  NODES,
  WORDS,
} from '../layout';
import { byteAt, endOfLine, LEAVE, LINE_FEED, RETURN } from './bytes';
import { hashNames, rewind, top } from './names';
import { scanStatement } from './statement';
import { scanRow, scanShortRow } from './table';

export { planStatements } from './statement';
export { planTable } from './table';

export function scan(length: usize, isTable: bool, hasLabels: bool): void {
  const end = <usize>BLOCK + length;
  store<u8>(end, LINE_FEED);
  rewind(WORDS);
  let nodes: usize = NODES;
  let labels: usize = LABELS;
  let left: usize = LEFT_LINES;
  for (let at: usize = BLOCK, line = 0; at < end; line++) {
    const names = top;
    let stop = LEAVE;
    if (nodes < <usize>(NODES + 24 * MOST_EDGES) && names < <usize>(WORDS + MOST_NAME_BYTES)) {
      stop = isTable
        ? inline.always(scanShortRow(at, nodes, labels))
        : scanStatement(at, nodes, labels);
      if (isTable && stop === LEAVE) stop = inline.always(scanRow(at, nodes, labels));
    }
    if (stop !== LEAVE) {
      nodes += 24;
      if (hasLabels) labels += 12;
    } else {
      rewind(names);
      store<u32>(left, line);
      store<u32>(left, at - BLOCK, 4);
      left += 8;
      stop = endOfLine(at);
    }
    at = stop + (byteAt(stop) === RETURN && byteAt(stop + 1) === LINE_FEED ? 2 : 1);
  }
  hashNames(NODES, nodes);
  hashNames(LABELS, labels);
  store<u32>(LENGTHS, (nodes - NODES) >> 2);
  store<u32>(LENGTHS, (labels - LABELS) >> 2, 4);
  store<u32>(LENGTHS, (left - LEFT_LINES) >> 2, 8);
  store<u32>(LENGTHS, (top - WORDS) >> 2, 12);
}
