/* J, K and L of triangle.h. The closed form runs over whole blocks, and loses digits as
 * (T/d)^2, where d = m^2 - M^2 and T = (ma + mc)^2. The few rows where that shows are done again.
 */
#include "bubble.h"
#include <gmrun/triangle.h>

/* The series for equal masses, up to this m^2/T; its first neglected term is below 1e-14. */
#define SERIES_LIMIT 0.01
#define SERIES_TERMS 7
/* The quadrature is used below this d/T, if m^2/T keeps it clear of the threshold's cusp. */
#define QUADRATURE_SPLITTING 0.05
#define QUADRATURE_MASS 0.6
/* It takes one more panel for each such step in ln(ma^2/mc^2). */
#define PANEL_LOGARITHM 16
/* Otherwise, below this d/M^2, a straight line across the closed form's 0/0. */
#define BRIDGE_SPLITTING 1e-4
/* Stands for 0, where the bubbles' formulas are 0/0. */
#define LEAST_MOMENTUM (GM_LIGHTEST_LOOP * 1e-20)

typedef struct {
  GmComplex J, K, L;
} Triangle;

typedef struct {
  double *G_re, *G_im, *B_re, *B_im;
  /* Never read. A 32-bit store makes GCC interleave two vectors, which hides the logarithms'
   * latency. */
  guint32 *narrow;
} Bubbles;

typedef struct {
  GmSimd simd;
  size_t n;
  gboolean equal; /* ma = mc in every row */
  const double *p, *ma, *mc;
  Bubbles *out;
} BubbleJob;

typedef struct {
  GmSimd simd;
  size_t n;
  const double *m;
  GmMass M, ma, mc;
  GmTriangles *out;
} TriangleJob;

GM_INLINE void store_bubble(Bubbles *out, size_t i, Bubble value) {
  out->G_re[i] = value.G.re;
  out->G_im[i] = value.G.im;
  out->B_re[i] = value.B.re;
  out->B_im[i] = value.B.im;
  out->narrow[i] = 1;
}

GM_INLINE Bubble load_bubble(const Bubbles *from, size_t i) {
  return (Bubble){{from->G_re[i], from->G_im[i]}, {from->B_re[i], from->B_im[i]}};
}

GM_INLINE void store_triangle(GmTriangles *out, size_t i, Triangle value) {
  out->J_re[i] = value.J.re;
  out->J_im[i] = value.J.im;
  out->K_re[i] = value.K.re;
  out->K_im[i] = value.K.im;
  out->L_re[i] = value.L.re;
  out->L_im[i] = value.L.im;
}

GM_VECTOR_FUNCTION(fill_bubbles, const BubbleJob *, job) {
  const double *p = job->p, *ma = job->ma, *mc = job->mc;
  Bubbles *out = job->out;
  if (job->equal) {
    GM_EACH_ROW (i, job->n)
      store_bubble(out, i, bubble_of_equal_masses(gm_max(p[i], LEAST_MOMENTUM), mc[i]));
  } else {
    GM_EACH_ROW (i, job->n)
      store_bubble(out, i, bubble(gm_max(p[i], LEAST_MOMENTUM), ma[i], mc[i]));
  }
}

/* The photon being massless, the integral along x1 + x2 = 1 - x0 is elementary and leaves the
 * differences of the bubbles at m and at M. A third integral, with weight x, follows from B and
 * from `tadpole` = ma^2 ln(ma^2/mc^2) - `split`, where `split` = ma^2 - mc^2. */
