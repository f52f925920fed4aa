TITLE:THE ORBIT OF HALLEY'S COMET:
PROGRAM 1
[ How far is the comet from the Sun, so many years after it was
  nearest? Distances are in radii of the Earth's orbit. A long name
  begins with * if it is floating, or with a point if an index. ]
1: *axis = 17.83; *ecc = 0.967
   *period = *axis SQRT(*axis)
   TEXT:YEAR  DISTANCE  STEPS:; CRLF
   FOR .year = 0 : 5 : 75
      *mean = 2H.year/*period
      -> 1/2 ->; [ the subroutine at label 1 of block 2 ]
      PRINT (.year) 3:0:2
      PRINT (*axis(1 - *ecc COS(E))) 4:2:3
      PRINT (.steps) 3:0:0
      CRLF
   REPEAT
   STOP

PROGRAM 2
[ Newton's method solves Kepler's equation, E - *ecc SIN(E) = *mean.
  Each block has its own labels, but all share the variables. ]
1: E = H; .steps = 0
2: D = (E - *ecc SIN(E) - *mean)/(1 - *ecc COS(E))
   E = E - D
   .steps = .steps + 1
   -> 2 IF MOD(D) > 1&-8; [ 1&-8 is 0.00000001 ]
   RETURN
START 1/1
