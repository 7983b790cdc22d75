\\ LaTeX rows for the Noll indices FIRST to LAST, which come from the environment.
\\ Coefficients follow by the ratio of neighbours; each radial polynomial is formatted once.
radial(n, a) =
{
  my(k = (n - a) / 2, c = binomial(n, k), parts = vector(k + 1));
  for (s = 0, k,
    parts[s + 1] = Str(if (s == 0, "", s % 2, " - ", " + "), if (n > a || !n, c, ""), suffixes[n - 2 * s + 1]);
    if (s < k, c = c * ((k - s) * (n - k - s)) \ ((s + 1) * (n - s))));
  strjoin(parts);
}

row(j, n, m, r) =
{
  my(a = abs(m));
  if (a, r = Str(if (a < n, Str("(", r, ")"), r), if (j % 2, "\\sin(", "\\cos("), if (a > 1, a, ""), "\\theta)"));
  print("$", j, "$ & $", n, "$ & $", m, "$ & $\\sqrt{", (n + 1) * (1 + (a > 0)), "}$ & $", r, "$ \\\\");
}

{
  my(first = eval(getenv("FIRST")), last = eval(getenv("LAST")), top = (sqrtint(8 * last - 7) - 1) \ 2, r, j);
  suffixes = vector(top + 1, i, if (i > 2, Str("\\rho^{", i - 1, "}"), i > 1, "\\rho", ""));
  for (n = (sqrtint(8 * first - 7) - 1) \ 2, top,
    forstep (a = n % 2, n, 2,
      j = n * (n + 1) / 2 + a;
      if (j + 1 < first || j + (a == 0) > last, next);
      r = radial(n, a);
      if (a && j >= first, row(j, n, -a, r));
      if (j + 1 <= last, row(j + 1, n, a, r))));
}
quit;
