import fc from 'fast-check';

// Fixed, so that a failure repeats. Set PROPERTY_SEED to explore other cases.
fc.configureGlobal({ seed: Number(process.env.PROPERTY_SEED ?? 2007), numRuns: 200 });

// Node reads these certificates at every start, which can double it. No test uses a network.
delete process.env.NODE_EXTRA_CA_CERTS;
