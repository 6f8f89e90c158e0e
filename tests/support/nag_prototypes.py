"""NAG's C interface as its manual and public callers show it, stated apart from the library's own rules."""

import re
from typing import NamedTuple

#: The members of each enum, under their Fortran values.
ENUMS = {
    "BaseRNG": (1, "Basic WichmannHill_I MersenneTwister WichmannHill_II ACORN MRG32k3a"),
    "ModeRNG": (0, "InitializeReference GenerateFromReference InitializeAndGenerate GenerateWithoutReference"),
    "OrderType": (1, "ColMajor RowMajor"),
    "Boolean": (0, "FALSE TRUE"),
    "DiscreteDistrib": (1, "PDF CDF"),
    "SortOrder": ("ADU", "Ascending Descending Unsorted"),
    "DataByObsOrVar": (1, "DataByVar DataByObs"),
    "Sequence": (1, "QuasiRandom_Sobol QuasiRandom_SobolA659 QuasiRandom_Nied QuasiRandom_Faure"),
    "Scrambling": (0, "NoScramble OwenLike FaureTezuka OwenFaureTezuka"),
    # The members from here on are recalled.
    "SideType": ("LR", "LeftSide RightSide"),
    "InitializeA": ("IN", "InitializeI InputA"),
    "ErrorDistn": ("NT", "NormalDistn Tdistn"),
    "InitialValues": (0, "InitialValuesSupplied ContinueNoUpdate ContinueAndUpdate"),
    "ExpSmoothType": (
        1,
        "SingleExponential BrownsExponential LinearHolt AdditiveHoltWinters MultiplicativeHoltWinters",
    ),
    "BridgeOrder": (1, "LRRoundDown LRRoundUp RLRoundDown RLRoundUp"),
    "EmbedPad": (0, "EmbedPadZeros EmbedPadValues"),
    "EmbedScale": (0, "EmbedScaleTraces EmbedScaleSqrtTraces EmbedScaleOne"),
    "Parity": (0, "Odd Even"),
    "NormType": (1, "OneNorm TwoNorm"),
    "Variogram": (
        1,
        "VgmSymmStab VgmCauchy VgmDifferential VgmExponential VgmGauss VgmNugget VgmSpherical VgmBessel VgmHole "
        "VgmWhittleMatern VgmContParam VgmGenHyp VgmCosine VgmBrownian",
    ),
}

