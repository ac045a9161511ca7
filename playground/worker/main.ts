import type { Inputs } from '../messages.js';
import { work } from './work.js';

self.onmessage = ({ data }: MessageEvent<Inputs>): void => {
  for (const message of work(data)) self.postMessage(message);
};
