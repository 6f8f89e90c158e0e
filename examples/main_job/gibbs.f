C     A GIBBS SAMPLER FOR THE LINE Y = B(1) + B(2)*X + ERROR, WITH THE
C     PRIOR 1/SIGMA**2, IN THE STYLE OF A PC PROGRAM OF THE 1990S.
      PROGRAM GIBBS
      USE MSIMSL
      PARAMETER (N = 12, NBURN = 500, NKEEP = 20000)
      REAL X(N), Y(N), XTXI(2,2), COV(2,2), RSIG(2,2), BHAT(2)
      REAL B(2), Z(2), POST(3,2)
      DOUBLE PRECISION SUMS(3,2)
      COMMON /WORKSP/ RWKSP(5000)
      DATA X /1., 2., 3., 4., 5., 6., 7., 8., 9., 10., 11., 12./
      DATA Y /2.9, 3.1, 4.8, 4.4, 6.3, 6.1, 7.9, 7.4, 9.6, 9.2, 10.9,
     &        11.8/
      DATA SUMS /6*0D0/, SX, SY, SXX, SXY /4*0./
      CALL IWKIN(5000)
      CALL UMACH(2, NOUT)
      CALL RNSET(123457)
C
C     LEAST SQUARES
      DO 10 I = 1, N
         SX = SX + X(I)
         SY = SY + Y(I)
         SXX = SXX + X(I)**2
         SXY = SXY + X(I)*Y(I)
   10 CONTINUE
      D = N*SXX - SX**2
      XTXI(1,1) = SXX/D
      XTXI(1,2) = -SX/D
      XTXI(2,1) = -SX/D
      XTXI(2,2) = N/D
      BHAT(1) = XTXI(1,1)*SY + XTXI(1,2)*SXY
      BHAT(2) = XTXI(2,1)*SY + XTXI(2,2)*SXY
C
      VAR = 1.
      DO 60 ITER = 1 - NBURN, NKEEP
C        THE COEFFICIENTS, GIVEN THE VARIANCE
         DO 20 J = 1, 2
            DO 20 I = 1, 2
   20    COV(I,J) = VAR*XTXI(I,J)
         CALL CHFAC(2, COV, 2, 1E-5, IRANK, RSIG, 2)
         CALL RNMVN(1, 2, RSIG, 2, Z, 1)
         DO 30 J = 1, 2
   30    B(J) = BHAT(J) + Z(J)
C        THE VARIANCE, GIVEN THE COEFFICIENTS
         SSE = 0.
         DO 40 I = 1, N
   40    SSE = SSE + (Y(I) - B(1) - B(2)*X(I))**2
         CALL RNGAM(1, N/2., G)
         VAR = SSE/(2.*G)
         IF (ITER .LT. 1) GO TO 60
         DO 50 K = 1, 2
            SUMS(1,K) = SUMS(1,K) + B(1)**K
            SUMS(2,K) = SUMS(2,K) + B(2)**K
            SUMS(3,K) = SUMS(3,K) + VAR**K
   50    CONTINUE
   60 CONTINUE
C
      DO 70 I = 1, 3
         POST(I,1) = SUMS(I,1)/NKEEP
         POST(I,2) = SQRT(SUMS(I,2)/NKEEP - POST(I,1)**2)
   70 CONTINUE
      WRITE (NOUT,900) NKEEP
      CALL WRRRN('MEAN AND S.D. OF B(1), B(2), VARIANCE', 3, 2, POST,
     &           3, 0)
  900 FORMAT (' POSTERIOR FROM', I6, ' DRAWS')
      END
