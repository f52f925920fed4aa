BOXES.  Step through this, and watch the Inspector's Lists picture.
CELLS.  Set the compiler option cells to 12 to see garbage collected.

BUILD.                        P travels along list A, adding elements.
  P = A, CAR P = 'O.
  P = CDR P, CAR P = 'A.
  P = CDR P, CAR P = 'K.
  P = A, TO SAY AND BACK.

SHARE.                        B gets its own head, and A for a tail.
  CAR B = 'S, CDR B = A.
  P = B, TO SAY AND BACK.

BRANCH.                       A CAR may hold a list, not only an atom.
  START LIST P, CAR P = 'X, CAR C = P.

RING.                         The last CDR leads back to the first.
  CAR R = 'H, P = CDR R, CAR P = 'A, CDR P = R.
  N1 = 6.
ROUND, P = CDR P, PRINT CAR P, N1 = N1 - 1, TO ROUND IF N1 > 0.
  FINISH LINE ON PRINT.

WASTE.                        Each new G makes the last one garbage.
  START LIST G, N1 = N1 + 1, TO WASTE IF N1 < 20.
  SNAP R.                     The list dump prints the ring.
  STOP.

SAY.                          Prints the list that P points to.
  PRINT CAR P, TO SAID IF CDR P = NIL.
  P = CDR P, TO SAY.
SAID, FINISH LINE ON PRINT, RETURN.
.
