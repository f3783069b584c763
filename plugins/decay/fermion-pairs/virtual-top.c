/* t t* and t* b: the diagram in which a virtual top quark decays to W b; Djouadi, Kalinowski and
 * Zerwas, hep-ph/9511342. It is an integral over the mass q of that quark. Two unstable quarks act
 * as one with the sum of their widths: exact near threshold, and the factor of 2 below it.
 * doc/decays.md, "Virtual top quarks", gives the integral. */
#include "../tree/quadrature.h"
#include "widths.h"

typedef struct {
  GmSimd simd;
  const QuarkPair *pair;
  Masses poles;
  double m, spread;
  double deficit; /* of the density's integral */
} Decay;

/* The density in q, times the top's width. Its numerator stops growing at the pole: beyond, it
 * would describe the emission of a longitudinal W, whose growth other diagrams cancel. What its
 * integral then lacks of 1 is put into the peak, which leaves the tail exact. */
GM_INLINE double density(const Decay *decay, double q) {
  double Mt = decay->poles.first, capped = gm_min(q, Mt), height = gm_square(Mt * decay->spread);
  double propagator = 1 / (gm_square((q - Mt) * (q + Mt)) + height);
  return 2 * q / G_PI * decay->spread * capped * top_to_W_width(decay->pair->sm, capped, 0) *
         propagator * (1 + 2 * decay->deficit * height * propagator);
}

/* The squared couplings. The W takes a left-handed quark, so the top's own coupling needs a mass
 * insertion, which is worth Mt/q. */
GM_INLINE double couplings(const Decay *decay, double q) {
  return gm_square(decay->poles.first * decay->poles.first / q) + gm_square(decay->poles.second);
}

GM_VECTOR_FUNCTION(width_integrand, const Batch *, batch) {
  const Decay *decay = batch->data;
  double m = decay->m, other = decay->poles.second;
  double mixed = 4 * chiral_sign(decay->pair->vertex) * gm_square(decay->poles.first * other);
  GM_EACH_ROW (i, batch->n) {
    double q = batch->points[i];
    double amplitude = couplings(decay, q) * ((m - q) * (m + q) - other * other) - mixed;
    batch->points[i] = density(decay, q) * root_kallen(m, q, other) * gm_max(amplitude, 0);
  }
}

GM_VECTOR_FUNCTION(norm_integrand, const Batch *, batch) {
  const Decay *decay = batch->data;
  GM_EACH_ROW (i, batch->n) {
    double q = batch->points[i];
    batch->points[i] =
        density(decay, q) * couplings(decay, q) / couplings(decay, decay->poles.first);
  }
}

/* From MW to `end`, in two parts because of the kink at the pole. */
static double over_virtual_mass(void (*integrand)(const Batch *), const Decay *decay, double end) {
  double Mt = decay->poles.first, MW = decay->pair->sm->MW;
  const Feature features[] = {{Mt, decay->spread / 2}, {end, 1e-6 * (end - MW)}, {0, 0}};
  return integrate(integrand, decay->simd, decay, MW, gm_min(Mt, end), features,
                   G_N_ELEMENTS(features)) +
         integrate(integrand, decay->simd, decay, Mt, end, features, G_N_ELEMENTS(features));
}

double virtual_top_deficit(GmSimd simd, const QuarkPair *pair, double spread) {
  const Decay decay = {simd, pair, pole_masses(pair), NAN, spread, 0};
  double Mt = decay.poles.first, top_width = top_to_W_width(pair->sm, Mt, 0);
  return gm_max(1 - over_virtual_mass(norm_integrand, &decay, 1e3 * Mt) / top_width, 0);
}

double virtual_top_width(GmSimd simd, const QuarkPair *pair, double m, double spread,
                         double deficit) {
  const Decay decay = {simd, pair, pole_masses(pair), m, spread, deficit};
  double top_width = top_to_W_width(pair->sm, decay.poles.first, 0), end = m - decay.poles.second;
  if (end <= pair->sm->MW)
    return 0;
  return over_virtual_mass(width_integrand, &decay, end) /
         (top_width * 16 * G_PI * gm_square(pair->sm->v) * gm_cube(m));
}