GM_INLINE Triangle closed_form(double m, double M, double mc, double split, double tadpole,
                               Bubble at_m, Bubble at_M) {
  double inverse = 1 / ((m - M) * (m + M));
  double rest = split - M * M;
  double unequal = split == 0 ? 0 : 1 / (m * m);
  Triangle t;
  t.L.re = (at_m.G.re - at_M.G.re) * inverse;
  t.L.im = (at_m.G.im - at_M.G.im) * inverse;
  t.K.re = (at_m.B.re - at_M.B.re) * inverse;
  t.K.im = (at_m.B.im - at_M.B.im) * inverse;
  t.J.re = (mc * mc * t.L.re + (rest * t.K.re + (split * at_m.B.re + tadpole) * unequal - 1) / 2) *
           inverse;
  t.J.im = (mc * mc * t.L.im + (rest * t.K.im + split * at_m.B.im * unequal) / 2) * inverse;
  return t;
}

GM_INLINE Triangle closed_form_unequal(double m, double M, double ma, double mc, Bubble at_m,
                                       Bubble at_M) {
  double split = (ma - mc) * (ma + mc);
  return closed_form(m, M, mc, split, 2 * ma * ma * gm_log(ma / mc) - split, at_m, at_M);
}

/* For ma = mc, in z = m^2/T and w = M^2/T. With a(n) = 4^n n!^2/(2n + 2)!, the n-th terms of
 * mc^2 (L, K, J) are a(n) (h, h (n + 1)/(2n + 3), h' (n + 1)/((2n + 3)(2n + 4))), where h sums
 * z^k w^(n-k) over k and h' sums (k + 1) z^k w^(n-k). */
GM_INLINE Triangle series(double m, double M, double mc) {
  double inverse = 1 / (mc * mc);
  double z = m * m * inverse / 4, w = M * M * inverse / 4;
  double a = 0.5, power = 1, h = 1, weighted = 1;
  double J = 1.0 / 24, K = 1.0 / 6, L = a;
  GM_UNROLL
  for (int n = 1; n < SERIES_TERMS; n++) {
    a *= 4.0 * n * n / ((2 * n + 1) * (2 * n + 2));
    power *= w;
    h = h * z + power;
    weighted = weighted * z + h;
    L += a * h;
    K += a * (n + 1) / (2 * n + 3) * h;
    J += a * (n + 1) / ((2 * n + 3) * (2 * n + 4)) * weighted;
  }
  return (Triangle){{J * inverse, 0}, {K * inverse, 0}, {L * inverse, 0}};
}

/* `first` where `test` is positive, and otherwise `second`. */
GM_INLINE Triangle choose(double test, Triangle first, Triangle second) {
  return (Triangle){{test > 0 ? first.J.re : second.J.re, test > 0 ? first.J.im : second.J.im},
                    {test > 0 ? first.K.re : second.K.re, test > 0 ? first.K.im : second.K.im},
                    {test > 0 ? first.L.re : second.L.re, test > 0 ? first.L.im : second.L.im}};
}

/* Gauss-Legendre on (0, 1). */
#define N_NODES 24
static const double nodes[N_NODES] = {
    0.00240639000148932, 0.012635722014345251, 0.030862723998633622, 0.056792236497799485,
    0.08999900701304854, 0.12993790421072282,  0.17595317403151223,  0.22728926430558022,
    0.2831032461869774,  0.3424786601519183,   0.40444056626319186,  0.4679715535686972,
    0.5320284464313028,  0.5955594337368082,   0.6575213398480817,   0.7168967538130225,
    0.7727107356944197,  0.8240468259684878,   0.8700620957892772,   0.9100009929869515,
    0.9432077635022005,  0.9691372760013663,   0.9873642779856547,   0.9975936099985107};
static const double weights[N_NODES] = {
    0.0061706148999936,  0.014265694314466832, 0.022138719408709904, 0.02964929245771839,
    0.03667324070554015, 0.04309508076597664,  0.04880932605205694,  0.05372213505798282,
    0.0577528340268628,  0.060835236463901696, 0.06291872817341415,  0.06396909767337608,
    0.06396909767337608, 0.06291872817341415,  0.060835236463901696, 0.0577528340268628,
    0.05372213505798282, 0.04880932605205694,  0.04309508076597664,  0.03667324070554015,
    0.02964929245771839, 0.022138719408709904, 0.014265694314466832, 0.0061706148999936};

