/**
 * The answer-set program whose answer sets are the databases that satisfy the views. A database is
 * a set of paths `laid(U,L,W)`: word L from named node U to named node W. Those are the canonical
 * databases of Calvanese et al. (Definition 12, Theorem 13). In the closed domain each word is one
 * symbol, which is the guess and check of their section 5.1.
 *
 * The facts that it needs:
 *
 *     junction(N)      a view's path may pass through named node N
 *     wanted(V,X,Y)    automaton V may be asked to join X to Y; needed(V,X,Y) if it must
 *     serves(L,V,P,Q)  word L takes V from state P to Q; final(V,Q) if Q accepts
 *
 * and, on the watched automata, where I and J are 0 for a path's first node and 1 for its last:
 *
 *     step(L,I,P,J,Q)  the effect of L leads from state P on end I to Q on end J
 *     enters(L,J,Q)    a complete view can start inside L and come to end J in Q
 *     stops(L,I,P)     from P on end I, a complete view can accept inside L
 *     start(O,X,S)     runs start on X in state S; O is X, or `none` if no such run may accept
 *     begins(V,S), ends(V,Q), allowed(V,X,Y)   the states and the pairs of complete view V
 */
export const DATABASE_RULES = `
wanted(V,X,Y) :- needed(V,X,Y).
opens(U,L) :- serves(L,V,0,_), wanted(V,U,_).
closes(L,W) :- serves(L,V,_,Q), final(V,Q), wanted(V,_,W).
option(U,L,W) :- serves(L,V,0,Q), final(V,Q), wanted(V,U,W).
option(U,L,W) :- loose(L), opens(U,L), junction(W).
option(U,L,W) :- loose(L), junction(U), closes(L,W).
option(U,L,W) :- loose(L), junction(U), junction(W).

% A word that matches a complete view all by itself can lie only on that view's pairs.
spans(L,V,I,J) :- step(L,I,S,J,Q), begins(V,S), ends(V,Q).
loose(L) :- serves(L,_,_,_), not spans(L,_,0,1), not spans(L,_,1,0).
option(U,L,W) :- spans(L,V,0,1), allowed(V,U,W).
option(U,L,W) :- spans(L,V,1,0), allowed(V,W,U).
barred(U,L,W) :- option(U,L,W), spans(L,V,I,J), not allowed(V,U+I*(W-U),U+J*(W-U)).
{ laid(U,L,W) } :- option(U,L,W), not barred(U,L,W).

% Sound views: each pair is joined.
hop(V,U,P,W,Q) :- laid(U,L,W), serves(L,V,P,Q).
walk(V,X,X,0) :- wanted(V,X,_).
walk(V,X,W,Q) :- walk(V,X,U,P), hop(V,U,P,W,Q).
joined(V,X,Y) :- walk(V,X,Y,Q), final(V,Q), wanted(V,X,Y).
:- needed(V,X,Y), not joined(V,X,Y).

% The runs of the watched automata.
move(U+I*(W-U),P,U+J*(W-U),Q) :- laid(U,L,W), step(L,I,P,J,Q).
run(O,X,S) :- start(O,X,S).
run(none,U+J*(W-U),Q) :- laid(U,L,W), enters(L,J,Q).
run(O,B,Q) :- run(O,A,P), move(A,P,B,Q).

% Complete views: no other pair is joined.
exit(U+I*(W-U),P) :- laid(U,L,W), stops(L,I,P).
:- run(_,A,P), exit(A,P).
:- run(O,Y,Q), ends(V,Q), not allowed(V,O,Y).
`;

/**
 * The query is watched, and accepts in the states `accepts(Q)`. Its answers count if their target
 * is `asked(Y)` and they are not yet `proved(X,Y)`.
 *
 * The last two rules change no consequence. However a sound pair is joined, its path does at least
 * what one of the view's minimal words does: `gap(G,N)` has N of them, and `crosses(G,K,A,P,B,Q)`
 * is a move of the K-th. Without that, the solver has to refute each route through the named nodes.
 */
export const CERTAIN_RULES = `
answer(X,Y) :- run(X,Y,Q), accepts(Q), asked(Y), not proved(X,Y).
1 { chosen(G,0..N-1) } 1 :- gap(G,N).
move(A,P,B,Q) :- chosen(G,K), crosses(G,K,A,P,B,Q).
`;

/** The query is served, as the automaton `query`. */
export const POSSIBLE_RULES = `
answer(X,Y) :- joined(query,X,Y).
`;
