!> The constants that CONST knows. The names are recalled; the physical values are CODATA's of 2022, in SI units.
module g05_named_constants
    use g05_kinds, only: dp
    use g05_special_functions, only: euler_constant, pi => wide_pi
    use g05_wide_math, only: wide
    implicit none(type, external)
    private
    public :: named_constant

    ! These define the units, and so are exact.
    real(wide), parameter :: avogadro = 6.02214076e23_wide, boltzmann = 1.380649e-23_wide, light = 299792458, &
        charge = 1.602176634e-19_wide, planck = 6.62607015e-34_wide, atmosphere = 101325

contains

    !> 0 for an unknown name. Case and blanks do not count.
    pure real(dp) function named_constant(name)
        character(*), intent(in) :: name
        real(wide) :: value

        select case (key_of(name))
        case ("amu")
            value = 1.66053906892e-27_wide
        case ("atm", "standardpressure")
            value = atmosphere
        case ("au")
            value = 149597870700.0_wide
        case ("avogadro")
            value = avogadro
        case ("boltzman", "boltzmann")
            value = boltzmann
        case ("c", "speedlight")
            value = light
        case ("catalan")
            value = 0.91596559417721901505_wide
        case ("e")
            value = exp(1.0_wide)
        case ("electroncharge", "electronvolt")
            value = charge
        case ("electronmass")
            value = 9.1093837139e-31_wide
        case ("euler", "gamma")
            value = euler_constant
        case ("faraday")
            value = avogadro * charge
        case ("finestructure")
            value = 7.2973525643e-3_wide
        case ("gas")
            value = avogadro * boltzmann
        case ("gravity")
            value = 6.6743e-11_wide
        case ("hbar")
            value = planck / (2 * pi)
        case ("perfectgasvolume")
            value = avogadro * boltzmann * 273.15_wide / atmosphere
        case ("pi")
            value = pi
        case ("planck")
            value = planck
        case ("protonmass")
            value = 1.67262192595e-27_wide
        case ("rydberg")
            value = 10973731.568157_wide
        case ("standardgravity")
            value = 9.80665_wide
        case ("stefanboltzman", "stefanboltzmann")
            value = 2 * pi**5 * boltzmann**4 / (15 * planck**3 * light**2)
        case ("watertriple")
            value = 273.16_wide
        case default
            value = 0
        end select
        named_constant = real(value, dp)
    end function named_constant

    !> The result is longer than any known name, so a name that is cut matches none.
    pure character(20) function key_of(name) result(key)
        character(*), intent(in) :: name
        integer :: k

        key = ""
        do k = 1, len_trim(name)
            key = trim(key) // achar(iachar(name(k:k)) + merge(32, 0, name(k:k) >= "A" .and. name(k:k) <= "Z"))
        end do
    end function key_of
end module g05_named_constants
