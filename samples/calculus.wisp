ABOUT.  Differentiates with respect to X. Type a formula on each line.
TRY.    X*X+3*X or (X+A)*(X+B), with a period after it.
FORM.   A formula is an atom, or a list: operator, formula, formula.
RESULT. Every routine takes its formula in E, and leaves one there.

LINE, TO SCAN AND BACK, TO SUM AND BACK.
  TO WRONG IF CAR I NE '..
  TO DERIVE AND BACK, TO WRITE AND BACK.
AGAIN, FINISH LINE ON PRINT, NEXT LINE ON INPUT, TO LINE.
WRONG, TO QUERY IF NO RETURN, LEVEL DOWN, TO WRONG.
QUERY, PRINT '?, TO AGAIN.

SCAN, CAR I = INPUT, TO SCAN IF CAR I = ' .
BACK, RETURN.

SUM.                          A sum is terms joined by +.
  TO TERM AND BACK.
TERMS, TO BACK IF CAR I NE '+.
  SAVE E, TO SCAN AND BACK, TO TERM AND BACK.
  RECALL L, TO PLUS AND BACK, TO TERMS.
TERM.                         A term is factors joined by *.
  TO FACTOR AND BACK.
FACTORS, TO BACK IF CAR I NE '*.
  SAVE E, TO SCAN AND BACK, TO FACTOR AND BACK.
  RECALL L, TO TIMES AND BACK, TO FACTORS.
FACTOR.                       One character, or a sum in brackets.
  TO INNER IF CAR I = '(.
  TO WRONG IF CAR I = '+, TO WRONG IF CAR I = '*.
  TO WRONG IF CAR I = '), TO WRONG IF CAR I = '..
  E = CAR I, TO SCAN.
INNER, TO SCAN AND BACK, TO SUM AND BACK.
  TO SCAN IF CAR I = '), TO WRONG.

PLUS.                         E becomes L + E, without any needless 0.
  TO BACK IF L = '0, TO LEFT IF E = '0.
  O = '+, TO JOIN.
TIMES.                        E becomes L * E, less any 0 or 1.
  TO BACK IF L = '1, TO BACK IF E = '0.
  TO LEFT IF E = '1, TO LEFT IF L = '0.
  O = '*.
JOIN, START LIST P, CAR P = E, PUSH DOWN P, CAR P = L.
  PUSH DOWN P, CAR P = O, E = P, RETURN.
LEFT, E = L, RETURN.

SPLIT.                        U and V become the two operands of E.
  P = CDR E, U = CAR P, P = CDR P, V = CAR P, RETURN.

DERIVE, TO RULES IF E NE ATOM.
  TO ONE IF E = 'X, E = '0, RETURN.
ONE, E = '1, RETURN.
RULES, SAVE E, TO SPLIT AND BACK, SAVE V.
  E = U, TO DERIVE AND BACK, RECALL V, SAVE E.
  E = V, TO DERIVE AND BACK, D = E.
  RECALL L, RECALL E.         L is the derivative of U, and D of V.
  TO PRODUCT IF CAR E = '*.
  E = D, TO PLUS.
PRODUCT, TO SPLIT AND BACK.   The result will share U and V.
  E = V, TO TIMES AND BACK, SAVE E.
  L = U, E = D, TO TIMES AND BACK.
  RECALL L, TO PLUS.

WRITE, TO BOTH IF E NE ATOM.
  CAR W = E, PRINT CAR W, RETURN.
BOTH, TO SPLIT AND BACK, O = CAR E, SAVE V, SAVE O.
  E = U, TO PART AND BACK.
  RECALL O, CAR W = O, PRINT CAR W, RECALL E.
PART.                         Only a sum in a product needs brackets.
  TO WRITE IF O = '+, TO WRITE IF E = ATOM, TO WRITE IF CAR E = '*.
  PRINT '(, TO WRITE AND BACK, PRINT '), RETURN.
.
