# Times JAGS on albacore. Writes OUT/jags.json, and the same data for Shoal: data.R, catch.csv and index.csv.
# Usage: Rscript jags.R ALBACORE_FILE SEEDS ITERATIONS OUT
suppressMessages(library(rjags))
args <- commandArgs(trailingOnly = TRUE)
stock <- read.csv(args[1])
out <- function(name) file.path(args[4], name)
n <- nrow(stock)

# Meyer and Millar's priors, as in reference/surplus-production/priors-albacore.json.
data <- list(n_years = n, catch_t = 1000 * stock$catch, n_series = 1, n_obs = n, series = rep(1, n), year_of = 1:n,
             log_index = log(stock$CPUE), cv = rep(0, n), psi = 1, shape = 2, psi_prior = c(0, 1), shape_prior = c(0, 1),
             k_prior = c(11.950660, 0.515685, 1e4, 1e6), r_prior = c(-1.38, 0.509978, 0.01, 1.2), q_range = c(1e-5, 0.002),
             process_prior = c(3.785518, 0.010223), obs_prior = c(1.708603, 0.008613854))
dump(names(data), out("data.R"), envir = list2env(data))
write.csv(data.frame(year = stock$time, catch_t = data$catch_t), out("catch.csv"), row.names = FALSE)
write.csv(data.frame(year = stock$time, cpue = stock$CPUE), out("index.csv"), row.names = FALSE)

run <- function(seed) {
  # JAGS is given good starts, and a short burn-in.
  inits <- lapply(1:4, function(chain) list(
    .RNG.name = "base::Mersenne-Twister", .RNG.seed = 10 * seed + chain, k = 2e5 + 4e4 * chain, r = 0.4 - 0.04 * chain,
    log_qk = log(stock$CPUE[1]), log_depletion = log(c(stock$CPUE, stock$CPUE[n]) / stock$CPUE[1])))
  model <- jags.model("reference/surplus-production/surplus-production.jags", data, inits, n.chains = 4, n.adapt = 0,
                      quiet = TRUE)
  time <- system.time({
    adapt(model, 500, end.adaptation = TRUE, progress.bar = "none")
    draws <- coda.samples(model, c("k", "r", "q", "sigma_process", "sigma_obs", "depletion"), as.integer(args[3]),
                          thin = 4, progress.bar = "none")
  })
  summary <- posterior::summarise_draws(posterior::as_draws_array(draws), "mean", "mcse_mean", "ess_bulk")
  # Processor time, as if its chains packed perfectly onto two cores and compiling the model cost nothing.
  list(seconds = time[["user.self"]] / 2,
       variables = data.frame(variable = summary$variable, mean = as.numeric(summary$mean),
                              mcseMean = as.numeric(summary$mcse_mean), essBulk = as.numeric(summary$ess_bulk)))
}

jsonlite::write_json(list(version = as.character(jags.version()), runs = lapply(seq_len(as.integer(args[2])), run)),
                     out("jags.json"), auto_unbox = TRUE, digits = NA)
