C     Start a trial.  A refusal has no values, and no TAIL to its key.
      SUBROUTINE WBEGIN(KEY, TAIL, N)
      CHARACTER*(*) KEY, TAIL
      INTEGER N
      DOUBLE PRECISION EXACT, TOTAL
      INTEGER NUMBER, LAST, PLACE, NEXT, WEIGHT
      COMMON /WSUMS/ EXACT, TOTAL, NUMBER, LAST, PLACE, NEXT, WEIGHT
      SAVE /WSUMS/
      NUMBER = NUMBER + 1
      LAST = N
      PLACE = 0
      NEXT = 1
      WEIGHT = 1
      EXACT = 0D0
      TOTAL = 0D0
      IF (N .EQ. 0) WRITE (*, 10) NUMBER, N, KEY
      IF (N .NE. 0) WRITE (*, 10) NUMBER, N, KEY, TAIL
   10 FORMAT (' @WT', 2I6, ' ', 2A)
      END
C     Print an error code: of a refusal (E), a seeding (S) or else (F).
      SUBROUTINE WCODE(LETTER, CODE, LEVEL)
      CHARACTER LETTER
      INTEGER CODE, LEVEL
      DOUBLE PRECISION EXACT, TOTAL
      INTEGER NUMBER, LAST, PLACE, NEXT, WEIGHT
      COMMON /WSUMS/ EXACT, TOTAL, NUMBER, LAST, PLACE, NEXT, WEIGHT
      SAVE /WSUMS/
      WRITE (*, 10) LETTER, NUMBER, CODE, LEVEL
   10 FORMAT (' @W', A, I6, 2I12)
      END
C     Whether IFAIL tells of a failure, which is then printed.
      LOGICAL FUNCTION WFAIL(LETTER, IFAIL)
      CHARACTER LETTER
      INTEGER IFAIL
      WFAIL = IFAIL .NE. 0
      IF (IFAIL .NE. 0) CALL WCODE(LETTER, IFAIL, 0)
      END
C     Write a positive X as F * 2**POWER, where 0.5 <= F < 1.
      SUBROUTINE WSPLIT(X, F, POWER)
      DOUBLE PRECISION X, F
      INTEGER POWER
      F = X
      POWER = 0
   10 IF (F .GE. 1D0) THEN
         F = F*0.5D0
         POWER = POWER + 1
         GO TO 10
      END IF
   20 IF (F .LT. 0.5D0 .AND. F .GT. 0D0) THEN
         F = F*2D0
         POWER = POWER - 1
         GO TO 20
      END IF
      END
C     Add a value to both checksums, and print it at a checkpoint.
      SUBROUTINE WPUT(X)
      DOUBLE PRECISION X
      DOUBLE PRECISION EXACT, TOTAL
      INTEGER NUMBER, LAST, PLACE, NEXT, WEIGHT
      COMMON /WSUMS/ EXACT, TOTAL, NUMBER, LAST, PLACE, NEXT, WEIGHT
      SAVE /WSUMS/
      DOUBLE PRECISION PRIME, F, HIGH, CODE
      INTEGER POWER
      PARAMETER (PRIME = {modulus}D0)
      PLACE = PLACE + 1
      WEIGHT = MOD(WEIGHT*{weight_step}, {weight_modulus})
C     Zero, infinity and NaN fail this test, and add nothing.
      IF (ABS(X)*0.5D0 .LT. ABS(X)) THEN
         CALL WSPLIT(ABS(X), F, POWER)
         POWER = 2*(POWER + 1100)
         IF (X .LT. 0D0) POWER = POWER + 1
         F = F*67108864D0
         HIGH = AINT(F)
         CODE = AINT((F - HIGH)*134217728D0)
         CODE = CODE + HIGH*{high_factor}D0
         CODE = CODE + DBLE(POWER)*{power_factor}D0
         EXACT = MOD(EXACT + MOD(CODE, PRIME)*DBLE(WEIGHT), PRIME)
         CALL WSPLIT(1D0 + ABS(X), F, POWER)
         F = SIGN(DBLE(POWER - 2) + 2D0*F, X)
         TOTAL = TOTAL + F*DBLE(1 + MOD(PLACE, 2))
      END IF
      IF (PLACE .EQ. NEXT .OR. PLACE .EQ. LAST) THEN
         WRITE (*, 10) NUMBER, PLACE, X, INT(EXACT), TOTAL
         NEXT = PLACE*{first}
         IF (PLACE .LT. {first}) NEXT = PLACE + 1
      END IF
   10 FORMAT (' @WV', 2I6, 1P, E25.16E3, I10, E21.13)
      END
C     A logical counts as 1 or 0.
      SUBROUTINE WPUTL(X)
      LOGICAL X
      IF (X) CALL WPUT(1D0)
      IF (.NOT. X) CALL WPUT(0D0)
      END
