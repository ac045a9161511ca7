// The first cases of each property. properties.slow.test.ts runs them all.
import { testConstraints } from './properties/constraints.js';
import { testNarrowing } from './properties/narrowing.js';
import { testTable1 } from './properties/table-1.js';

for (const define of [testTable1, testNarrowing, testConstraints]) define(0.05);
