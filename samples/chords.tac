TITLE:THE ROOT OF COS(X) = X BY CHORDS:
PROGRAM 1
[ This program ends in a fault, to show the post-mortem.
  Each step draws a chord through the last two points of the curve,
  (W, F) and (X, G), and moves X to where that crosses the axis.
  Nothing tells it when to stop. Once X is as good as a word can hold,
  the two points are the same, and the chord has no slope.

  The post-mortem prints the single-letter variables that were set,
  so you can see that F = G. To mend it, unbracket the test below. ]
1: W = 0; X = 1; N = 0
   F = COS(W) - W
2: G = COS(X) - X
   [ -> 3 IF MOD(X - W) < 1&-9 ]
   D = G(X - W)/(G - F)
   W = X; F = G
   X = X - D
   N = N + 1
   PRINT (N) 2; PRINT (X) 1:10:0; CRLF
   -> 2
3: TEXT:DONE:; CRLF
   STOP
START 1/1
