/* The strong coupling and the quark masses, in the scheme that sm->running names.
 * With sm->qcd off, they are alpha_s(MZ) and the input masses at every scale. */
#pragma once

#include <gmrun/api.h>
#include <gmrun/sm.h>

GM_BEGIN_API

/* Perturbative QCD ends near here, in GeV: a lower scale is raised to this one. */
#define GM_QCD_LOWEST_SCALE 2.0

typedef enum { GM_QUARK_S, GM_QUARK_C, GM_QUARK_B, GM_QUARK_T, GM_N_QUARKS } GmQuark;

/* Immutable, and safe to share between threads. `sm` must outlive it. */
typedef struct GmQcd GmQcd;

GmQcd *gm_qcd_new(const GmSm *sm);
void gm_qcd_free(GmQcd *qcd);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GmQcd, gm_qcd_free)

/* Functions of the scale take up to a microsecond: in a step, read them from a GmCurve. They have
 * kinks at GM_QCD_LOWEST_SCALE and, in the manual's scheme, at sm->mb. */

/* Saves time if these scales are asked for next, and changes no value. */
#define GM_QCD_MAX_FORESEEN 8
void gm_qcd_foresee(const GmQcd *qcd, size_t n, const double *scales);

/* With five flavours at every scale. */
double gm_qcd_alphas(const GmQcd *qcd, double scale);
/* The flavours that the masses run with: five, but four below sm->mb in the manual's scheme. */
int gm_qcd_flavours(const GmQcd *qcd, double scale);
/* With that many flavours. */
double gm_qcd_active_alphas(const GmQcd *qcd, double scale);
/* The MS-bar mass. */
double gm_qcd_running_mass(const GmQcd *qcd, GmQuark quark, double scale);
/* The mass for kinematics. */
double gm_qcd_pole_mass(const GmQcd *qcd, GmQuark quark);
/* FALSE if the inputs drive alpha_s to 1, where it is held, at a scale that the masses need. */
gboolean gm_qcd_is_perturbative(const GmQcd *qcd);

GM_END_API
