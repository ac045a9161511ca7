/**
 * The answer-set program whose answer sets are databases that satisfy the views. A database is a
 * set of paths `laid(U,L,W)`: word L from named node U to named node W. Those are the canonical
 * databases of Calvanese et al. (Definition 12, Theorem 13). In the closed domain each word is one
 * symbol, which is the guess and check of their section 5.1.
 *
 * The facts that it needs:
 *
 *     option(U,L,W)    word L may be laid from U to W
 *     wanted(V,X,Y)    automaton V may be asked to join X to Y; must(V) if it has to join them all
 *     serves(L,V,P,Q)  word L takes V from state P to Q; final(V,Q) if Q accepts
 *     live(V,X,W,Q)    a path of V from X may come to W in state Q
 *
 * and, on the watched automata, where I and J are 0 for a path's first node and 1 for its last:
 *
 *     step(L,I,P,J,Q)  the effect of L leads from state P on end I to Q on end J
 *     enters(L,J,Q)    a complete view can start inside L and come to end J in Q
 *     stops(L,I,P)     from P on end I, a complete view can accept inside L
 *     start(O,X,S)     runs start on X in state S; O is X, or `none` if no such run may accept
 *     ends(V,Q), allowed(V,X,Y)   the accepting states and the pairs of complete view V
 *     premise(V,Q)     Q accepts the left side of the constraint whose right side is V
 */
export const DATABASE_RULES = `
{ laid(U,L,W) } :- option(U,L,W).

% Sound views: each pair is joined.
hop(V,U,P,W,Q) :- laid(U,L,W), serves(L,V,P,Q).
walk(V,X,X,0) :- wanted(V,X,_).
walk(V,X,W,Q) :- walk(V,X,U,P), hop(V,U,P,W,Q), live(V,X,W,Q).
joined(V,X,Y) :- walk(V,X,Y,Q), final(V,Q), wanted(V,X,Y).
:- must(V), wanted(V,X,Y), not joined(V,X,Y).

% The runs of the watched automata. One that has broken a view need not be followed further.
move(U+I*(W-U),P,U+J*(W-U),Q) :- laid(U,L,W), step(L,I,P,J,Q).
run(O,X,S) :- start(O,X,S).
run(none,U+J*(W-U),Q) :- laid(U,L,W), enters(L,J,Q).
run(O,B,Q) :- run(O,A,P), move(A,P,B,Q), not ends(_,P).
run(O,B,Q) :- run(O,A,P), ends(V,P), allowed(V,O,A), move(A,P,B,Q).

% Complete views: no other pair is joined.
exit(U+I*(W-U),P) :- laid(U,L,W), stops(L,I,P).
:- run(_,A,P), exit(A,P).
:- run(O,Y,Q), ends(V,Q), not allowed(V,O,Y).

% Path constraints.
:- run(X,Y,Q), premise(V,Q), not joined(V,X,Y).
`;

/**
 * The query is watched. It starts in state 0 and accepts in the states `accepts(Q)`. From a source X
 * it is followed only on the nodes `area(X,N)`, among which the targets `open(X,Y)` are in question.
 * An `answer` is then one for sure, while a target that is no `candidate` is none for sure.
 *
 * The last two rules change no consequence. However a sound pair is joined, its path does at least
 * what one of the view's minimal words does: `gap(G,N)` has N of them, and `crosses(G,K,A,P,B,Q)`
 * is a move of the K-th. Without that, the solver has to refute each route through the named nodes.
 */
export const CERTAIN_RULES = `
reach(X,X,0) :- area(X,X).
reach(X,B,Q) :- reach(X,A,P), move(A,P,B,Q), area(X,B).
escapes(X) :- reach(X,A,P), move(A,P,B,_), not area(X,B).
answer(X,Y) :- reach(X,Y,Q), accepts(Q), open(X,Y).
candidate(X,Y) :- answer(X,Y).
candidate(X,Y) :- escapes(X), open(X,Y).
1 { chosen(G,0..N-1) } 1 :- gap(G,N).
move(A,P,B,Q) :- chosen(G,K), crosses(G,K,A,P,B,Q).
`;
