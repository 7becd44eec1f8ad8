# Writes the synthetic data.R of each model here. Run it in this folder: Rscript simulate.R

# The strict form of R dump, which JAGS reads too.
save_data <- function(.folder, ...) {
  data <- list(...)
  lines <- vapply(names(data), function(name) {
    x <- data[[name]]
    text <- paste(signif(as.numeric(x), 5), collapse = ", ")
    if (length(x) > 1) text <- paste0("c(", text, ")")
    if (is.matrix(x)) text <- sprintf("structure(%s, .Dim = c(%dL, %dL))", text, nrow(x), ncol(x))
    paste(strwrap(paste(name, "<-", text), 110, exdent = 2), collapse = "\n")
  }, "")
  writeLines(c("# Synthetic data, from ../simulate.R", lines), file.path(.folder, "data.R"))
}

depletion <- function(catch, r, k, m, first, sd) {
  p <- first
  for (t in 2:length(catch)) {
    p[t] <- (p[t - 1] + r / (m - 1) * p[t - 1] * (1 - p[t - 1]^(m - 1)) - catch[t - 1] / k) * rlnorm(1, 0, sd)
  }
  p
}

set.seed(1)
catch <- round(c(seq(300, 1150, length.out = 11), seq(1000, 450, length.out = 9)))
p <- depletion(catch, 0.3, 10000, 1.5, 0.92, 0.04)
index <- cbind(1e-3 * 10000 * p * rlnorm(20, 0, 0.15), 3e-4 * 10000 * p * rlnorm(20, 0, 0.2))
index[c(7, 13), 1] <- NA
index[1:8, 2] <- NA
save_data("production-penalties", N = 20, n.series = 2, m = 1.5, C = catch, I = index, zero = rep(0, 20), TAC = 600,
          SE = cbind(rep(0.1, 20), rep(0.15, 20)), K.prior = c(log(12000), 0.5), r.prior = c(log(0.3), 0.3))

set.seed(2)
catch <- round(c(seq(100, 620, length.out = 9), seq(560, 250, length.out = 7)))
p <- depletion(catch, 0.45, 4000, 2, 0.88, 0.05)
save_data("production-truncated", nyr = 16, ct = catch, bt = 2e-3 * 4000 * p * rlnorm(16, 0, 0.15),
          r.range = c(0.2, 0.8), k.range = c(2000, 10000))

set.seed(3)
area <- c(12, 40, 25, 80, 8, 55, 30)
river <- rep(1:7, c(14, 12, 10, 15, 9, 12, 11))
smax <- (area * runif(7, 40, 160))[river]
s <- round(smax * runif(length(river), 0.15, 2))
r <- round(s * exp(rnorm(7, 1.5, 0.55)[river] - s / smax + rnorm(length(s), 0, 0.35)))
save_data("ricker-hierarchical", n.rivers = 7, area = area, river = river, S = s, R = r)

set.seed(4)
years <- 16
maturity <- matrix(rgamma(3 * (years + 2), 40 * c(0.25, 0.5, 0.25)), ncol = 3, byrow = TRUE)
maturity <- maturity / rowSums(maturity)
recruits <- rlnorm(6, 10, 0.4)
rate <- rbeta(years, 3, 4)
at_age <- matrix(0, years, 3)
residual <- 0
for (y in 1:years) {
  at_age[y, ] <- recruits[y + 2:0] * maturity[cbind(y + 2:0, 1:3)]
  spawners <- sum(at_age[y, ]) * (1 - rate[y])
  residual <- 0.4 * residual + rnorm(1, 0, 0.35)
  recruits[y + 6] <- spawners * exp(1.6 - 1e-4 * spawners + residual)
}
sampled <- replace(rep(80, years), 5, 0)
save_data("salmon-state-space", Y = years, A = 3, a.max = 6, ones = rep(1, 3), n = sampled,
          cv.harvest = 0.15, cv.escapement = 0.2,
          harvest = round(rowSums(at_age) * rate * rlnorm(years, 0, 0.15)),
          escapement = replace(round(rowSums(at_age) * (1 - rate) * rlnorm(years, 0, 0.2)), 9, NA),
          ages = t(sapply(1:years, function(y) rmultinom(1, sampled[y], at_age[y, ]))))

set.seed(5)
z <- matrix(rnorm(16), 8)
linf <- 60 * exp(0.15 * z[, 1])
k <- 0.25 * exp(0.2 * (-0.6 * z[, 1] + 0.8 * z[, 2]))
lake <- rep(1:8, each = 12)
age <- rep(1:12, 8)
save_data("growth-multivariate", n = 96, lakes = 8, lake = lake, age = age, centre = c(4, -1.5), vague = diag(0.25, 2),
          R = matrix(c(0.08, -0.02, -0.02, 0.12), 2),
          log.length = log(linf[lake] * (1 - exp(-k[lake] * (age + 0.5)))) + 0.06 * rt(96, 5))

set.seed(6)
x <- cbind(1, round(rnorm(14), 2), rep(0:1, 7))
p <- plogis(x %*% c(-2, -0.5, 0.4) + rnorm(14, 0, 0.3))[, 1]
released <- replace(rpois(14, 150), 4, 0)
save_data("tag-recovery", weeks = 14, X = x, released = released, unmarked = rpois(14, 3000 * p),
          recaptured = replace(rbinom(14, released, 0.9 * p), 11, NA), retained = rbinom(40, 1, 0.9),
          fate = sample(3, 30, TRUE, c(0.6, 0.3, 0.1)), fate.prior = c(1, 0.5, 0.5))

set.seed(7)
left <- round(rlnorm(6, 4.5, 0.5))
removed <- matrix(0, 6, 3)
for (pass in 1:3) {
  removed[, pass] <- rbinom(6, left, 0.45)
  left <- left - removed[, pass]
}
save_data("removal-rounded", sites = 6, y = removed, removed = cbind(0, t(apply(removed, 1, cumsum))))

set.seed(8)
expected <- outer(exp(rnorm(4, 6.5, 0.3)), exp(-0.5 * 1:12) * plogis(1.8 * (1:12 - 3)))
survey <- rpois(12, exp(3.8 - 0.5 * 1:12))
save_data("catch-curve", years = 4, A = 12, count = matrix(rnbinom(48, size = 10, mu = expected), 4),
          survey = survey[survey > 0], survey.age = which(survey > 0))

# The synthetic stock of ../surplus-production, for that folder's model.
stock <- lapply(c(catch = "catch", index = "index", cv = "index_cv"), function(table) {
  as.matrix(read.csv(sprintf("../surplus-production/synthetic/%s.csv", table))[-1])
})
seen <- which(!is.na(stock$index), arr.ind = TRUE)
save_data("production-peer", n_years = length(stock$catch), catch_t = c(stock$catch), n_series = 3, n_obs = nrow(seen),
          series = seen[, 2], year_of = seen[, 1], log_index = log(stock$index[seen]), cv = stock$cv[seen],
          q_range = c(1e-6, 2), k_prior = c(9.3, 0.5, 4000, 20000), r_prior = c(-1.4, 0.4, 0.01, 1.2),
          psi_prior = c(-0.1, 0.1), shape = 1.5, shape_prior = c(0, 1), process_prior = c(4, 0.02),
          obs_prior = c(2, 0.04))
