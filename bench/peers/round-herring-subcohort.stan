// Round herring assessment with three sub-cohorts. Stan 2.21 array syntax.
// Row 3 * age + subcohort of n is one sub-cohort at its birthday; the last row is the plus group.
// Column t is calendar year first_year + t - 1.
functions {
  real capped(real f) {
    if (f > 0.9) return 0.9 + 0.09 * tanh((f - 0.9) / 0.09);
    return f;
  }
  // Length-group probabilities by row of n; the first n_small rows fall wholly in the minus group.
  matrix length_key(vector edge, vector mu, vector cv, int n_small) {
    matrix[rows(edge) + 1, rows(mu)] key = rep_matrix(0, rows(edge) + 1, rows(mu));
    for (g in 1:n_small) key[1, g] = 1;
    for (g in (n_small + 1):rows(mu)) {
      vector[rows(edge)] below = Phi((edge / mu[g] - 1) / cv[g]);
      key[, g] = append_row(below, 1) - append_row(0, below);
    }
    return key;
  }
  // Unweighted -lnL of the minus group and of the other groups, each at its closed-form sigma.
  vector length_nll(matrix key, matrix sampled, int[] cell, int n_minus, vector p, vector log_p, real sigma_floor) {
    int n_rest = rows(p) - n_minus;
    row_vector[cols(sampled)] total = rep_row_vector(1, rows(sampled)) * sampled;
    vector[rows(p)] r2 = square(log_p - log(to_vector(key * diag_post_multiply(sampled, inv(total)))[cell] + 1e-10));
    real v_minus = dot_product(head(p, n_minus), head(r2, n_minus)) / n_minus + square(sigma_floor);
    real v_rest = dot_product(tail(p, n_rest), tail(r2, n_rest)) / n_rest;
    return 0.5 * [n_minus * (1 + log(v_minus)) - sum(head(log_p, n_minus)),
                  n_rest * (1 + log(v_rest)) - sum(tail(log_p, n_rest))]';
  }
}
data {
  int<lower=1> T;                       // catch years
  int<lower=3> P;                       // age of the plus group
  vector<lower=0>[T] catch_kt;
  vector<lower=0>[T] catch_nov_kt;
  vector<lower=0>[3 * P + 1] m;
  vector[3 * P + 1] w_mar;
  vector[3 * P + 1] w_may;
  vector[3 * P + 1] w_sep;
  vector[3 * P + 1] w_nov;
  vector[3 * P + 1] mu_com;
  vector[3 * P + 1] mu_nov;
  vector[3 * P + 1] mu_may;
  real<lower=0, upper=1> selectivity_older;
  int<lower=1> n_nov;
  int<lower=1, upper=T> nov_t[n_nov];
  vector[n_nov] nov_obs;
  vector[n_nov] nov_var;
  int<lower=1> n_may;
  int<lower=1, upper=T> may_t[n_may];
  vector[n_may] may_obs;
  vector[n_may] may_var;
  // Length data for com, nov, may: positive cells only, minus group first, column-major in groups x T.
  int<lower=0> n_edge[3];
  int<lower=0> n_cell[3];
  int<lower=0> n_minus[3];
  vector[n_edge[1]] com_edge;
  int com_cell[n_cell[1]];
  vector[n_cell[1]] com_p;
  vector[n_edge[2]] nov_edge;
  int nov_cell[n_cell[2]];
  vector[n_cell[2]] nov_p;
  vector[n_edge[3]] may_edge;
  int may_cell[n_cell[3]];
  vector[n_cell[3]] may_p;
  vector[6] w_length;                   // minus, other for com, nov, may
  real<lower=0> sigma_minus_floor;
  int<lower=0, upper=1> estimate_k;
  vector[2] k_mean;
  vector[2] k_sd;
  real recruitment_max;
  real n_init_1_max;
  real n_init_max;
  real length_cv_max;
}
transformed data {
  int G = 3 * P + 1;
  int G_com = selectivity_older > 0 ? G : 9;
  int has_cv_0 = n_cell[3] > 0;
  int has_cv_plus = n_cell[2] > 0 || n_cell[3] > 0 || selectivity_older > 0;
  int age1[G];                          // age + 1
  vector[G] to_mar;
  vector[G] to_sep;
  vector[G] to_next;
  vector[G] to_nov;
  vector[G] to_may;
  vector[G] mar_mass;
  vector[G] sep_mass;
  vector[n_nov] log_nov = log(nov_obs);
  vector[n_may] log_may = log(may_obs);
  vector[n_nov] nov_scale = sqrt(0.5 ./ nov_var);
  vector[n_may] may_scale = sqrt(0.5 ./ may_var);
  real nov_const = 0.5 * sum(log(2 * pi() * nov_var));
  real may_const = 0.5 * sum(log(2 * pi() * may_var));
  vector[n_cell[1]] com_log_p = log(com_p);
  vector[n_cell[2]] nov_log_p = log(nov_p);
  vector[n_cell[3]] may_log_p = log(may_p);
  for (a in 1:(P + 1)) {
    for (c in 1:(a <= P ? 3 : 1)) {
      int g = 3 * (a - 1) + c;
      real months = a <= P ? 15 - 3 * c : 9;     // birthday to 1 March
      age1[g] = a;
      to_mar[g] = exp(-m[g] * months / 12);
      to_sep[g] = g == 3 ? 0.0 : exp(-m[g] * (months - 6) / 12);
      to_next[g] = a < P ? exp(-m[g]) : exp(-m[g] * (months + 3) / 12);
    }
  }
  to_nov = to_sep .* exp(-2.5 / 12 * m);
  to_may = to_mar .* exp(-2.5 / 12 * m);
  mar_mass = to_mar .* w_mar;
  sep_mass = to_sep .* w_sep;
}
parameters {
  vector<lower=0, upper=recruitment_max>[T] recruitment;
  real<lower=0, upper=n_init_1_max> n_init_1;
  vector<lower=0, upper=n_init_max>[P - 1] n_init_older;
  real<lower=0, upper=1> q1;
  real<lower=0, upper=1> q2;
  real<lower=0, upper=1> selectivity_0;
  real<lower=0, upper=1> selectivity_2;
  real<lower=0, upper=5> nov_decline;
  real<lower=0, upper=10> may_decline;
  real<lower=0, upper=2> k_coverage;
  real<lower=0, upper=length_cv_max> length_cv;
  vector<lower=0, upper=length_cv_max>[has_cv_0] length_cv_0;
  vector<lower=0, upper=length_cv_max>[has_cv_plus] length_cv_plus;
  vector<lower=0>[2 * estimate_k] k_free;
}
transformed parameters {
  vector[3] p = [q1 * q2, (1 - q1) * q2, 1 - q2]';
  matrix[G, T + 1] n;
  row_vector[T] fished_proportion;
  row_vector[T] fished_proportion_nov;
  row_vector[T] nov_biomass;
  row_vector[T] may_biomass;
  vector[9] nll = rep_vector(0, 9);     // nov, may, six length terms, catch_penalty
  {
    vector[2] k = k_mean;
    vector[G] s = rep_vector(selectivity_older, G);
    vector[G] cv = rep_vector(length_cv, G);
    vector[P + 1] by_age_nov = rep_vector(1, P + 1);
    vector[P + 1] by_age_may = rep_vector(1, P + 1);
    vector[G] seen_nov;
    vector[G] seen_may;
    vector[G_com] exploitable;
    vector[G_com] fished_next;
    matrix[G, T] start;
    if (estimate_k) k = k_free;
    for (c in 1:3) {
      s[c] = selectivity_0;
      s[3 + c] = 1;
      s[6 + c] = selectivity_2;
      if (has_cv_0) cv[c] = length_cv_0[1];
      n[3 + c, 1] = p[c] * n_init_1;
      for (a in 2:(P - 1)) n[3 * a + c, 1] = p[c] * n_init_older[a - 1];
      for (t in 1:T) n[c, t] = p[c] * recruitment[t];
      n[c, T + 1] = 0;
    }
    n[G, 1] = n_init_older[P - 1];
    if (has_cv_plus) cv[G] = length_cv_plus[1];
    for (a in 2:P) {
      by_age_nov[a + 1] = exp(-nov_decline * (a - 1));
      by_age_may[a + 1] = exp(-may_decline * (a - 1));
    }
    seen_nov = by_age_nov[age1] .* to_nov;
    seen_may = by_age_may[age1] .* to_may;
    exploitable = head(s, G_com) .* head(mar_mass, G_com);
    fished_next = head(s, G_com) .* head(to_next, G_com);
    for (t in 1:T) {
      real raw = catch_kt[t] / dot_product(exploitable, sub_col(n, 1, t, G_com));
      real f = capped(raw);
      vector[G] left;
      if (raw > 0.9) nll[9] += 50 * square(log(raw / f));
      fished_proportion[t] = f;
      for (g in 1:G_com) left[g] = n[g, t] * (to_next[g] - fished_next[g] * f);
      for (g in (G_com + 1):G) left[g] = n[g, t] * to_next[g];
      for (g in 1:(G - 4)) n[g + 3, t + 1] = left[g];
      n[G, t + 1] = sum(tail(left, 4));
    }
    start = block(n, 1, 1, G, T);
    {
      // One product gives every biomass sum over age and sub-cohort.
      matrix[5, G] mass;
      matrix[5, T] b;
      mass[1] = (s .* sep_mass)';
      mass[2] = (seen_nov .* w_nov)';
      mass[3] = mass[2] .* s';
      mass[4] = (seen_may .* w_may)';
      mass[5] = mass[4] .* s';
      b = mass * start;
      for (t in 1:T) {
        real raw = catch_nov_kt[t] / b[1, t];
        fished_proportion_nov[t] = capped(raw);
        if (raw > 0.9) nll[9] += 50 * square(log(raw / fished_proportion_nov[t]));
      }
      nov_biomass = b[2] - b[3] .* fished_proportion_nov;
      may_biomass = b[4] - b[5] .* fished_proportion;
    }
    nll[1] = nov_const + dot_self(nov_scale .* (log_nov - log(k[1]) - log(nov_biomass[nov_t])'));
    nll[2] = may_const + dot_self(may_scale .* (log_may - log(k[2] * k_coverage) - log(may_biomass[may_t])'));
    nll[3:4] = w_length[1:2] .* length_nll(length_key(com_edge, head(mu_com, G_com), cv, 3),
        diag_pre_multiply(head(s, G_com) .* head(to_mar, G_com), block(n, 1, 1, G_com, T)),
        com_cell, n_minus[1], com_p, com_log_p, sigma_minus_floor);
    if (n_cell[2] > 0)
      nll[5:6] = w_length[3:4] .* length_nll(length_key(nov_edge, mu_nov, cv, 3),
          diag_pre_multiply(seen_nov, start .* (1 - s * fished_proportion_nov)),
          nov_cell, n_minus[2], nov_p, nov_log_p, sigma_minus_floor);
    if (n_cell[3] > 0)
      nll[7:8] = w_length[5:6] .* length_nll(length_key(may_edge, mu_may, cv, 0),
          diag_pre_multiply(seen_may, start .* (1 - s * fished_proportion)),
          may_cell, n_minus[3], may_p, may_log_p, sigma_minus_floor);
  }
}
model {
  if (estimate_k) k_free ~ normal(k_mean, k_sd);   // the other priors are uniform between their bounds
  target += -sum(nll);
}
