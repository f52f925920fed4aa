ABOUT.  Merge-sorts lists of digits, making new elements at every level.
KEPT.   The first list, of 30000, stays alive; 1500 lists of 1000 follow.
PRINTS. The sum of each sorted list's digits, weighted by position.
  N1 = 1967, N2 = 30000, TO DEAL AND BACK, K = A.
ROUND, N2 = 1000, TO DEAL AND BACK, TO SORT AND BACK, N2 = 0.
WEIGH, N2 = N2 + 1, CAR D = '+, E = CDR D, CAR E = CAR A, N3 = LIST D.
  N3 = N3 * N2, N8 = N8 + N3, POP UP A, TO WEIGH IF CAR A NE NIL.
  N9 = N9 + 1, TO ROUND IF N9 < 1500.
  LIST A = N8.
SHOW, PRINT CAR A, POP UP A, TO SHOW IF CAR A NE NIL, STOP.

DEAL.   A becomes N2 digits, each 0 or 1, and an empty element.
  START LIST A.
DIGIT, N1 = N1 * 75, N3 = N1 / 65537, N3 = N3 * 65537, N1 = N1 - N3.
  PUSH DOWN A, CAR A = '0, TO DEALT IF N1 < 32768, CAR A = '1.
DEALT, N2 = N2 - 1, TO DIGIT IF N2 > 0.
BACK, RETURN.

SORT, B = CDR A, TO BACK IF CAR B = NIL.
  START LIST B, START LIST C.
HALVE, PUSH DOWN B, CAR B = CAR A, A = CDR A, T = B, B = C, C = T.
  TO HALVE IF CAR A NE NIL.
  SAVE C, A = B, TO SORT AND BACK, RECALL C.
  SAVE A, A = C, TO SORT AND BACK, RECALL B.
  C = A, START LIST A, P = A.
MERGE, TO REST IF CAR B = NIL, TO TAKE IF CAR B = '0, TO TAKE IF CAR C NE '0.
  T = B, B = C, C = T.
TAKE, CAR P = CAR B, P = CDR P, B = CDR B, TO MERGE.
REST, CAR P = CAR C, CDR P = CDR C, RETURN.
.