/* -(u + ln(1 - u))/u^2 for u < 0.12. */
GM_INLINE double log_remainder(double u) {
  double sum = 0;
  GM_UNROLL
  for (int n = 16; n >= 0; n--)
    sum = sum * u + 1.0 / (n + 2);
  return sum;
}

/* Over x0, below threshold. The nodes are spread evenly in ln(x0 ma^2 + (1 - x0) mc^2), which keeps
 * the integrand smooth for very unequal masses; r = ln(ma^2/mc^2). */
GM_INLINE void add_panel(double m, double M, double ma, double mc, double r, int panel,
                         int n_panels, Triangle *sum) {
  double width = 1.0 / n_panels;
  double up = 1 / gm_expm1(r), down = 1 / gm_expm1(-r);
  double J[N_NODES], K[N_NODES], L[N_NODES];
  GM_EACH_ROW (k, N_NODES) {
    double x = gm_expm1(r * width * (panel + nodes[k])) * up;
    double rest = gm_expm1(-r * width * (n_panels - 1 - panel + nodes[N_NODES - 1 - k])) * down;
    double jacobian = r * (x * -down + rest * up);
    double inverse = 1 / (x * ma * ma + rest * mc * mc - x * rest * M * M);
    double u = x * rest * (m - M) * (m + M) * inverse;
    double measure = width * weights[k] * jacobian * rest * inverse;
    double remainder = log_remainder(u);
    J[k] = measure * x * rest * remainder;
    L[k] = measure * (1 + u * remainder);
    K[k] = x * L[k];
  }
  for (int k = 0; k < N_NODES; k++) {
    sum->J.re += J[k];
    sum->K.re += K[k];
    sum->L.re += L[k];
  }
}

GM_INLINE Triangle quadrature(double m, double M, double ma, double mc) {
  double r = ma == mc ? 1e-100 : 2 * gm_log(ma / mc);
  int n_panels = 1 + (int)gm_min(fabs(r) / PANEL_LOGARITHM, 100);
  Triangle sum = {0};
  for (int panel = 0; panel < n_panels; panel++)
    add_panel(m, M, ma, mc, r, panel, n_panels, &sum);
  return sum;
}

static GmComplex between(GmComplex low, GmComplex high, double fraction) {
  return (GmComplex){low.re + (high.re - low.re) * fraction,
                     low.im + (high.im - low.im) * fraction};
}

/* Out of line, so that every processor runs the same scalar code. */
G_GNUC_NO_INLINE static Triangle bridge(double m, double M, double ma, double mc) {
  double ends[2] = {M * sqrt(1 - BRIDGE_SPLITTING), M * sqrt(1 + BRIDGE_SPLITTING)};
  Bubble at_M = bubble(M, ma, mc);
  Triangle t[2];
  for (int k = 0; k < 2; k++)
    t[k] = closed_form_unequal(ends[k], M, ma, mc, bubble(ends[k], ma, mc), at_M);
  double fraction = (m - ends[0]) / (ends[1] - ends[0]);
  return (Triangle){between(t[0].J, t[1].J, fraction), between(t[0].K, t[1].K, fraction),
                    between(t[0].L, t[1].L, fraction)};
}

/* Positive where the method applies. */
GM_INLINE double wants_quadrature(double m, double M, double threshold) {
  double T = threshold * threshold;
  return gm_min(QUADRATURE_SPLITTING * T - (m - M) * (m + M), QUADRATURE_MASS * T - m * m);
}

GM_INLINE double wants_bridge(double m, double M) {
  return BRIDGE_SPLITTING * M * M - (m - M) * (m + M);
}

GM_INLINE void spread(size_t n, GmMass mass, double least, double *column) {
  if (mass.column) {
    GM_EACH_ROW (i, n)
      column[i] = gm_max(least, mass.column[i]);
  } else {
    GM_EACH_ROW (i, n)
      column[i] = gm_max(least, mass.value);
  }
}

