C     NEWTON'S SQUARE ROOT, PUNCHED WITH EVERY LIBERTY OF FIXED FORM.
      PROGRAM CARDS                                                     CARD0010
      INTE GERK OUNT, IF(2)                                             CARD0020
      REAL*8 D1, ROOT                                                   CARD0030
      DATA D1 /2.D0/
C     THE FIRST ASSIGNS TO DO7K. THE SECOND STARTS A LOOP.
      DO 7 K = 1.3
      DO7K=1,3
         IF(2) = K
         IF (2.EQ.K) PRINT 20, ROOT(D1,
*        A COMMENT MAY STAND BETWEEN THE LINES OF A STATEMENT.
     1      KOUNT), KOUNT
    7 CONTINUE
   20 FORMAT (12H IT'S ABOUT , F8.5, 6H AFTER, I2, ' STEPS')
      END

      DOUBLE PRECISION FUNCTION ROOT(X, STEPS)
      DOUBLE PRECISION X
      INTEGER STEPS
      ROOT = X
      STEPS = 0
      DO WHILE (ABS(ROOT**2 - X) .GT. 1.D-12)
         ROOT = (ROOT + X/ROOT) / 2   ! THE MEAN OF TWO GUESSES
         STEPS = STEPS + 1
      END DO
      END
