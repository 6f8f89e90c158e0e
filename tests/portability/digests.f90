!> Prints a digest of the stream of each engine, and of each sampler on the first seven. The output must be the same
!> for every compiler, CPU, thread count and default integer. What passes through LAPACK is left out.
program digests
    use, intrinsic :: iso_fortran_env, only: dp => real64, sp => real32, int64
    ! allow(use-all)
    use nag_library
    implicit none(type, external)
    !> Longer than a block, and odd.
    integer, parameter :: n = 2501, lr = 20000
    integer, parameter :: main_engines(*) = [1, 2, 3, 4, 5, 6, 101]
    real(dp), parameter :: weights(3) = [0.5_dp, 0.25_dp, 0.25_dp], means(3) = [1.0_dp, 5.0_dp, 2.0_dp]
    real(dp), parameter :: covariance(3, 3) = reshape(real([4, 2, 1, 2, 3, -1, 1, -1, 5], dp), [3, 3])
    !> Each pair takes another branch of the beta methods, and the first of each pair one of the gamma methods.
    real(dp), parameter :: shapes(2, 6) = reshape([0.3_dp, 0.4_dp, 0.7_dp, 0.9_dp, 1.0_dp, 3.0_dp, 2.5_dp, 0.6_dp, &
        5.0_dp, 2.0_dp, 1e-3_dp, 40.0_dp], [2, 6])
    !> So many of the Poisson means j / 16 are below 7.5. The later digests were pinned with one uniform for each other.
    integer, parameter :: small_means = 119
    integer :: state(20000), copy(20000), k(n), counts(n, 3), ifail, i
    real(dp) :: x(n), y(n, 3), r(lr)
    character(16) :: source

    ifail = 0
    do i = 1, 136
        if (i <= 6 .or. i >= 101) call engine(i)
    end do
    do i = 1, size(main_engines)
        call start(main_engines(i))
        call splitting(main_engines(i))
        call continuous()
        call discrete()
        call sampling()
        call multivariate()
        call series_and_fields()
    end do
    call quasi_random()
    call mark19("O")
    call mark19("W")
    call mark20(0)
    call mark20(273)
    do i = 1, 9
        call imsl(i)
    end do
    call imsl_samplers(1)
    call imsl_samplers(9)

