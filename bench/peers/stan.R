# Times Stan on one case and writes OUT/MODEL.json. Usage: Rscript stan.R MODEL TARGET_ACCEPT SEEDS OUT
suppressPackageStartupMessages(library(rstan))
args <- commandArgs(trailingOnly = TRUE)
model <- args[1]
peer <- function(suffix) file.path("bench", "peers", paste0(model, suffix))

# JSON cannot tell a number from an array of one, or give an empty array a shape.
data <- jsonlite::fromJSON(peer(".data.json"), simplifyVector = FALSE)
shaped <- function(x) {
  if (!is.list(x)) return(x)
  if (length(x) > 0 && is.list(x[[1]])) return(do.call(rbind, lapply(x, unlist)))
  as.array(as.numeric(unlist(x)))
}
data <- lapply(data, shaped)
init <- "random"
if (file.exists(peer(".init.json"))) {
  init <- rep(list(lapply(jsonlite::fromJSON(peer(".init.json"), simplifyVector = FALSE), shaped)), 4)
}

# Stan's parameters, and the names that Shoal gives to their elements.
indexed <- function(name, labels) sprintf("%s[%s]", name, labels)
parameters <- switch(model,
  "anchovy" = list(log_k = c("k_nov", "k_rec", "k_prop"), lambda_rec_sq = "lambda_rec_sq",
                   lambda_0_sq = "lambda_0_sq", log_a = "log_a", theta = indexed("eps", 1981:2005)),
  "aspm" = list(unit = c("k_sp", "h", "m", "r_sp", "sel_a50", "sel_delta"), sigma_add = "sigma_add[cpue]",
                rec_dev = indexed("rec_dev", 1985:2005)),
  "round-herring" = list(recruitment = indexed("recruitment", 1987:2009), n_init = indexed("n_init", 1:5),
                         log_k_nov = "log_k_nov", log_k_may = "log_k_may", length_cv = "length_cv"),
  "round-herring-subcohort" = c(
    list(recruitment = indexed("recruitment", 1987:2009), n_init_1 = "n_init[1]", n_init_older = indexed("n_init", 2:5)),
    sapply(c("q1", "q2", "selectivity_0", "selectivity_2", "nov_decline", "may_decline", "k_coverage", "length_cv"),
           identity, simplify = FALSE)))

in_shoals_terms <- function(fit) {
  draws <- as.array(fit, pars = names(parameters))
  if (model == "anchovy") draws[, , 1:3] <- exp(draws[, , 1:3])
  if (model == "aspm") for (i in 1:6) draws[, , i] <- data$lo[i] + (data$hi[i] - data$lo[i]) * draws[, , i]
  dimnames(draws)[[3]] <- unname(unlist(parameters))
  posterior::as_draws_array(draws)
}

compile_seconds <- system.time(compiled <- stan_model(peer(".stan"), auto_write = FALSE))[["elapsed"]]

run <- function(metric, seed) {
  fit <- suppressWarnings(sampling(compiled, data, pars = names(parameters), chains = 4, cores = 2, iter = 2000,
    seed = seed, init = init, refresh = 0, control = list(metric = metric, adapt_delta = as.numeric(args[2]))))
  steps <- do.call(rbind, get_sampler_params(fit, inc_warmup = TRUE))
  summary <- posterior::summarise_draws(in_shoals_terms(fit), "mean", "mcse_mean", "ess_bulk")
  list(metric = metric,
       # Stan's own clock, as if its chains packed perfectly onto two cores and R cost nothing.
       seconds = sum(get_elapsed_time(fit)) / 2,
       gradients = sum(steps[, "n_leapfrog__"]),
       divergent_share = get_num_divergent(fit) / 4000,
       variables = data.frame(variable = summary$variable, mean = as.numeric(summary$mean),
                              mcse_mean = as.numeric(summary$mcse_mean), ess_bulk = as.numeric(summary$ess_bulk)))
}

runs <- list()
for (metric in c("diag_e", "dense_e")) for (seed in seq_len(as.integer(args[3]))) {
  runs[[length(runs) + 1]] <- run(metric, seed)
}
jsonlite::write_json(list(version = stan_version(), compile_seconds = compile_seconds, runs = runs),
                     file.path(args[4], paste0(model, ".json")), auto_unbox = TRUE, digits = NA)
