// The carpenter case SC4d for TMB: Pope's catch equation, logistic selectivity, one index with additional variance,
// lognormal length proportions and independent recruitment residuals. It takes the data of aspm.stan.
#include <TMB.hpp>

template <class Type>
vector<Type> per_recruit(const vector<Type>& survival) {
  int A = survival.size();
  vector<Type> n(A);
  n(0) = 1;
  for (int a = 1; a < A; a++) n(a) = n(a - 1) * survival(a - 1);
  n(A - 1) /= 1 - survival(A - 1);
  return n;
}

template <class Type>
Type objective_function<Type>::operator()() {
  DATA_VECTOR(catch_t);
  DATA_VECTOR(fw);
  DATA_VECTOR(wm);
  DATA_MATRIX(key);  // [length, age]
  DATA_IVECTOR(index_year);
  DATA_VECTOR(log_index);
  DATA_VECTOR(index_cv);
  DATA_IVECTOR(len_row);
  DATA_IVECTOR(cell);
  DATA_VECTOR(log_p);
  DATA_VECTOR(cell_weight);
  DATA_SCALAR(length_weight);
  DATA_SCALAR(sigma_r);
  DATA_VECTOR(prior_mean);
  DATA_VECTOR(prior_spread);
  PARAMETER_VECTOR(theta);  // k_sp, h, m, r_sp, sel_a50, sel_delta
  PARAMETER(sigma_add);
  PARAMETER_VECTOR(rec_dev);

  int Y = catch_t.size(), A = fw.size();
  Type K = theta(0), h = theta(1), M = theta(2), r = theta(3);
  Type s1 = exp(-M), s2 = exp(-M / 2);
  vector<Type> S(A), younger(A), base(A), unfished(A);
  for (int a = 0; a < A; a++) {
    S(a) = invlogit((a + 1 - theta(4)) / theta(5));
    younger(a) = a == 0 ? Type(0) : younger(a - 1) + S(a - 1);
    base(a) = fw(a) * exp(-M * a);
  }
  unfished.fill(s1);
  Type r0 = K / (per_recruit(unfished) * fw).sum();
  auto recruits = [&](Type x) { return r0 * 4 * h * x / (1 - h + (5 * h - 1) * x); };

  // Newton's method for the initial F, on the log of spawners per recruit.
  Type r_init = recruits(r), F = 0;
  for (int step = 0; step < 6; step++) {
    vector<Type> b = base * exp(-F * younger);
    Type plus = exp(-M - S(A - 1) * F);
    b(A - 1) /= 1 - plus;
    Type phi = b.sum();
    F += log(phi * r_init / (r * K)) * phi / ((b * younger).sum() + b(A - 1) * S(A - 1) * plus / (1 - plus));
  }
  vector<Type> survival = exp(-M - S * F);
  vector<Type> N = r_init * per_recruit(survival);

  Type nll = rec_dev.size() * log(sigma_r) + (rec_dev * rec_dev).sum() / (2 * sigma_r * sigma_r);
  vector<Type> exploitable(Y);
  matrix<Type> at_age(A, len_row.maxCoeff());
  Type ssb = 0;
  for (int y = 0; y < Y; y++) {
    N(0) = y == 0 ? r_init : recruits(ssb / K);
    if (y < rec_dev.size()) N(0) *= exp(rec_dev(y));
    ssb = (fw * N).sum();
    vector<Type> selected = S * N;
    exploitable(y) = s2 * (wm * selected).sum();
    Type wanted = catch_t(y) / exploitable(y);
    Type u = CppAD::CondExpGt(wanted, Type(0.9), 0.9 + 0.09 * tanh((wanted - 0.9) / 0.09), wanted);
    Type excess = log(wanted / u);
    nll += 200 * excess * excess;
    if (len_row(y) > 0) at_age.col(len_row(y) - 1) = selected / selected.sum();
    vector<Type> left = s1 * (N - u * selected);
    N.tail(A - 1) = left.head(A - 1);
    N(A - 1) += left(A - 1);
  }

  vector<Type> residual(log_index.size());
  for (int i = 0; i < residual.size(); i++) residual(i) = log_index(i) - log(exploitable(index_year(i) - 1));
  vector<Type> precision = 1 / (index_cv * index_cv + sigma_add * sigma_add);
  residual -= (precision * residual).sum() / precision.sum();
  nll += 0.5 * (precision * residual * residual - log(precision)).sum();

  matrix<Type> at_length = key * at_age;
  Type squares = 0;
  for (int i = 0; i < cell.size(); i++) {
    Type d = log_p(i) - log(at_length(cell(i) - 1) + 1e-12);
    squares += cell_weight(i) * d * d;
  }
  Type cells = cell.size();
  nll += length_weight * 0.5 * (cells * (log(squares / cells) + 1) - log(cell_weight).sum());

  for (int i = 0; i < theta.size(); i++) {
    if (prior_spread(i) > 0) {
      Type z = (theta(i) - prior_mean(i)) / prior_spread(i);
      nll += 0.5 * z * z * z * z * z * z;
    }
  }
  return nll;
}
