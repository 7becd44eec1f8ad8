// Anchovy assessment. Time index t = 1..T+1 is November of year y0 + t - 1.
functions {
  // Fish left after a pulse catch c from n; smooth beyond a harvest fraction of 0.9.
  real survivors(real n, real c) {
    if (c <= 0.9 * n) return n - c;
    return 0.01 * n / (c / n - 0.8);
  }
  real overcatch(real n, real c) {
    return 50 * square(log(c / (0.9 * n)));
  }
  // ln(f / a) at lx = ln(ssb / K).
  real log_curve(real lx, int curve, real[] h, real log_b_fraction, real sharpness) {
    if (curve == 1) return -log1p_exp(sharpness * (log_b_fraction - lx)) / sharpness;
    if (curve == 2) return log(4 * h[1] / ((1 - h[1]) * exp(-lx) + 5 * h[1] - 1));
    return lx - 1.25 * log(5 * h[1]) * expm1(lx);
  }
}
data {
  int<lower=1> T;                       // catch years = recruitment residuals
  int<lower=3> A;                       // plus group
  int<lower=2> ts;                      // first November with weights
  vector[T] c0;                         // catch that follows November t
  vector[T] c1;
  vector[T] pulse0;
  real pulse1;
  vector[T] timing;                     // birth offset in months
  row_vector[A] w[T + 2 - ts];
  vector[A] w_mean;
  int n_nov; int t_nov[n_nov]; vector[n_nov] log_nov; vector[n_nov] sd_nov;
  int n_egg; int t_egg[n_egg]; vector[n_egg] log_egg; vector[n_egg] sd_egg;   // log_egg is ln(obs / k_egg)
  int n_rec; int t_rec[n_rec]; vector[n_rec] log_rec; vector[n_rec] var_rec;
  vector[n_rec] month_rec; vector[n_rec] c_rec;
  int n_prop; int t_prop[n_prop]; vector[n_prop] logit_prop;
  real m_juvenile; real m_adult; real sigma_r_floor; real sigma_p_floor; real b_fraction; real sharpness;
  int<lower=1, upper=3> curve;          // hockey stick, Beverton-Holt, Ricker
  int<lower=0, upper=1> plus_tail;
  int t_ref[2];
  int<lower=0, upper=1> sum_to_zero;
}
transformed data {
  vector[T] s0a = exp(-m_juvenile * pulse0 / 12);
  vector[T] s0b = exp(-m_juvenile * (12 - pulse0) / 12);
  real s1a = exp(-m_adult * pulse1 / 12);
  real s1b = exp(-m_adult * (12 - pulse1) / 12);
  real s = exp(-m_adult);
  vector[n_rec] s_rec = exp(-m_juvenile * month_rec / 24);
  vector[n_rec] log_rec_mid = log_rec - log(s_rec);
  vector[T] log_timing = -m_juvenile * timing / 12;
  real h_max = curve == 2 ? 1.0 : 2.0;
  real log_bf = log(b_fraction);
  real spr = 0;
  for (a in 1:A)
    spr += w_mean[a] * exp(-m_juvenile - (a - 1) * m_adult) / ((a == A && plus_tail == 1) ? 1 - s : 1.0);
}
parameters {
  vector[3] log_k;                      // November survey, recruit survey, proportion
  real<lower=0, upper=10000> lambda_rec_sq;
  real<lower=0, upper=10000> lambda_0_sq;
  real<lower=0, upper=8> log_a;
  vector[T - sum_to_zero] theta;        // eps[2:T] under the constraint, else ln recruits
  real<lower=0.2, upper=h_max> h[curve > 1];
}
transformed parameters {
  real sigma_r = sqrt(square(sigma_r_floor) + lambda_0_sq);
  real log_K = log_a + 0.5 * square(sigma_r) + log(spr);
  vector[T] eps;
  vector[T] recruits;
  vector[T + 1] log_ssb = rep_vector(0, T + 1);
  vector[A] n = rep_vector(0, A);       // ages 1..A; ends as the last November
  real sigma_p = 0;
  vector[5] nll = rep_vector(0, 5);     // November, egg, recruit, proportion, catch penalty
  if (sum_to_zero) eps = append_row(-sum(theta), theta);
  {
    vector[T + 1] odds;
    vector[n_rec] mid;
    for (t in 1:T) {
      real n0;
      real n1 = n[1] * s1a;
      real mu = log_a + log_timing[t];
      if (t >= ts) mu += log_curve(log_ssb[t] - log_K, curve, h, log_bf, sharpness);
      if (sum_to_zero) recruits[t] = exp(mu + eps[t]);
      else {
        recruits[t] = exp(theta[t]);
        eps[t] = theta[t] - mu;
      }
      n0 = recruits[t] * s0a[t];
      if (c0[t] > 0.9 * n0) nll[5] += overcatch(n0, c0[t]);
      if (c1[t] > 0.9 * n1) nll[5] += overcatch(n1, c1[t]);
      n[A] = (n[A] + n[A - 1]) * s;
      for (j in 1:(A - 3)) n[A - j] = n[A - j - 1] * s;
      n[2] = survivors(n1, c1[t]) * s1b;
      n[1] = survivors(n0, c0[t]) * s0b[t];
      if (t + 1 >= ts) {
        log_ssb[t + 1] = log(w[t + 2 - ts] * n);
        odds[t + 1] = n[1] / sum(n[2:A]);
      }
    }
    for (i in 1:n_rec) {
      real m = recruits[t_rec[i]] * s_rec[i];
      if (c_rec[i] > 0.9 * m) nll[5] += overcatch(m, c_rec[i]);
      mid[i] = survivors(m, c_rec[i]);
    }
    nll[1] = -normal_lpdf(log_nov | log_ssb[t_nov] + log_k[1], sd_nov);
    nll[2] = -normal_lpdf(log_egg | log_ssb[t_egg], sd_egg);
    nll[3] = -normal_lpdf(log_rec_mid | log(mid) + log_k[2], sqrt(var_rec + lambda_rec_sq));
    if (n_prop > 0) {
      sigma_p = sqrt(square(sigma_p_floor) + dot_self(logit_prop - log(odds[t_prop]) - log_k[3]) / n_prop);
      nll[4] = n_prop * (log(sigma_p) + 0.5 * (1 + log(2 * pi())));
    }
  }
}
model {
  log_k ~ normal(0, 0.5);
  target += normal_lpdf(eps[(1 + sum_to_zero):T] | 0, sigma_r);
  target += -sum(nll);
}
generated quantities {
  vector[3] k = exp(log_k);
  real carrying_capacity = exp(log_K);
  real ssb_reference_mean = mean(exp(log_ssb[t_ref[1]:t_ref[2]]));
  real s_cor = dot_product(eps[ts:(T - 1)], eps[(ts + 1):T])
               / sqrt(dot_self(eps[ts:(T - 1)]) * dot_self(eps[(ts + 1):T]));
  real log_prior = lognormal_lpdf(k | 0, 0.5) + normal_lpdf(eps[(1 + sum_to_zero):T] | 0, sigma_r)
                   - 2 * log(10000) - log(8) - (curve > 1 ? log(h_max - 0.2) : 0.0);
}
