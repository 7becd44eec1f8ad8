// Age-structured production model. Stan 2.21 syntax.
// theta = (k_sp, h, m, r_sp, sel_a50, sel_delta, sel_slope, gamma, length_cv).
functions {
  // Equilibrium numbers per recruit, given annual survival at age.
  vector per_recruit(vector surv) {
    int A = rows(surv);
    vector[A] n;
    n[1] = 1;
    for (a in 2:A) n[a] = n[a - 1] * surv[a - 1];
    n[A] /= 1 - surv[A];
    return n;
  }
  // Recruits at depletion x; sr = (numerator, intercept, slope, gamma).
  real recruits(real x, vector sr) {
    return sr[1] * x / (sr[2] + sr[3] * pow(x, sr[4]));
  }
  real cap(real u) {
    return u <= 0.9 ? u : 0.9 + 0.09 * tanh((u - 0.9) / 0.09);
  }
  real baranov_f(real C, vector wsn, vector S, real M) {
    real F = 0;
    for (it in 1:200) {
      vector[rows(S)] Z = M + S * F;
      vector[rows(S)] e = exp(-Z);
      vector[rows(S)] g = (1 - e) ./ Z;
      real d = (C - F * dot_product(wsn, g)) / dot_product(wsn, (g * M + F * S .* e) ./ Z);
      F += d;
      if (fabs(d) < 1e-9) break;
    }
    return F;
  }
  vector grow_older(vector n) {
    int A = rows(n);
    vector[A] r = append_row(0, n[1:(A - 1)]);
    r[A] += n[A];
    return r;
  }
  matrix age_length(vector len, vector edge, real cv) {
    int L = rows(edge) + 1;
    matrix[rows(len), L] P;
    for (a in 1:rows(len)) {
      real below = 0;
      for (l in 1:(L - 1)) {
        real c = 0.5 * erfc((len[a] - edge[l]) / (cv * len[a] * sqrt2()));
        P[a, l] = c - below;
        below = c;
      }
      P[a, L] = 1 - below;
    }
    return P;
  }
  // Equilibrium (yield, spawning biomass).
  vector equilibrium(real F, vector S, real M, real K, vector sr, vector fw, vector wm, int pope) {
    vector[rows(S)] Z = M + S * F;
    vector[rows(S)] n = per_recruit(pope ? exp(-M) * (1 - S * F) : exp(-Z));
    real phi = dot_product(n, fw);
    real ypr = pope ? F * exp(-M / 2) * dot_product(n .* S, wm) : F * dot_product(n .* S .* (1 - exp(-Z)) ./ Z, wm);
    real xg = (sr[1] * phi / K - sr[2]) / sr[3];
    real B = xg > 0 ? K * pow(xg, 1 / sr[4]) : 0;
    return [B / phi * ypr, B]';
  }
}
data {
  int Y; int A; int a_min;
  vector[Y] catch_t;
  vector[A] fw;        // maturity x start-of-year mass (t)
  vector[A] wm;        // mid-year mass (t)
  vector[A] len_mid;   // mid-year length (mm)
  vector[A] sel_input;
  int pope; int logistic; real sel_decline_age;
  int<lower=1, upper=3> index_variance;   // additional, estimated, input
  int n_series; int n_index; int series_start[n_series + 1];
  int index_year[n_index]; vector[n_index] log_index; vector[n_index] index_cv;
  real sigma_add_upper;
  int L; vector[L - 1] edge;
  int n_len_years; int len_row[Y];        // row of each year among the length samples, or 0
  int n_cells; int cell[n_cells];         // non-empty cells, column-major in [L, n_len_years]
  vector[n_cells] log_p; vector[n_cells] cell_weight; real length_weight;
  int n_rec; int rec_start; real sigma_r; real rho;
  vector[9] theta_fixed;
  int n_free; int free_id[n_free]; vector[n_free] lo; vector[n_free] hi;
  vector[n_free] prior_mean; vector[n_free] prior_spread;   // spread 0 = uniform
  int derived; int n_proj; real proj_catch;                 // derived = 0 skips projection and MSY
}
transformed data {
  matrix[L, A] alk = age_length(len_mid, edge, theta_fixed[9])';
  vector[n_index] cv2 = square(index_cv);
  real len_const = 0.5 * n_cells - 0.5 * sum(log(cell_weight));
  int cv_free = max(free_id) == 9;
  vector[A] age;
  vector[A] past_decline;
  for (a in 1:A) {
    age[a] = a_min + a - 1;
    past_decline[a] = fmax(age[a] - sel_decline_age, 0);
  }
}
parameters {
  vector<lower=0, upper=1>[n_free] unit;
  vector<lower=0, upper=sigma_add_upper>[index_variance == 1 ? n_series : 0] sigma_add;
  vector[n_rec] rec_dev;
}
transformed parameters {
  vector[9] theta = theta_fixed;
  vector[A] S;
  vector[4] sr;
  real r0;
  real f_init = 0;
  vector[Y] ssb;
  vector[Y] exploitable;
  vector[Y] f;
  vector[Y] recruitment;
  vector[A] N;                       // ends as the survivors into year Y + 1, without recruits
  vector[n_series] log_q;
  real sigma_len = 0;
  vector[5] nll = rep_vector(0, 5);  // index, length, rec, prior, catch
  theta[free_id] = lo + (hi - lo) .* unit;
  {
    real K = theta[1];
    real h = theta[2];
    real M = theta[3];
    real r = theta[4];
    real c = pow(0.2, theta[8] - 1);
    real s1 = exp(-M);
    real s2 = exp(-M / 2);
    real r_init;
    vector[Y] z = rep_vector(0, Y);
    matrix[A, n_len_years] caa;
    S = logistic ? inv_logit((age - theta[5]) / theta[6]) .* exp(theta[7] * past_decline) : sel_input;
    r0 = K / dot_product(per_recruit(rep_vector(s1, A)), fw);
    sr = [r0 * h * (5 - c), 1 - h * c, 5 * h - 1, theta[8]]';
    r_init = recruits(r, sr);
    {
      // Newton on log spawner-per-recruit, which is convex and decreasing in F.
      vector[A] cum = cumulative_sum(S) - S;
      vector[A] base = fw .* exp(-M * (age - a_min));
      real goal = r * K / r_init;
      for (it in 1:100) {
        vector[A] b = base .* exp(-f_init * cum);
        real sp = exp(-M - S[A] * f_init);
        real phi;
        real d;
        b[A] /= 1 - sp;
        phi = sum(b);
        d = log(phi / goal) * phi / (dot_product(b, cum) + b[A] * S[A] * sp / (1 - sp));
        f_init += d;
        if (f_init > 10) reject("no initial fishing mortality gives r_sp");
        if (fabs(d) < 1e-8) break;
      }
    }
    N = r_init * per_recruit(exp(-M - S * f_init));
    if (n_rec > 0) {
      z[rec_start:(rec_start + n_rec - 1)] = rec_dev;
      if (rho != 0) for (y in (rec_start + n_rec):Y) z[y] = rho * z[y - 1];
      nll[3] = n_rec * log(sigma_r) + (rho == 0 ? dot_self(rec_dev)
               : square(rec_dev[1]) + dot_self(rec_dev[2:n_rec] - rho * rec_dev[1:(n_rec - 1)]) / (1 - rho^2)) / (2 * sigma_r^2);
    }
    for (y in 1:Y) {
      vector[A] sn;
      real V;
      real u;
      N[1] = y == 1 || y <= a_min ? r_init : recruits((a_min == 0 ? dot_product(fw, N) : ssb[y - a_min]) / K, sr);
      if (n_rec > 0) N[1] *= exp(z[y]);
      recruitment[y] = N[1];
      ssb[y] = dot_product(fw, N);
      sn = S .* N;
      V = s2 * dot_product(wm, sn);
      u = catch_t[y] / V;
      if (u > 0.9) {
        nll[5] += 200 * square(log(u / cap(u)));
        u = cap(u);
      }
      if (pope) {
        f[y] = u;
        exploitable[y] = V;
        if (len_row[y]) caa[, len_row[y]] = sn / sum(sn);
        N = grow_older(s1 * (N - u * sn));
      } else {
        vector[A] Z;
        f[y] = baranov_f(u * V, wm .* sn, S, M);
        Z = M + S * f[y];
        exploitable[y] = dot_product(wm, sn .* exp(-Z / 2));
        if (len_row[y]) {
          vector[A] ca = sn .* (1 - exp(-Z)) ./ Z;
          caa[, len_row[y]] = ca / sum(ca);
        }
        N = grow_older(N .* exp(-Z));
      }
    }
    for (i in 1:n_series) {
      int a = series_start[i];
      int b = series_start[i + 1] - 1;
      vector[b - a + 1] d = log_index[a:b] - log(exploitable[index_year[a:b]]);
      vector[b - a + 1] prec;
      if (index_variance == 1) prec = inv(cv2[a:b] + square(sigma_add[i]));
      else if (index_variance == 2) prec = rep_vector((b - a + 1) / dot_self(d - mean(d)), b - a + 1);
      else prec = inv(cv2[a:b]);
      log_q[i] = dot_product(prec, d) / sum(prec);
      nll[1] += 0.5 * (dot_product(prec, square(d - log_q[i])) - sum(log(prec)));
    }
    if (length_weight > 0) {
      vector[L * n_len_years] p;
      if (cv_free) p = to_vector(age_length(len_mid, edge, theta[9])' * caa);
      else p = to_vector(alk * caa);
      sigma_len = sqrt(dot_product(cell_weight, square(log_p - log(p[cell] + 1e-12))) / n_cells);
      nll[2] = length_weight * (n_cells * log(sigma_len) + len_const);
    }
    for (i in 1:n_free)
      if (prior_spread[i] > 0) nll[4] += 0.5 * ((theta[free_id[i]] - prior_mean[i]) / prior_spread[i])^6;
  }
}
model {
  target += -sum(nll);
}
generated quantities {
  vector[derived ? 4 : 0] extra;   // depletion_final, f_msy, msy, ssb_msy
  if (derived) {
    real K = theta[1];
    real M = theta[3];
    vector[Y + n_proj] B = append_row(ssb, rep_vector(0, n_proj));
    vector[A] n = N;
    real a = 0;
    real b = pope ? 0.9 : 3.0;
    for (y in (Y + 1):(Y + n_proj)) {
      real V;
      real u;
      n[1] = recruits((a_min == 0 ? dot_product(fw, n) : B[y - a_min]) / K, sr);
      if (n_rec > 0) n[1] *= exp(rec_dev[n_rec] * rho^(y - rec_start - n_rec + 1));
      B[y] = dot_product(fw, n);
      V = exp(-M / 2) * dot_product(wm, S .* n);
      u = cap(proj_catch / V);
      n = grow_older(n .* (pope ? exp(-M) * (1 - S * u) : exp(-M - S * baranov_f(u * V, wm .* S .* n, S, M))));
    }
    for (it in 1:40) {   // bisection on the sign of the slope of the yield curve
      real F = (a + b) / 2;
      if (equilibrium(F * (1 + 2e-5), S, M, K, sr, fw, wm, pope)[1] > equilibrium(F * (1 - 2e-5), S, M, K, sr, fw, wm, pope)[1]) a = F;
      else b = F;
    }
    extra[1] = B[Y + n_proj] / K;
    extra[2] = (a + b) / 2;
    extra[3:4] = equilibrium(extra[2], S, M, K, sr, fw, wm, pope);
  }
}
