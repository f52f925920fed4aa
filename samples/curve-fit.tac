TITLE:A PARABOLA BY LEAST SQUARES:
PROGRAM 1 X[49] Y[49] A[8] B[2] W[4]
[ A ball was thrown up, and its height Y measured at times X. The data
  follow START, and a stroke ends them. Delete them to type your own.
  An array declared as B[2] has the elements B[0], B[1] and B[2]. ]
1: N = 0
2: X[N] = INPUT -> 3 IF /
   Y[N] = INPUT
   N = N + 1
   -> 2 IF N < 50

[ W[J] is the sum of X to the power J, and B[J] of Y times that. ]
3: FOR I = 0 : 1 : N - 1
      Z = 1
      FOR J = 0 : 1 : 4
         W[J] = W[J] + Z
         -> 4 IF J > 2
         B[J] = B[J] + Z Y[I]
4:       Z = Z X[I]
      REPEAT
   REPEAT

[ LIBRARY 2 solves three equations, whose matrix A is held by rows.
  It leaves the answer in B, or jumps to label 5 if there is none. ]
   FOR I = 0 : 1 : 2
      FOR J = 0 : 1 : 2; A[3I + J] = W[I + J]; REPEAT
   REPEAT
   LIBRARY 2 (A[0] : B[0] : 3 : 5)

[ LAYOUT ends each row of three numbers, and the block of 3N. ]
   TEXT: TIME  HEIGHT  FITTED:
   LAYOUT 1 : 3N : 3
   FOR I = 0 : 1 : N - 1
      Z = X[I]
      PRINT (Z) 2:1:2; PRINT (Y[I]) 2:2:2
      PRINT (B[0] + B[1]Z + B[2]ZZ) 2:2
   REPEAT
   LAYOUT 1 : 0 : 0
   TEXT:GRAVITY:; PRINT (-2B[2]) 2:2:0; CRLF
   STOP
5: TEXT:THREE DIFFERENT TIMES ARE NEEDED:; CRLF
   STOP
START 1/1
0.0   1.52
0.4   5.49
0.8   7.98
1.2   8.81
1.6   8.17
2.0   5.86
2.4   2.05
/
