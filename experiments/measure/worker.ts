import { measureSet, type SetTask } from './measure-set.js';
import { STEPS } from './steps.js';

export default function work(task: SetTask): Promise<void> {
  return measureSet(task, STEPS);
}
