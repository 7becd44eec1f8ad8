# Special functions at fixed points, from R's own. Run it in this folder: Rscript special.R
odds <- function(p, ...) p(..., log.p = TRUE) - p(..., lower.tail = FALSE, log.p = TRUE)
rows <- function(name, grid, f) {
  value <- do.call(mapply, c(list(f), unname(grid)))
  paste(name, apply(grid, 1, function(r) paste(sprintf("%.17g", r), collapse = " ")), sprintf("%.17g", value), sep = ",")
}
x <- data.frame(c(1e-300, 1e-8, 0.001, 0.5, 1, 1.4616, 2, 3.7, 9.999, 10, 171.5, 1e6, 1e15))
shapes <- c(0.001, 0.3, 1, 7.5, 10, 400)
# Points are so many standard deviations of ln x, or of logit x, from its mean.
z <- c(-9, -1, 0, 0.4, 6)
gamma <- transform(expand.grid(a = c(shapes, 1e5, 1e8), z = z), z = pmin(8 + log(1 + a), log(a) + z / sqrt(a)))
beta <- transform(expand.grid(a = shapes, b = c(0.01, 0.5, 3, 5000), z = z), z = log(a / b) + z * pmin(2, sqrt(1 / a + 1 / b)))
writeLines(c(
  "name,arguments,value",
  rows("logGamma", x, lgamma),
  rows("digamma", x[-1, , drop = FALSE], digamma),
  rows("trigamma", x[-1, , drop = FALSE], trigamma),
  rows("logBeta", expand.grid(c(0.001, 2.5, 10, 3e4), c(0.5, 9, 12, 1e15)), lbeta),
  rows("normalLogOdds", data.frame(c(-1e6, -40, -3, -1e-3, 0, 0.7, 8, 300)), function(z) odds(pnorm, z)),
  rows("gammaLogOdds", gamma, function(a, s) odds(pgamma, exp(s), a)),
  rows("betaLogOdds", beta, function(a, b, s) if (s < 0) odds(pbeta, plogis(s), a, b) else -odds(pbeta, plogis(-s), b, a))
), "special.csv")