contains

    subroutine show(name, values)
        character(*), intent(in) :: name
        real(dp), intent(in) :: values(:)
        integer(int64), parameter :: prime = 2_int64**42 - 11
        integer(int64) :: digest, bits
        integer :: j

        digest = 1
        do j = 1, size(values)
            bits = transfer(values(j), bits)
            digest = mod(digest * 1000003 + ibits(bits, 0, 32), prime)
            digest = mod(digest * 1000003 + ibits(bits, 32, 32), prime)
        end do
        print "(a, 1x, a, t48, z11.11)", source, name, digest
    end subroutine show

    subroutine start(genid)
        integer, intent(in) :: genid
        integer :: lstate

        lstate = size(state)
        call g05kff(genid, 0, [1762543], 1, state, lstate, ifail)
        write (source, "('engine ', i0)") genid
    end subroutine start

    subroutine engine(genid)
        integer, intent(in) :: genid
        !> Enough to be shared among threads.
        real(dp), save :: many(300001)

        call start(genid)
        call g05saf(1, state, x, ifail)
        call g05saf(n - 1, state, x(2:), ifail)
        call show("g05saf", x)
        if (.not. any(genid == main_engines)) return
        call g05skf(size(many), 0.0_dp, 1.0_dp, state, many, ifail)
        call show("g05skf, long", many)
    end subroutine engine

    subroutine splitting(genid)
        integer, intent(in) :: genid

        call g05kjf(123456789, state, ifail)
        call g05kkf(70, state, ifail)
        if (genid /= 5) call g05khf(3, 2, state, ifail)
        call g05saf(n, state, x, ifail)
        call show("g05khf, g05kjf, g05kkf", x)
        call start(genid)
    end subroutine splitting

    subroutine continuous()
        integer :: j

        do j = 1, size(shapes, 2)
            call g05sbf(n, shapes(1, j), shapes(2, j), state, x, ifail)
            call show("g05sbf", x)
            call g05sjf(n, shapes(1, j), shapes(2, j), state, x, ifail)
            call show("g05sjf", x)
        end do
        call g05scf(n, 1.0_dp, 2.0_dp, state, x, ifail)
        call show("g05scf", x)
        call g05sdf(n, 7, state, x, ifail)
        call show("g05sdf", x)
        call g05sef(n, 3, weights, state, y, n, ifail)
        call show("g05sef", [y])
        call g05sff(n, 3.0_dp, state, x, ifail)
        call show("g05sff", x)
        call g05sgf(n, 3, means, weights, state, x, ifail)
        call show("g05sgf", x)
        call g05shf(n, 3, 8, state, x, ifail)
        call show("g05shf", x)
        call g05skf(n, 1.0_dp, 3.0_dp, state, x, ifail)
        call show("g05skf", x)
        call g05slf(n, 1.0_dp, 3.0_dp, state, x, ifail)
        call show("g05slf", x)
        call g05smf(n, 1.0_dp, 3.0_dp, state, x, ifail)
        call show("g05smf", x)
        call g05snf(n, 5, state, x, ifail)
        call show("g05snf", x)
        call g05spf(n, -1.0_dp, 0.3_dp, 2.0_dp, state, x, ifail)
        call show("g05spf", x)
        call g05sqf(n, -1.1_dp, 3.0_dp, state, x, ifail)
        call show("g05sqf", x)
        call g05srf(n, 1.7_dp, state, x, ifail)
        call show("g05srf", x)
        call g05ssf(n, 1.7_dp, 3.0_dp, state, x, ifail)
        call show("g05ssf", x)
    end subroutine continuous

    subroutine discrete()
        logical :: truths(n)
        integer :: mode, j

        do mode = 2, 3
            call g05taf(mode, n, 6000, 0.8_dp, r, lr, state, k, ifail)
            call show("g05taf", real(k, dp))
            call g05tcf(mode, n, 0.1_dp, r, lr, state, k, ifail)
            call show("g05tcf", real(k, dp))
            call g05tef(mode, n, 500, 1000, 900, r, lr, state, k, ifail)
            call show("g05tef", real(k, dp))
            call g05tff(mode, n, 0.9_dp, r, lr, state, k, ifail)
            call show("g05tff", real(k, dp))
            call g05tgf(mode, n, 60, 3, weights, r, lr, state, counts, n, ifail)
            call show("g05tgf", real([counts], dp))
            call g05thf(mode, n, 60, 0.7_dp, r, lr, state, k, ifail)
            call show("g05thf", real(k, dp))
            call g05tjf(mode, n, 20.0_dp, r, lr, state, k, ifail)
            call show("g05tjf", real(k, dp))
        end do
        call g05tbf(n, 0.3_dp, state, truths, ifail)
        call show("g05tbf", merge(1.0_dp, 0.0_dp, truths))
        call g05tdf(2, n, weights, 3, -1, 1, r, lr, state, k, ifail)
        call show("g05tdf", real(k, dp))
        copy = state
        call g05tkf(n, [(j / 16.0_dp, j=1, n)], copy, k, ifail)
        call show("g05tkf", real(k, dp))
        call g05tkf(small_means, [(j / 16.0_dp, j=1, small_means)], state, k, ifail)
        call g05saf(n - small_means, state, x, ifail)
        call g05tlf(n, -5, 1000000, state, k, ifail)
        call show("g05tlf", real(k, dp))
    end subroutine discrete

    subroutine sampling()
        integer :: population(n), table(3, 3), j

        population = [(j, j=1, n)]
        call g05ncf(population, n, state, ifail)
        call show("g05ncf", real(population, dp))
        call g05ndf(population, n, k, 100, state, ifail)
        call show("g05ndf", real(k(:100), dp))
        call g05nef("U", real(population, dp), "D", population, n, k, 100, state, ifail)
        call show("g05nef", real(k(:100), dp))
        do j = 1, 3
            call g05nff(j, n, real(population, dp), population, n, n, 1, 1, k, n, state, ifail)
            call show("g05nff", real(k, dp))
        end do
        x = population
        call g05pvf(41, 2, n, 1, 1, x, n, 0, r, 0, y, j, state, ifail)
        call show("g05pvf", x)
        call g05pwf(100, n, 1, 1, x, n, 0, r, 0, y, state, ifail)
        call show("g05pwf", x)
        call g05pzf(2, 3, 3, [900, 50, 2000], [1000, 1000, 950], r, lr, state, table, 3, ifail)
        call show("g05pzf", real([table], dp))
    end subroutine sampling

    subroutine multivariate()
        call g05rcf(2, n, 5, 3, covariance, 3, r, lr, state, y, n, ifail)
        call show("g05rcf", [y])
        call g05rdf(2, n, 3, covariance, 3, r, lr, state, y, n, ifail)
        call show("g05rdf", [y])
        call g05ref(n, 1.3_dp, 1, state, y, n, 2, ifail)
        call show("g05ref", [y])
        call g05rff(n, -12.0_dp, 1, state, y, n, 2, ifail)
        call show("g05rff", [y])
        call g05rgf(n, 2.0_dp, 1, state, y, n, 2, ifail)
        call show("g05rgf", [y])
        call g05rhf(n, 3, 1.3_dp, 1, state, y, n, 3, ifail)
        call show("g05rhf", [y])
        call g05rjf(n, 3, 4.0_dp, 1, state, y, n, 3, ifail)
        call show("g05rjf", [y])
        call g05rkf(n, 3, 2.4_dp, 1, state, y, n, 3, ifail)
        call show("g05rkf", [y])
        call g05ryf(2, n, 5, 3, means, covariance, 3, r, lr, state, y, n, ifail)
        call show("g05ryf", [y])
        call g05rzf(2, n, 3, means, covariance, 3, r, lr, state, y, n, ifail)
        call show("g05rzf", [y])
    end subroutine multivariate

    subroutine series_and_fields()
        real(dp), parameter :: theta(4) = [0.4_dp, 0.1_dp, 0.2_dp, 0.3_dp]
        real(dp) :: share, rho, eig(3), times(31)
        integer :: m, approx, icount, j

        call g05pdf("N", n, 1, 2, theta, 0.1_dp, 5, x, y, .true., r, lr, state, ifail)
        call show("g05pdf", [x, y(:, 1)])
        call g05pef("T", n, 1, 2, theta, 0.1_dp, 5, x, y, .true., r, lr, state, ifail)
        call show("g05pef", [x, y(:, 1)])
        call g05pff("N", n, 1, 2, theta, 0.1_dp, 5, x, y, .true., r, lr, state, ifail)
        call show("g05pff", [x, y(:, 1)])
        call g05pgf("T", n, 1, 1, theta, 5, x, y, .true., r, lr, state, ifail)
        call show("g05pgf", [x, y(:, 1)])
        call g05phf(2, n, 1.0_dp, 2, theta, 1, theta(3:), 2.0_dp, r, lr, state, share, x, ifail)
        call show("g05phf", [x, share])
        call g05pmf(0, n, 3, 0, theta, means, 2.0_dp, r, state, y, 0, x, ifail)
        call show("g05pmf", x)
        call g05xef(1, 0.0_dp, 4.0_dp, 31, [(j / 8.0_dp, j=1, 31)], 0, k, times, ifail)
        call g05xaf(0.0_dp, 4.0_dp, times, 31, r, ifail)
        call g05xbf(10, 1, 3, means, 0, means, x, 96, covariance, 3, y, 96, r, ifail)
        call show("g05xbf", y(:960, 1))
        call g05znf(500, 0.0_dp, 1.0_dp, 2048, 0.5_dp, 1, 2, [0.1_dp, 1.2_dp], 1, 0, r, x, m, approx, rho, icount, &
            eig, ifail)
        call g05zpf(500, 5, m, r, rho, state, x, ifail)
        call show("g05zpf", x(:2500))
    end subroutine series_and_fields

    subroutine quasi_random()
        integer :: iref(500), genid

        call start(1)
        do genid = 1, 4
            write (source, "('sequence ', i0)") genid
            call g05ylf(genid, 3, iref, size(iref), 1000, ifail)
            call g05ymf(n, 2, y, n, iref, ifail)
            call show("g05ymf", [y])
            if (genid < 4) call g05ynf(genid, 3, 3, iref, size(iref), 0, 0, state, ifail)
            call g05yjf(means, weights, n, y, iref, ifail)
            call show("g05yjf", [y])
            call g05ykf(means, weights, n, y, iref, ifail)
            call show("g05ykf", [y])
        end do
    end subroutine quasi_random

    !> Of the withdrawn routines, those that have arithmetic or a method of their own.
    subroutine mark19(generator)
        character, intent(in) :: generator
        integer :: j, ia(9)
        real(dp) :: xa(4)

        source = "mark 19 " // generator
        call g05zaf(generator)
        call g05cbf(53515511)
        do j = 1, n
            y(j, 1) = g05caf(0.0_dp)
            y(j, 2) = g05ddf(1.0_dp, 3.0_dp)
            y(j, 3) = g05def(1.0_dp, 3.0_dp)
        end do
        call show("g05caf, g05ddf, g05def", [y])
        do j = 1, n
            y(j, 1) = g05djf(5, ifail)
            y(j, 2) = g05dkf(1, 7, ifail)
            y(j, 3) = g05dmf(2.0_dp, j / 1024.0_dp, ifail)
        end do
        call show("g05djf, g05dkf, g05dmf", [y])
        call g05fdf(1.0_dp, 3.0_dp, n, x)
        call show("g05fdf", x)
        call g05fff(2.5_dp, 3.0_dp, n, x, ifail)
        call show("g05fff", x)
        call g05ecf(2.7_dp, r, 30, ifail)
        call g05cff(ia, 9, xa, 4, ifail)
        do j = 1, n
            counts(j, 1) = g05eyf(r, 30)
            counts(j, 2) = g05drf(j / 16.0_dp, ifail)
            counts(j, 3) = g05dyf(-j, j)
        end do
        call show("g05eyf, g05drf, g05dyf", real([counts], dp))
        call g05cgf(ia, 9, xa, 4, ifail)
        do j = 1, small_means
            k(1) = g05eyf(r, 30)
            k(2) = g05drf(j / 16.0_dp, ifail)
            k(3) = g05dyf(-j, j)
        end do
        call g05faf(0.0_dp, 1.0_dp, 3 * (n - small_means), r)
        call g05eaf(means, 3, covariance, 3, 0.01_dp, r, 10, ifail)
        call g05ezf(x, 3, r, 10, ifail)
        call show("g05ezf", x(:3))
        do j = 1, n
            x(j) = g05dde(1.0, 3.0)
        end do
        call show("g05dde", x)
    end subroutine mark19

    subroutine mark20(igen)
        integer, intent(in) :: igen
        integer :: iseed(4)

        write (source, "('mark 20 ', i0)") igen
        iseed = [1762543, 9324783, 42344, 742355]
        call g05kbf(igen, iseed)
        call g05laf(1.0_dp, 3.0_dp, n, x, igen, iseed, ifail)
        call show("g05laf", x)
        call g05lkf(1.0_dp, 3.0_dp, n, x, igen, iseed, ifail)
        call show("g05lkf", x)
        call g05lpf(1.7_dp, n, x, igen, iseed, ifail)
        call show("g05lpf", x)
        call g05lxf(0, 5, 3, means, covariance, 3, n, y, n, igen, iseed, r, lr, ifail)
        call show("g05lxf", [y])
        call show("g05kaf", [g05kaf(igen, iseed)])
        call show("iseed", real(iseed, dp))
    end subroutine mark20

    subroutine imsl(option)
        use rnmvtc_int, only: rnmvtc
        integer, intent(in) :: option
        ! allow(external-procedure)
        external :: rnopt, rnset, rnun, drnun, drnnor, drnexp, rnund, rnper, drngda, drngdt
        real(sp) :: singles(n)

        write (source, "('imsl ', i0)") option
        call rnopt(option)
        call rnset(123457)
        call rnun(n, singles)
        call show("rnun", real(singles, dp))
        call drnun(n, y(:, 1))
        call drnnor(n, y(:, 2))
        call drnexp(n, y(:, 3))
        call show("drnun, drnnor, drnexp", [y])
        call rnund(n, 1000, counts(:, 1))
        call drngda(n, 0, 1, 3, weights, k, r, counts(:, 2))
        call drngdt(n, 1, 3, [0.25_dp, 0.5_dp, 1.0_dp], counts(:, 3))
        call rnper(n, k)
        call show("rnund, drngda, drngdt, rnper", real([counts, k], dp))
        call rnmvtc(5.0_dp, reshape([1.0_dp, 0.0_dp, 0.6_dp, 0.8_dp], [2, 2]), x(:2))
        call show("rnmvtc", x(:2))
    end subroutine imsl

    !> Each branch once, in a long call and then in calls for one value.
    subroutine imsl_samplers(option)
        ! allow(use-all)
        use numerical_libraries
        integer, intent(in) :: option
        real(dp) :: a, b, root(3, 3)
        integer :: j, m, rank

        call rnopt(option)
        call rnset(123457)
        do m = n, 1, 1 - n
            write (source, "('imsl ', i0, ' by ', i0)") option, m
            y = 0
            counts = 0
            do j = 1, size(shapes, 2)
                a = shapes(1, j)
                b = shapes(2, j)
                call drngam(m, a, y(:, 1))
                call drnbet(m, a, b, y(:, 2))
                call drnfdf(m, 2 * a, 2 * b, y(:, 3))
                call show("drngam, drnbet, drnfdf " // achar(48 + j), [y])
                call drnstt(m, b, y(:, 1))
                call drnsta(m, min(a, 1.5_dp), 0.5_dp, y(:, 2))
                call drnext(m, 2.0_dp, 1.0_dp, min(a, 1.5_dp), y(:, 3))
                call show("drnstt, drnsta, drnext " // achar(48 + j), [y])
                call rnpoi(m, real(20 * a, sp), counts(:, 1))
                call rnbin(m, 6**j, 0.7_sp, counts(:, 2))
                call rnnbn(m, real(b, sp), 0.6_sp, counts(:, 3))
                call show("rnpoi, rnbin, rnnbn " // achar(48 + j), real([counts], dp))
                call rnhyp(m, 3 * j**2, 300, 1000, counts(:, 1))
                call rnlgr(m, 1 - 0.5_sp**j, counts(:, 2))
                call rngeo(m, 0.5_sp**j, counts(:, 3))
                call show("rnhyp, rnlgr, rngeo " // achar(48 + j), real([counts], dp))
            end do
            call drnlnl(m, 0.5_dp, 2.0_dp, y(:, 1))
            call drnwib(m, 1.5_dp, y(:, 2))
            call drnchy(m, y(:, 3))
            call show("drnlnl, drnwib, drnchy", [y])
            call drnexv(m, 0.5_dp, 2.0_dp, y(:, 1))
            call drnral(m, 1.5_dp, y(:, 2))
            call drntri(m, y(:, 3))
            call drnvms(m, 2.0_dp, x)
            call show("drnexv, drnral, drntri, drnvms", [y, x(:m)])
            call dchfac(3, covariance, 3, 1e-14_dp, rank, root, 3)
            call drnmvn(m, 3, root, 3, y, n)
            call drnnos(2, m + 1, 2 * n, x)
            call show("drnmvn, drnnos", [y, x(:m)])
            call drnsph(m, 3, y, n)
            call rnsri(m, 9 * n, k)
            call rnmtn(m, 100, 3, real(weights, sp), counts, n)
            call show("drnsph, rnsri, rnmtn", [y, real([k(:m), counts], dp)])
        end do
    end subroutine imsl_samplers
end program digests
