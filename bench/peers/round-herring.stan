// Round herring age-structured assessment. Stan 2.21 array syntax.
// Column t of n is 1 June of year first_year + t - 1; row a is age a - 1.
data {
  int<lower=1> T;                       // catch years
  int<lower=3> A;                       // age classes, age 0 and plus group included
  vector<lower=0>[T] catch_kt;
  vector<lower=0>[A] m;
  vector<lower=0>[A] weight;
  vector<lower=0, upper=1>[A] maturity;
  vector<lower=0, upper=1>[A] selectivity;
  vector<lower=0>[A - 1] mean_length;   // ages 1 and older
  real<lower=0> f_months;
  real<lower=0, upper=1> nov_catch_share;
  int<lower=0> n_nov;
  int<lower=1, upper=T> nov_t[n_nov];
  vector[n_nov] nov_obs;
  vector[n_nov] nov_var;
  vector[n_nov] nov_weight;
  int<lower=0> n_may;
  int<lower=1, upper=T + 1> may_t[n_may];
  vector[n_may] may_obs;
  vector[n_may] may_var;
  vector[n_may] may_weight;
  int<lower=2> K;                       // length groups
  vector[K - 1] edge;
  int<lower=1> n_cell;                  // positive observed proportions, minus group first
  int<lower=0, upper=n_cell> n_minus;
  int<lower=1, upper=K * T> cell[n_cell];   // column-major index into a K x T matrix
  vector<lower=0>[n_cell] p_obs;
  real<lower=0> w_com_minus;
  real<lower=0> w_com;
  real recruitment_max;
  real n_init_max;
  real log_k_min;
  real log_k_max;
  real length_cv_max;
}
transformed data {
  int n_rest = n_cell - n_minus;
  vector[A] survival = exp(-m);
  vector[A] fished_survival = survival .* selectivity;
  vector[A] exploitable = weight .* selectivity .* exp(-f_months / 12 * m);
  vector[A] catchable = selectivity .* exp(-9.5 / 12 * m);
  row_vector[A] nov_mass = append_row(0, tail(weight .* exp(-5.5 / 12 * m), A - 1))';
  row_vector[A] nov_loss = nov_catch_share * (nov_mass .* selectivity');
  row_vector[A] spawner_mass = append_row(0, tail(maturity, A - 1)
      .* (5.5 * head(weight, A - 1) + 6.5 * tail(weight, A - 1)) / 12)';
  vector[n_nov] log_nov = log(nov_obs);
  vector[n_may] log_may = log(may_obs);
  vector[n_nov] nov_scale = sqrt(0.5 * nov_weight ./ nov_var);
  vector[n_may] may_scale = sqrt(0.5 * may_weight ./ may_var);
  real nov_const = 0.5 * sum(nov_weight .* log(2 * pi() * nov_var));
  real may_const = 0.5 * sum(may_weight .* log(2 * pi() * may_var));
  vector[n_cell] log_p = log(p_obs);
  vector[n_minus] p_minus = head(p_obs, n_minus);
  vector[n_rest] p_rest = tail(p_obs, n_rest);
  real minus_const = sum(head(log_p, n_minus));
  real rest_const = sum(tail(log_p, n_rest));
  matrix[K - 1, A - 1] relative_edge;
  for (a in 1:(A - 1)) relative_edge[, a] = edge / mean_length[a] - 1;
}
parameters {
  vector<lower=0, upper=recruitment_max>[T] recruitment;
  vector<lower=0, upper=n_init_max>[A - 1] n_init;
  real<lower=log_k_min, upper=log_k_max> log_k_nov;
  real<lower=log_k_min, upper=log_k_max> log_k_may;
  real<lower=0, upper=length_cv_max> length_cv;
}
transformed parameters {
  matrix[A, T + 1] n;
  row_vector[T] fished_proportion;
  row_vector[T] nov_biomass;
  real sigma_com;
  vector[5] nll;                        // nov, may, com_minus, com_length, catch_penalty
  nll[5] = 0;
  for (a in 2:A) n[a, 1] = n_init[a - 1];
  n[1, T + 1] = 0;
  for (t in 1:T) {
    real f;
    n[1, t] = recruitment[t];
    f = catch_kt[t] / dot_product(exploitable, col(n, t));
    if (f > 0.9) {
      real capped = 0.9 + 0.09 * tanh((f - 0.9) / 0.09);
      nll[5] += 50 * square(log(f / capped));
      f = capped;
    }
    fished_proportion[t] = f;
    for (a in 1:(A - 1)) n[a + 1, t + 1] = n[a, t] * (survival[a] - fished_survival[a] * f);
    n[A, t + 1] += n[A, t] * (survival[A] - fished_survival[A] * f);
  }
  {
    matrix[A, T] start = block(n, 1, 1, A, T);
    matrix[K, A] key = rep_matrix(0, K, A);
    vector[n_cell] r2;
    real q_minus;
    real q_rest;
    real v;
    nov_biomass = nov_mass * start - (nov_loss * start) .* fished_proportion;
    nll[1] = nov_const + dot_self(nov_scale .* (log_nov - log_k_nov - log(nov_biomass[nov_t])'));
    nll[2] = may_const + dot_self(may_scale .* (log_may - log_k_may - log(n[2, may_t])'));
    key[1, 1] = 1;
    for (a in 2:A) {
      vector[K - 1] below = Phi(col(relative_edge, a - 1) / length_cv);
      key[, a] = append_row(below, 1) - append_row(0, below);
    }
    r2 = square(log_p - log(to_vector(key * diag_post_multiply(diag_pre_multiply(catchable, start),
                                                               inv(catchable' * start)))[cell] + 1e-10));
    q_minus = dot_product(p_minus, head(r2, n_minus));
    q_rest = dot_product(p_rest, tail(r2, n_rest));
    v = (q_minus + q_rest) / n_cell;
    sigma_com = sqrt(v);
    nll[3] = 0.5 * w_com_minus * (q_minus / v + n_minus * log(v) - minus_const);
    nll[4] = 0.5 * w_com * (q_rest / v + n_rest * log(v) - rest_const);
  }
}
model {
  target += -sum(nll);                  // every prior is uniform between the declared bounds
}
generated quantities {
  real k_nov = exp(log_k_nov);
  real k_may = exp(log_k_may);
  row_vector[T + 1] ssb = spawner_mass * n;
}
