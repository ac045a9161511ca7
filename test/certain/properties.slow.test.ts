import { testConstraints } from './properties/constraints.js';
import { testNarrowing } from './properties/narrowing.js';
import { testTable1 } from './properties/table-1.js';

for (const define of [testTable1, testNarrowing, testConstraints]) define(1);