# The short name, the new and the old long name (= for the same, - for none), and the arguments before `fail`.
# I is Integer, D is double, c is const, and a type carries over to the names after it.
_LISTED = """
g05kfc init_repeat init_repeatable: BaseRNG genid, I subid, cI seed[], I lseed, state, I *lstate
g05kgc init_nonrepeat init_nonrepeatable: BaseRNG genid, I subid, state, I *lstate
g05khc init_leapfrog leap_frog: I n, k, state
g05kjc init_skipahead skip_ahead: I n, state
g05kkc init_skipahead_power2 skip_ahead_power2: I n, state
g05sac dist_uniform01 basic: I n, state, D x[]
g05sbc dist_beta beta: I n, D a, b, state, D x[]
g05scc dist_cauchy cauchy: I n, D xmed, semiqr, state, D x[]
g05sdc dist_chisq chi_sq: I n, df, state, D x[]
g05sec dist_dirichlet dirichlet: order, I n, m, cD a[], state, D x[], I pdx
g05sfc dist_exp exp: I n, D a, state, D x[]
g05sgc dist_expmix exp_mix: I n, nmix, cD a[], wgt[], state, D x[]
g05shc dist_f f: I n, df1, df2, state, D x[]
g05sjc dist_gamma gamma: I n, D a, b, state, D x[]
g05skc dist_normal normal: I n, D xmu, var, state, D x[]
g05slc dist_logistic logistic: I n, D a, b, state, D x[]
g05smc dist_lognormal lognormal: I n, D xmu, var, state, D x[]
g05snc dist_students_t students_t: I n, df, state, D x[]
g05spc dist_triangular triangular: I n, D xmin, xmed, xmax, state, D x[]
g05sqc dist_uniform uniform: I n, D a, b, state, D x[]
g05src dist_vonmises von_mises: I n, D vk, state, D x[]
g05ssc dist_weibull weibull: I n, D a, b, state, D x[]
g05tac int_binomial binomial: mode, I n, m, D p, r, lr, state, I x[]
g05tbc logical =: I n, D p, state, Boolean x[]
g05tcc int_geom geom: mode, I n, D p, r, lr, state, I x[]
g05tdc int_general gen_discrete: mode, I n, cD p[], I np, ip1, DiscreteDistrib itype, r, lr, state, I x[]
g05tec int_hypergeom hypergeometric: mode, I n, ns, np, m, r, lr, state, I x[]
g05tfc int_log logarithmic: mode, I n, D a, r, lr, state, I x[]
g05tgc int_multinomial gen_multinomial: order, mode, I n, m, k, cD p[], r, lr, state, I x[], pdx
g05thc int_negbin neg_bin: mode, I n, m, D p, r, lr, state, I x[]
g05tjc int_poisson poisson: mode, I n, D lambda, r, lr, state, I x[]
g05tkc int_poisson_varmean compd_poisson: I m, cD vlamda[], state, I x[]
g05tlc int_uniform discrete_uniform: I n, a, b, state, I x[]
g05ncc permute =: I indx[], n, state
g05ndc sample =: cI ipop[], I n, isampl[], m, state
g05nec sample_wgt sample_unequal: SortOrder sortorder, cD wt[], cI ipop[], I n, isampl[], m, state
g05nfc resample -: I rtype, n, cD wt[], cI ipop[], I m, nrs, otype, isampl[], pdisampl, state
g05pvc kfold_xyw =: I k, fold, n, m, DataByObsOrVar sordx, D x[], I pdx, D y[], w[], I *nt, state
g05pwc subsamp_xyw =: I nt, n, m, DataByObsOrVar sordx, D x[], I pdx, D y[], w[], state
g05rzc multivar_normal matrix_multi_normal: order, mode, I n, m, cD xmu[], c[], I pdc, r, lr, state, D x[], I pdx
g05ryc multivar_students_t matrix_multi_students_t: order, mode, I n, df, m, cD xmu[], c[], I pdc, r, lr, state,
    D x[], I pdx
g05rcc copula_students_t =: order, mode, I n, df, m, cD c[], I pdc, r, lr, state, D x[], I pdx
g05rdc copula_normal =: order, mode, I n, m, cD c[], I pdc, r, lr, state, D x[], I pdx
g05rfc copula_frank_bivar bivariate_copula_frank: order, state, D theta, I n, D x[], I pdx, sdx
g05rec copula_clayton_bivar bivariate_copula_clayton: as g05rfc
g05rgc copula_plackett_bivar bivariate_copula_plackett: as g05rfc
g05rjc copula_frank =: order, state, D theta, I n, m, D x[], I pdx, sdx
g05rkc copula_gumbel =: as g05rjc
g05rhc copula_clayton =: as g05rjc
g05pxc matrix_orthog orthog_matrix: SideType side, InitializeA init, I m, n, state, D a[], I pda
g05pyc matrix_corr corr_matrix: I n, cD d[], D eps, state, D c[], I pdc
g05pzc matrix_2waytable 2_way_table: mode, I nrow, ncol, cI totr[], totc[], r, lr, state, I x[], pdx
g05ylc quasi_init nag_quasi_init: Sequence genid, I idim, iref[], liref, iskip
g05ync quasi_init_scrambled nag_quasi_init_scrambled: Sequence genid, Scrambling stype, I idim, iref[], liref, iskip,
    nsdigi, state
g05ymc quasi_uniform nag_quasi_rand_uniform: order, I n, D quas[], I pdquas, iref[]
g05yjc quasi_normal nag_quasi_rand_normal: order, cD xmean[], std[], I n, D quas[], I pdquas, iref[]
g05ykc quasi_lognormal nag_quasi_rand_lognormal: as g05yjc
g05ypc quasi_uniform_bydim -: order, I n, fdim, ldim, D quas[], I pdquas, iref[]
g05yqc quasi_normal_bydim -: as g05yrc
g05yrc quasi_lognormal_bydim -: order, I n, cD xmean[], std[], I fdim, ldim, D quas[], I pdquas, iref[]
"""
# These follow from the Fortran routines by the same rules.
_RECALLED = """
g05pdc times_garch_asym1 agarchI: ErrorDistn dist, I num, ip, iq, cD theta[], D gamma, I df, D ht[], et[],
    Boolean fcall, r, lr, state
g05pec times_garch_asym2 agarchII: as g05pdc
g05pfc times_garch_gjr garchGJR: as g05pdc
g05pgc times_garch_exp egarch: ErrorDistn dist, I num, ip, iq, cD theta[], I df, D ht[], et[], Boolean fcall,
    r, lr, state
g05phc times_arma arma: mode, I n, D xmean, I ip, cD phi[], I iq, cD theta[], D avar, r, lr, state, D *var, x[]
g05pjc times_mv_varma varma: order, mode, I n, k, cD xmean[], I ip, cD phi[], I iq, cD theta[], var[], I pdv, r, lr,
    state, D x[], I pdx
g05pmc times_smooth_exp exp_smooth: InitialValues mode, I n, ExpSmoothType itype, I p, cD param[], init[], D var,
    r[], state, cD e[], I en, D x[]
g05xac bb_init -: D t0, tend, cD times[], I ntimes, D rcomm[]
g05xbc bb -: order, I npaths, d, cD start[], I a, cD term[], z[], I pdz, cD c[], I pdc, D b[], I pdb, cD rcomm[]
g05xcc bb_inc_init -: as g05xac
g05xdc bb_inc -: order, I npaths, d, a, cD diff[], z[], I pdz, cD c[], I pdc, D b[], I pdb, cD rcomm[]
g05xec bb_make_bridge_order -: BridgeOrder bgord, D t0, tend, I ntimes, cD intime[], I nmove, cI move[], D times[]
g05zmc field_1d_user_setup -: I ns, D xmin, xmax, I maxm, D var, Line cov1, EmbedPad pad, EmbedScale corr, D lam[],
    xx[], I *m, *approx, D *rho, I *icount, D eig[], Comm *comm
g05znc field_1d_predef_setup -: I ns, D xmin, xmax, I maxm, D var, Variogram cov, I np, cD params[], EmbedPad pad,
    EmbedScale corr, D lam[], xx[], I *m, *approx, D *rho, I *icount, D eig[]
g05zpc field_1d_generate -: I ns, s, m, cD lam[], D rho, state, D z[]
g05zqc field_2d_user_setup -: cI ns[], D xmin, xmax, ymin, ymax, cI maxm[], D var, Plane cov2, Parity parity,
    EmbedPad pad, EmbedScale corr, D lam[], xx[], yy[], I m[], *approx, D *rho, I *icount, D eig[], Comm *comm
g05zrc field_2d_predef_setup -: cI ns[], D xmin, xmax, ymin, ymax, cI maxm[], D var, Variogram cov, NormType norm,
    I np, cD params[], EmbedPad pad, EmbedScale corr, D lam[], xx[], yy[], I m[], *approx, D *rho, I *icount, D eig[]
g05zsc field_2d_generate -: cI ns[], I s, cI m[], cD lam[], D rho, state, D z[]
g05ztc field_fracbm_generate -: I ns, s, m, D xmax, h, cD lam[], D rho, state, D z[], xx[]
"""
#: The functions with one global state: the long name after nag_random_, and the prototype.
GLOBAL = {
    "g05cac": ("continuous_uniform", "double {}(void)"),
    "g05cbc": ("init_repeatable", "void {}(Integer)"),
    "g05ccc": ("init_nonrepeatable", "void {}(void)"),
    "g05dac": ("continuous_uniform_ab", "double {}(double, double)"),
    "g05dbc": ("exp", "double {}(double)"),
    "g05ddc": ("normal", "double {}(double, double)"),
    "g05dyc": ("discrete_uniform", "Integer {}(Integer, Integer)"),
}

