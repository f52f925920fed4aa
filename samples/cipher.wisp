CIPHER. Type a clear alphabet, a cipher alphabet, and then some text.
TRY.    ABCDEFGHIJKLMNOPQRSTUVWXYZ, then ZYXWVUTSRQPONMLKJIHGFEDCBA.
ENDING. A line that begins with / ends the run.
METHOD. Every atom names a list, so a letter's list holds its cipher.
NAMES.  The program's lists are given codes that no character has.

DEFINE LISTS.
  CLEAR, 61, NEXT, 62, LETTER, 63.
.
  NEXT = CLEAR.
LEARN.                        Keep the clear alphabet, up to a blank.
  CAR NEXT = INPUT, TO KEYS IF CAR NEXT = ' .
  NEXT = CDR NEXT, TO LEARN.

KEYS, NEXT LINE ON INPUT.
KEY, TO LINE IF CAR CLEAR = ' .
  LETTER = CAR CLEAR.         Point to the letter's base register,
  LETTER = CDR LETTER.        and so to the first element of its list.
  CAR LETTER = INPUT, CLEAR = CDR CLEAR, TO KEY.

LINE, NEXT LINE ON INPUT, N1 = 80.
  CAR NEXT = INPUT, TO DONE IF CAR NEXT = '/.
COLUMN, LETTER = CAR NEXT, LETTER = CDR LETTER.
  TO PUT IF CAR LETTER NE NIL.
  LETTER = NEXT.              With no cipher, it stands for itself.
PUT, PRINT CAR LETTER, N1 = N1 - 1, TO FULL IF N1 = 0.
  CAR NEXT = INPUT, TO COLUMN.
FULL, FINISH LINE ON PRINT, TO LINE.

DONE, STOP.
.
