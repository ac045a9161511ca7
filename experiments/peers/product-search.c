// A breadth-first search of automaton x graph on SuiteSparse:GraphBLAS, on one thread.
// graphblas.ts starts it and writes its input, all as numbers:
//
//   NODES LABELS, then for each label EDGES and that many SOURCE TARGET
//   then for each query: STATES START END LISTS, a 0 or 1 for each state that says if it accepts,
//   MOVES, and that many FROM LABEL BACKWARD TO
//
// START and END are -1 if free, and END is -2 for pairs (x, x). For each query it prints its pairs
// if LISTS is 1, and then "done COUNT SECONDS". The time leaves the printing out.
#include <GraphBLAS.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define CHECK(call) \
  if ((call) != GrB_SUCCESS) fprintf(stderr, "failed: %s\n", #call), exit(1)

enum { FREE = -1, SAME = -2 };
// Sources searched from at once, each a row. More would be no faster, and can fill the memory.
enum { BLOCK = 1024 };

typedef struct { long from, label, backward, to; } Move;
typedef struct { long states, start, end, lists, moveCount, *accepts; Move *moves; } Query;
// The (source, node) that have been in one state of the automaton: ever, last round, this round.
typedef struct { GrB_Matrix seen, frontier, next; } State;

static GrB_Index nodes;
static GrB_Matrix (*edges)[2];  // by label, forwards and backwards
static double printingSeconds;

static long number(void) {
  long value;
  if (scanf("%ld", &value) != 1) exit(0);
  return value;
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

static GrB_Matrix matrix(GrB_Index rows) {
  GrB_Matrix made;
  CHECK(GrB_Matrix_new(&made, GrB_BOOL, rows, nodes));
  return made;
}

static GrB_Index sizeOf(GrB_Matrix set) {
  GrB_Index size;
  CHECK(GrB_Matrix_nvals(&size, set));
  return size;
}

static void addTo(GrB_Matrix set, GrB_Matrix more, GrB_Index rows) {
  CHECK(GrB_Matrix_assign_BOOL(set, more, NULL, true, GrB_ALL, rows, GrB_ALL, nodes, GrB_DESC_S));
}

static void readGraph(void) {
  nodes = number();
  if (nodes == 0) nodes = 1;
  long labels = number();
  edges = calloc(labels + 1, sizeof *edges);
  GrB_Scalar yes;
  CHECK(GrB_Scalar_new(&yes, GrB_BOOL));
  CHECK(GrB_Scalar_setElement_BOOL(yes, true));
  for (long label = 0; label < labels; label++) {
    long count = number();
    GrB_Index *ends[2] = {calloc(count + 1, sizeof(GrB_Index)), calloc(count + 1, sizeof(GrB_Index))};
    for (long at = 0; at < 2 * count; at++) ends[at % 2][at / 2] = number();
    for (int way = 0; way < 2; way++) {
      edges[label][way] = matrix(nodes);
      CHECK(GxB_Matrix_build_Scalar(edges[label][way], ends[way], ends[1 - way], yes, count));
      CHECK(GxB_Matrix_Option_set(edges[label][way], GxB_SPARSITY_CONTROL, GxB_SPARSE));
      CHECK(GrB_Matrix_wait(edges[label][way], GrB_MATERIALIZE));
    }
    free(ends[0]), free(ends[1]);
  }
}

// What the sources from `first` on reach in an accepting state, a row for each.
static GrB_Matrix search(const Query *query, GrB_Index first, GrB_Index rows) {
  State *states = calloc(query->states, sizeof(State));
  for (long at = 0; at < query->states; at++) states[at] = (State){matrix(rows), matrix(rows), matrix(rows)};
  for (GrB_Index row = 0; row < rows; row++) {
    CHECK(GrB_Matrix_setElement_BOOL(states[0].frontier, true, row, first + row));
  }
  addTo(states[0].seen, states[0].frontier, rows);
  for (bool moving = true; moving;) {
    for (Move *move = query->moves; move < query->moves + query->moveCount; move++) {
      State *from = &states[move->from], *to = &states[move->to];
      if (sizeOf(from->frontier) == 0) continue;
      CHECK(GrB_mxm(to->next, to->seen, sizeOf(to->next) ? GxB_ANY_BOOL : NULL, GxB_ANY_PAIR_BOOL,
                    from->frontier, edges[move->label][move->backward], GrB_DESC_RSC));
    }
    moving = false;
    for (State *state = states; state < states + query->states; state++) {
      *state = (State){state->seen, state->next, state->frontier};
      if (sizeOf(state->next) > 0) CHECK(GrB_Matrix_clear(state->next));
      if (sizeOf(state->frontier) == 0) continue;
      addTo(state->seen, state->frontier, rows);
      moving = true;
    }
  }
  GrB_Matrix found = NULL;
  for (long at = 0; at < query->states; at++) {
    if (query->accepts[at] && found) addTo(found, states[at].seen, rows);
    else if (query->accepts[at]) found = states[at].seen, states[at].seen = NULL;
    GrB_Matrix_free(&states[at].seen);
    GrB_Matrix_free(&states[at].frontier);
    GrB_Matrix_free(&states[at].next);
  }
  free(states);
  return found ? found : matrix(rows);
}

// Counts, and prints if asked to, the pairs of a block that end where the query wants.
static GrB_Index report(const Query *query, GrB_Matrix found, GrB_Index first) {
  GrB_Index size = sizeOf(found), kept = 0;
  if (!query->lists && query->end == FREE) return size;
  GrB_Index *rows = calloc(size + 1, sizeof(GrB_Index)), *targets = calloc(size + 1, sizeof(GrB_Index));
  CHECK(GrB_Matrix_extractTuples_BOOL(rows, targets, NULL, &size, found));
  double start = now();
  for (GrB_Index at = 0; at < size; at++) {
    long source = first + rows[at], target = targets[at];
    if (query->end != FREE && target != (query->end == SAME ? source : query->end)) continue;
    kept++;
    if (query->lists) printf("%ld %ld\n", source, target);
  }
  if (query->lists) printingSeconds += now() - start;
  free(rows), free(targets);
  return kept;
}

static void answerNext(void) {
  Query query;
  query.states = number(), query.start = number(), query.end = number(), query.lists = number();
  query.accepts = calloc(query.states, sizeof(long));
  for (long at = 0; at < query.states; at++) query.accepts[at] = number();
  query.moveCount = number();
  query.moves = calloc(query.moveCount + 1, sizeof(Move));
  for (Move *move = query.moves; move < query.moves + query.moveCount; move++) {
    move->from = number(), move->label = number(), move->backward = number(), move->to = number();
  }
  printingSeconds = 0;
  double start = now();
  GrB_Index count = 0, last = query.start == FREE ? nodes : (GrB_Index)query.start + 1;
  for (GrB_Index first = query.start == FREE ? 0 : query.start; first < last; first += BLOCK) {
    GrB_Matrix found = search(&query, first, last - first < BLOCK ? last - first : BLOCK);
    count += report(&query, found, first);
    GrB_Matrix_free(&found);
  }
  printf("done %lu %.9f\n", (unsigned long)count, now() - start - printingSeconds);
  free(query.accepts), free(query.moves);
}

int main(void) {
  CHECK(GrB_init(GrB_NONBLOCKING));
  CHECK(GxB_Global_Option_set(GxB_GLOBAL_NTHREADS, 1));
  readGraph();
  for (puts("ready");; answerNext()) fflush(stdout);
}