_SHORTHAND = {"order": "OrderType order", "mode": "ModeRNG mode", "state": "I state[]", "r": "D r[]", "lr": "I lr"}
_TYPES = {
    "I": "Integer",
    "D": "double",
    "Sequence": "Nag_QuasiRandom_Sequence",
    "Scrambling": "Nag_QuasiRandom_Scrambling",
    "Line": "void (NAG_CALL *)(double, double *, Nag_Comm *)",
    "Plane": "void (NAG_CALL *)(double, double, double *, Nag_Comm *)",
}


class Parameter(NamedTuple):
    name: str
    kind: str
    is_const: bool
    is_pointer: bool

    @property
    def type(self):
        return "const " * self.is_const + _TYPES.get(self.kind, f"Nag_{self.kind}") + " *" * self.is_pointer


class Prototype(NamedTuple):
    long_names: list[str]
    parameters: list[Parameter]


def members(kind):
    """The names of an enum's members, under their Fortran values; a letter stands as its code."""
    values, names = ENUMS[kind]
    names = [f"Nag_{name}" for name in names.split()]
    return dict(zip(values.encode(), names, strict=True) if isinstance(values, str) else enumerate(names, values))


def _parameters(text):
    kind = None
    for item in re.split(r",\s+", text):
        *written, name = _SHORTHAND.get(item, item).split()
        kind = written[0] if written else kind
        yield Parameter(name.strip("*[]"), kind.removeprefix("c"), kind[0] == "c", not name.isidentifier())


def _read(text):
    rows = re.findall(r"^(\w+) (\w+) (\S+): (.*(?:\n .*)*)", text, re.MULTILINE)
    lists = {name: arguments for name, _, _, arguments in rows}
    for name, new, old, arguments in rows:
        long_names = [n if n.startswith("nag_") else f"nag_rand_{n}" for n in (new, old) if n not in "=-"]
        yield name, Prototype(long_names, list(_parameters(lists.get(arguments.removeprefix("as "), arguments))))


PROTOTYPES = dict(_read(_LISTED + _RECALLED))
MEMBERS = [*(name for kind in ENUMS for name in members(kind).values()), "Nag_ReGenerateFromReference"]