/* The bubbles at M, which are one number if no mass varies, and 0 for a photon and equal masses. */
GM_INLINE void fill_boson_bubbles(const TriangleJob *job, BubbleJob bubbles) {
  Bubble shared = {0};
  if (job->M.column || job->M.value > 0 || !bubbles.equal) {
    gboolean varies = job->M.column || job->ma.column || job->mc.column;
    bubbles.n = varies ? job->n : 1;
    fill_bubbles(&bubbles);
    if (varies)
      return;
    shared = load_bubble(bubbles.out, 0);
  }
  GM_EACH_ROW (i, job->n)
    store_bubble(bubbles.out, i, shared);
}

GM_VECTOR_FUNCTION(fill_triangles, const TriangleJob *, job) {
  const Triangle closed_channel = {0};
  size_t n = job->n;
  if (n == 0)
    return;
  GmTriangles *out = job->out;
  const double *m = job->m, *ma = out->ma, *mc = out->mc;
  /* No longer than needed: a table's single row would touch a page of the stack for each. */
  double M[n], redo[n + 8], parts[8][gm_whole_vectors(n)];
  guint32 rows[n + 8];
  spread(n, job->M, 0, M);
  spread(n, job->ma, GM_LIGHTEST_LOOP, out->ma);
  spread(n, job->mc, GM_LIGHTEST_LOOP, out->mc);

  gboolean equal = job->ma.column == job->mc.column && job->ma.value == job->mc.value;
  Bubbles at_m = {parts[0], parts[1], parts[2], parts[3], rows};
  Bubbles at_M = {parts[4], parts[5], parts[6], parts[7], rows};
  fill_bubbles(&(BubbleJob){job->simd, n, equal, m, ma, mc, &at_m});
  fill_boson_bubbles(job, (BubbleJob){job->simd, n, equal, M, ma, mc, &at_M});

  if (equal) {
    GM_EACH_ROW (i, n) {
      double heavy = 4 * SERIES_LIMIT * mc[i] * mc[i] - m[i] * m[i];
      Triangle t =
          closed_form(m[i], M[i], mc[i], 0, 0, load_bubble(&at_m, i), load_bubble(&at_M, i));
      t = choose(heavy, series(m[i], M[i], mc[i]), t);
      store_triangle(out, i, choose(M[i] - m[i], closed_channel, t));
      /* Here the rounding errors scale with m^2/T, so d need only stand out from m^2. */
      double near = QUADRATURE_SPLITTING * m[i] * m[i] - (m[i] - M[i]) * (m[i] + M[i]);
      redo[i] = m[i] < M[i] ? 0 : (heavy > 0 ? 0 : near);
    }
  } else {
    GM_EACH_ROW (i, n) {
      Triangle t = closed_form_unequal(m[i], M[i], ma[i], mc[i], load_bubble(&at_m, i),
                                       load_bubble(&at_M, i));
      store_triangle(out, i, choose(M[i] - m[i], closed_channel, t));
      double wanted = gm_max(wants_quadrature(m[i], M[i], ma[i] + mc[i]), wants_bridge(m[i], M[i]));
      redo[i] = m[i] < M[i] ? 0 : wanted;
    }
  }

  size_t n_rows = gm_select_rows(job->simd, n, redo, rows);
  for (size_t k = 0; k < n_rows; k++) {
    size_t i = rows[k];
    if (wants_quadrature(m[i], M[i], ma[i] + mc[i]) > 0)
      store_triangle(out, i, quadrature(m[i], M[i], ma[i], mc[i]));
    else if (wants_bridge(m[i], M[i]) > 0)
      store_triangle(out, i, bridge(m[i], M[i], ma[i], mc[i]));
  }
}

void gm_triangles(GmSimd simd, size_t n, const double *m, GmMass M, GmMass ma, GmMass mc,
                  GmTriangles *out) {
  fill_triangles(&(TriangleJob){simd, n, m, M, ma, mc, out});
}
