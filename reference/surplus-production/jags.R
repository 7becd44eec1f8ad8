# Simulates the synthetic stock, and writes JAGS's posteriors for it and for the carpenter.
# From this folder: Rscript jags.R [iterations per chain]
suppressMessages({ library(rjags); library(posterior) })
iterations <- as.integer(c(commandArgs(trailingOnly = TRUE), 80000)[1])
save <- function(table, file) write.csv(table, file, row.names = FALSE, quote = FALSE, na = "")

# Fished down and partly rebuilt, with k = 10000, r = 0.3 and a shape of 1.5. No index covers the first six years.
set.seed(1)
years <- 1991:2015
rate <- c(seq(0.04, 0.36, length.out = 13), seq(0.3, 0.1, length.out = 12))
depletion <- 0.9
for (y in seq_along(years)) {
  p <- depletion[y]
  depletion[y + 1] <- (p + 0.3 / 0.5 * p * (1 - sqrt(p)) - rate[y] * p) * rlnorm(1, 0, 0.06)
}
biomass <- 10000 * depletion[seq_along(years)]
observed <- function(seen, q, sd) ifelse(years %in% seen, signif(q * biomass * rlnorm(length(years), 0, sd), 4), NA)
indices <- data.frame(Year = years, longline = observed(1997:2015, 0.002, 0.15),
                      trawl = observed(seq(2001, 2015, 2), 0.4, 0.25), tags = observed(c(2000, 2006, 2012), 0.03, 0.2))
cvs <- data.frame(Year = years, longline = round(runif(length(years), 0.05, 0.15), 2), trawl = 0, tags = 0.15)
cvs[is.na(indices)] <- NA
catches <- round(rate * biomass)
dir.create("synthetic", showWarnings = FALSE)
save(data.frame(Year = years, Catch = catches), "synthetic/catch.csv")
save(indices, "synthetic/index.csv")
save(cvs, "synthetic/index_cv.csv")
synthetic <- na.omit(data.frame(series = rep(names(indices)[-1], each = length(years)), year = years,
                                value = unlist(indices[-1]), cv = unlist(cvs[-1])))

# The priors are the model's defaults, but for q's range and obs_prior. A shape of NA is estimated.
fit <- function(name, years, catches, index, shape, q_range, obs_prior) {
  series <- unique(index$series)
  n <- length(years)
  data <- list(n_years = n, catch_t = catches, n_series = length(series), n_obs = nrow(index),
               series = match(index$series, series), year_of = match(index$year, years),
               log_index = log(index$value), cv = index$cv, q_range = q_range,
               k_prior = c(log(8 * max(catches)), 0.833, 0, 1e12), r_prior = c(log(0.2), 0.5, 0, 1e3),
               psi_prior = c(log(0.9), 0.246), shape_prior = c(0.172, 0.3),
               process_prior = c(4, 0.01), obs_prior = obs_prior)
  if (!is.na(shape)) data$shape <- shape
  inits <- lapply(1:4, function(chain) list(
    .RNG.name = "base::Mersenne-Twister", .RNG.seed = chain, k = (4 + 3 * chain) * max(catches), r = 0.45 - 0.08 * chain,
    log_qk = as.numeric(log(tapply(index$value, data$series, max))), obs_precision = rep(20, length(series)),
    log_depletion = log(seq(0.9, 0.2 + 0.1 * chain, length.out = n + 1))))
  model <- jags.model("surplus-production.jags", data, inits, n.chains = 4, n.adapt = 1000, quiet = TRUE)
  update(model, 3000, progress.bar = "none")
  x <- jags.samples(model, c("k", "r", "psi", "shape", "q", "sigma_process", "sigma_obs", "depletion"), iterations,
                    thin = 10, progress.bar = "none")
  draws <- function(node, i = 1) unclass(x[[node]])[i, , ]
  v <- sapply(c("k", "r", "psi", if (is.na(shape)) "shape", "sigma_process"), draws, simplify = FALSE)
  for (node in c("q", "sigma_obs")) for (s in seq_along(series)) v[[sprintf("%s[%s]", node, series[s])]] <- draws(node, s)
  m <- draws("shape")
  v$b_msy <- v$k * m^(-1 / (m - 1))
  v$f_msy <- v$r / m
  v$msy <- v$b_msy * v$f_msy
  v$b_over_b_msy_current <- v$k * draws("depletion", n) / v$b_msy
  v$f_over_f_msy_current <- catches[n] / (v$k * draws("depletion", n)) / v$f_msy
  for (y in 1:(n + 1)) v[[sprintf("depletion[%d]", years[1] + y - 1)]] <- draws("depletion", y)
  rows <- t(sapply(v, function(d) c(mean = mean(d), mcse_mean = mcse_mean(d), quantile2(d, c(0.05, 0.5, 0.95)),
                                    mcse_quantile(d, c(0.05, 0.5, 0.95)), ess_bulk = round(ess_bulk(d)), rhat = rhat(d))))
  save(data.frame(variable = names(v), signif(rows, 6)), sprintf("posterior-%s.csv", name))
}

bundled <- function(table) read.csv(sprintf("../../assessments/src/main/resources/dev/shoal/assessments/surplus/tables/%s.csv", table))
fit("schaefer", bundled("catch")$year, bundled("catch")$catch_t, bundled("index"), 2, c(1.34e-7, 1.68), c(0.001, 0.001))
fit("synthetic-fox", years, catches, synthetic, 1.001, c(1e-6, 2), c(0.001, 0.001))
fit("synthetic-shape", years, catches, synthetic, NA, c(1e-6, 2), c(2, 0.04))
