"""The functions that formualizer computes for us, by signature (see `arguments`; `s` is a sample of numbers).

A function that is not listed is reported as unknown, even if formualizer has it: without its signature we could not
tell where a plain formula takes one cell of a range. Compare a function with LibreOffice before listing it.
"""

from collections.abc import Callable

SIGNATURES = {
    "": "PI NOW TODAY",
    "n": """ACOS ACOSH ACOT ACOTH ASIN ASINH ATAN ATANH COS COSH COT COTH CSC CSCH SEC SECH SIN SINH TAN TANH DEGREES
        RADIANS EXP LN LOG10 SQRT SIGN EVEN ODD FACT CHAR UNICHAR GAMMALN GAMMALN.PRECISE GAUSS PHI FISHER FISHERINV
        NORMSDIST NORMSINV NORM.S.INV YEAR MONTH DAY HOUR MINUTE SECOND ISOWEEKNUM""",
    "x": "SQRTPI FACTDOUBLE ISEVEN ISODD ERFC ERFC.PRECISE ERF.PRECISE",
    "n|n": "LOG TRUNC WEEKDAY WEEKNUM ROMAN DOLLAR",
    "x|x": "ERF DELTA GESTEP DEC2BIN DEC2HEX DEC2OCT",
    "nn": "ROUND ROUNDUP ROUNDDOWN MOD ATAN2 COMBIN COMBINA PERMUT DAYS BITAND BITOR BITXOR BITLSHIFT BITRSHIFT",
    "xx": "QUOTIENT EDATE EOMONTH BESSELI BESSELJ BESSELK BESSELY EFFECT NOMINAL",
    "ni": "T.INV T.INV.2T TINV T.DIST.2T T.DIST.RT CHISQ.INV CHISQ.INV.RT CHISQ.DIST.RT",
    "n|2l": "FIXED",
    "nl": "NORM.S.DIST",
    "nn|n": "YEARFRAC BASE",
    "nn|l": "DAYS360",
    "nn|r": "NETWORKDAYS WORKDAY",
    "nnl": "EXPON.DIST POISSON.DIST POISSON",
    "nil": "T.DIST CHISQ.DIST",
    "nnn": "DATE TIME NORM.INV NORMINV LOGNORM.INV STANDARDIZE SLN GAMMA.INV",
    "nni": "CONFIDENCE.NORM CONFIDENCE.T",
    "nii": "F.INV",
    "niil": "F.DIST",
    "nnt": "DATEDIF",
    "nnnl": "NORM.DIST NORMDIST LOGNORM.DIST BINOM.DIST BINOMDIST WEIBULL.DIST WEIBULL GAMMA.DIST",
    "nnnn": "SYD",
    "nnn|nn": "PV FV NPER",
    "nnn|nnn": "RATE",
    "xxxa": "SERIESSUM",
    "ntt": "CONVERT",
    "naa": "FORECAST FORECAST.LINEAR",
    "ns(s)": "NPV",
    "ns|n": "RANK RANK.EQ RANK.AVG",
    "t": "LEN CLEAN CODE UNICODE ARABIC BIN2DEC HEX2DEC OCT2DEC TIMEVALUE",
    "t|n": "RIGHT",
    "t|tt": "NUMBERVALUE",
    "tn": "DECIMAL",
    "tnn": "MID",
    "tnnt": "REPLACE",
    "tt": "EXACT",
    "tt|1": "TEXTBEFORE TEXTAFTER",
    "tr|r": "TEXTSPLIT",
    "v": "ERROR.TYPE",
    "s(s)": "MEDIAN STDEV STDEV.S STDEVP STDEV.P VAR VAR.S VARP VAR.P AVEDEV DEVSQ GEOMEAN HARMEAN KURT SKEW",
    "sn": "LARGE SMALL PERCENTILE PERCENTILE.INC PERCENTILE.EXC QUARTILE QUARTILE.INC QUARTILE.EXC TRIMMEAN",
    "sn|n": "PERCENTRANK PERCENTRANK.INC PERCENTRANK.EXC",
    "aa": "SLOPE INTERCEPT RSQ CORREL PEARSON STEYX COVAR COVARIANCE.P COVARIANCE.S SUMX2MY2 SUMX2PY2 SUMXMY2",
    "a|a1l": "LINEST LOGEST",
    "a|aa1": "TREND GROWTH",
}

OUT_OF_RANGE: dict[str, Callable[..., bool]] = {
    "TIME": lambda hours, minutes, seconds: int(hours) * 3600 + int(minutes) * 60 + int(seconds) < 0,
    "COMBINA": lambda items, chosen: items < 1 <= chosen,
    "BITLSHIFT": lambda _, shift: abs(shift) > 53,
    "BITRSHIFT": lambda _, shift: abs(shift) > 53,
    "SERIESSUM": lambda x, power, *_: x == power == 0,
}
"""Arguments for which Excel gives #NUM! and formualizer a number."""

UNRELIABLE: dict[str, tuple[Callable[..., bool], str]] = {
    "ROMAN": (lambda _, *form: bool(form), "with a form; leave out the second argument"),
    "POISSON": (lambda _, mean, __: mean > 500, "for a mean over 500; use NORM.DIST"),
    "POISSON.DIST": (lambda _, mean, __: mean > 500, "for a mean over 500; use NORM.DIST"),
    "TEXTSPLIT": (lambda _, *marks: not any(marks), "without a delimiter; give one"),
}
"""Arguments for which formualizer's result is wrong, and what to say."""
