// Makes one run. It has a process of its own, as a user's has, since that is a source of bias.
import { runExperiment } from '../../run.js';

const { config, out, workerFile } = JSON.parse(process.argv[2]);
await runExperiment({ config }, { out, workerFile });
