# The experiment of Tamashiro, Thomo and Venkatesh (2007), section 6, and the default of every
# setting. A file given to --config need hold only the settings that it changes.
# The paper gives no generator settings: these are calibrated to its published sizes.

seed: 1 # a number or text; set K depends only on the seed, K and the settings above `harness`
sets: 50

# Two more keys, `workload` and `methods`, run other sets and other methods: see docs/own-method.md.

# Figure 5. `share` is a type's part of the database's nodes. Giving a DataGuide replaces this one.
dataGuide:
  A: { share: 0.02, edges: { software: B, book: D } }
  B: { share: 0.35, edges: { software: B, company: C } }
  C: { share: 0.13, edges: { recommends: D } }
  D: { share: 0.30, edges: { covers: B, author: E } }
  E: { share: 0.20, edges: { wrote: D } }

# A view is a right-linear grammar whose rules are random partial derivations.
views:
  count: 40
  minRules: 8
  maxRules: 14
  minSteps: 1 # DataGuide edges in one rule
  maxSteps: 3
  endProbability: 0.2 # that a rule ends in a label and not in a non-terminal
  epsilonProbability: 0.2 # that a non-terminal has an ε rule
  inverseProbability: 0 # that a step goes against its DataGuide edge

# A query is a random expression over the view names, with their definitions put in.
query:
  minLength: 3 # names and operators
  maxLength: 10
  starProbability: 0.2
  unionProbability: 0.5 # that a binary operator is | and not /
  inverseProbability: 0 # that a name is inverted

# A number n replaces the random views and query by a family whose C has 2^n live states.
# Its labels are a, b and c, so give it a DataGuide over those.
exponential: null

database:
  edgeProbability: 0.38 # that a node has each edge of its type
  nodesPerViewgraphNode: 1.35 # its size at first; it is drawn larger if the viewgraph falls short

viewgraph:
  nodes: 10000 # it has more than this many
  emptyWord: false # keep the pairs that only the empty word gives

harness:
  timeoutSeconds: 30 # for building C once, plain or minimal, and for one answer of a method
  baselineTimeoutSeconds: 5 # the same for each of the three slow ways to B
  otherTimeoutSeconds: 300 # the same for every other step
  memoryMiB: 1024 # for a step's automata and products, or a method; the paper's machine had 1 GB
  cBudget: 8400 # a larger C is N/P in Figure 6, as four hours made it in 2007; null for no budget
  warmupSeconds: 0.01 # each step runs untimed at least once, and this long; ten times in a new worker
  samples: 7 # timed runs of each step, or as few as 3 if more would pass samplingSeconds
  samplingSeconds: 0.2
  singleSampleSeconds: 2 # a first run this long is the step's one sample
  timeOnce: [generate] # steps whose first run is always their one sample
  # Steps to leave out, from: bByPairs (which takes bByProducts and bBySharedProduct with it), c,
  # cMinimal, evalC, evalTrimmedC, evalB, auto, certain.
  skip: [certain]
