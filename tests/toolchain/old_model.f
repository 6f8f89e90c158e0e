C     Procedures as old programs have them: no INTENT, implicit types.
      SUBROUTINE STEP(STATE, TOTAL)                                     MOD00010
      IMPLICIT DOUBLE PRECISION (A-H, O-Z)
      INTEGER STATE(1)
      DIMENSION X(3)
      CALL FILL(3, STATE, X)
      TOTAL = X(1) + X(2) + X(3)
      END

      SUBROUTINE FILL(N, STATE, X)
      INTEGER STATE(17)
      REAL*8 X(N)
      IFAIL = 0
      CALL G05SAF(N, STATE, X, IFAIL)
      END

      DOUBLE PRECISION FUNCTION DRAW()
      DOUBLE PRECISION G05CAF
      COMMON /TALLY/ NDRAWS, LAST(2)
      NDRAWS = NDRAWS + 1
      DRAW = G05CAF()
      END

      SUBROUTINE PICK(X)
      DOUBLE PRECISION X, G05CAF
      X = G05CAF(X)
      END

      FUNCTION ISUM(K, LEN)
      DIMENSION K(LEN)
      ISUM = 0
      DO 10 I = 1, LEN
   10 ISUM = ISUM + IABS(K(I))
      END

      SUBROUTINE BUMP(KOUNT, LAMBDA)
      KOUNT = KOUNT + LAMBDA
      ENTRY RESET
      END

      SUBROUTINE DOUBLE(A, M, N)
      DIMENSION A(M, N)
      DO 10 J = 1, N
      DO 10 I = 1, M
   10 A(I, J) = 2 * A(I, J)
      END

      SUBROUTINE PARSE(TEXT, N, WORD)
      CHARACTER*(*) TEXT
      CHARACTER*4 WORD
      READ (TEXT, *, END=10) N
      WRITE (WORD, '(I4.4)') N
      RETURN
   10 N = -1
      END

      SUBROUTINE DIRECT(X, Y)
Cf2py intent(out) y
      Y = -X
      END

      DOUBLE PRECISION FUNCTION TWICE(F, X)
      DOUBLE PRECISION F, X
      EXTERNAL F
      TWICE = F(X) + F(2 * X)
      END

      SUBROUTINE EULER(SLOPE, N, Y)
      DOUBLE PRECISION Y(N), D(N)
      CALL SLOPE(N, Y, D)
      Y = Y + D
      END

      SUBROUTINE SHOW(F)
      PRINT *, 'VALUE', F(1.0)
      END

      SUBROUTINE SAY(N)
      DO 10 I = 1, N
   10 WRITE (6, '(A, I7)') 'LINE', I
      END

      DOUBLE PRECISION FUNCTION BAD()
      INTEGER STATE(17)
      L = 17
      IFAIL = 0
      CALL G05KFF(99, 1, 1, 1, STATE, L, IFAIL)
      BAD = 0
      END

      SUBROUTINE AFTER(F)
      DOUBLE PRECISION BAD
      CALL F
      X = BAD()
      END

      SUBROUTINE DIE(HOW)
      INTEGER HOW
      DOUBLE PRECISION BAD
      CHARACTER*3 TEXT
      TEXT = 'ABC'
      IF (HOW .EQ. 1) PRINT *, 'HALF A LINE', BAD()
      IF (HOW .EQ. 2) STOP
      IF (HOW .EQ. 3) STOP 'NO CONVERGENCE'
      IF (HOW .EQ. 4) ERROR STOP 4
      IF (HOW .EQ. 5) CALL EXIT(5)
      IF (HOW .EQ. 6) OPEN (10, FILE='absent.dat', STATUS='OLD')
      IF (HOW .EQ. 7) READ (TEXT, *, END=10) I
      IF (HOW .EQ. 8) TEXT(HOW:HOW) = 'X'
   10 END

      SUBROUTINE JUMP(*)
      RETURN 1
      END
