PROGRAM 1 A[22499] B[22499] C[22499]
[ Multiplies two matrices of order N eight times, and prints the trace of the product. ]
1: N = 150
   FOR I = 0:1:N-1; FOR J = 0:1:N-1
      A[NI + J] = (I + J)/4
      B[NI + J] = I - J + 0.5
   REPEAT; REPEAT
   FOR R = 1:1:8
      FOR I = 0:1:N-1; FOR J = 0:1:N-1
         X = 0
         FOR K = 0:1:N-1
            X = X + A[NI + K] B[NK + J]
         REPEAT
         C[NI + J] = X
      REPEAT; REPEAT
   REPEAT
   X = 0
   FOR I = 0:1:N-1; X = X + C[NI + I]; REPEAT
   PRINT (X) 9:3
   STOP
START 1/1
