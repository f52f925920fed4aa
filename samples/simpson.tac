TITLE:THE ERROR FUNCTION BY SIMPSON'S RULE:
PROGRAM 1
[ erf X is the area under EXP(-UU) from 0 to X, times 2/SQRT(pi).
  A to H and U to Z are floating variables, and H starts as pi.
  I to T are index variables, which hold whole numbers.
  There is no multiplication sign: 2ID is 2 times I times D. ]
1: TEXT:    X       ERF X:; CRLF
   N = 20; [ pairs of strips ]
   FOR X = 0.25 : 0.25 : 2
      [ A stroke divides by all the rest of its term, here 2N. ]
      D = X/2N
      A = 1 - EXP(-XX)
      FOR I = 1 : 1 : N
         V = 2ID
         U = V - D
         A = A + 4EXP(-UU) + 2EXP(-VV)
      REPEAT
      [ 2:2:3 is two digits, the point, two more, and three blanks. ]
      PRINT (X) 2:2:3
      PRINT (2AD/3SQRT(H)) 1:6:0
      CRLF
   REPEAT
   STOP
START 1/1
