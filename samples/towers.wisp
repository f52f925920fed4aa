TOWERS. The Tower of Hanoi. Type the number of discs, one digit.
PINS.   Lists A, B and C are stacks of discs, with the top disc first.
ROLES.  F, T and V point to the atoms of the pins: from, to and via.

  CAR D = '+, E = CDR D, CAR E = INPUT, N1 = LIST D.
  N2 = N1.
STACK, TO PLAY IF N2 = 0.     Pile the discs on A, the largest first.
  LIST D = N2, D = CDR D, PUSH DOWN A, CAR A = CAR D.
  N2 = N2 - 1, TO STACK.
PLAY, F = 'A, T = 'C, V = 'B, TO TOWER AND BACK, STOP.

TOWER.                        Moves N1 discs from F to T.
  TO DONE IF N1 = 0.
  N1 = N1 - 1.
  X = T, T = V, V = X, TO TOWER AND BACK, X = T, T = V, V = X.
  TO DISC AND BACK.
  X = F, F = V, V = X, TO TOWER AND BACK, X = F, F = V, V = X.
  N1 = N1 + 1.
DONE, RETURN.

DISC.                         Moves one disc, and says so.
  X = CDR F, E = CDR T.       An atom's CDR is the list that it names.
  PUSH DOWN E, CAR E = CAR X, POP UP X.
  PRINT CAR E, PRINT ':, PRINT ' .
  CAR D = F, PRINT CAR D, PRINT '>, CAR D = T, PRINT CAR D.
  FINISH LINE ON PRINT, RETURN.
.
