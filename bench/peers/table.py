"""LaTeX rows for the Noll indices 1 to LAST, with SymPy. Each radial polynomial is formatted once."""
import sys

from sympy import Poly, binomial, latex, symbols

rho = symbols("rho")
last = int(sys.argv[1])
j = n = 0
while j < last:
    for a in range(n % 2, n + 1, 2):
        k = (n - a) // 2
        terms = {(n - 2 * s,): (-1) ** s * binomial(k, s) * binomial(n - s, k) for s in range(k + 1)}
        radial = latex(Poly(terms, rho).as_expr())
        for m in (-a, a) if a else (0,):
            j += 1
            formula = radial
            if a:
                trig = "sin" if j % 2 else "cos"
                formula = (f"({radial})" if k else radial) + rf"\{trig}({a if a > 1 else ''}\theta)"
            if j <= last:
                print(rf"${j}$ & ${n}$ & ${m}$ & $\sqrt{{{(n + 1) * (2 if a else 1)}}}$ & ${formula}$ \\")
    n += 1
