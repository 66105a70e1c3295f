/* The table of laws. Recycling, quantiles, draws, saved results, the tests of conventions and the
 * sweep all read it. */
#ifndef NEARUNIT_LAW_TABLE_H
#define NEARUNIT_LAW_TABLE_H

#include "law-calibrated.h"
#include "law-stochastic.h"
#include "law-tau.h"
#include "law-transition.h"
#include "mgf-autoreg.h"
#include "mgf-continuous.h"
#include "mgf-envelope.h"
#include "mgf-fou.h"
#include "mgf-gls.h"
#include "mgf-kpss.h"
#include "mgf-locstat.h"
#include "mgf-optimal.h"
#include "mgf-quadform.h"
#include "mgf-regressors.h"
#include "mgf-spectral.h"

static const lane_family families[] = {
    LAW_WITH_BLOCK(fou_record, fou_transform, fou_joint, fou_block),
    LAW(autoreg_record, autoreg_transform, autoreg_joint),
    LAW_WITH_BLOCK(continuous_record, continuous_transform, continuous_joint, continuous_block),
    LAW(edgeworth_record, continuous_transform, NULL),
    LAW(stochastic_record, continuous_transform, NULL),
    LAW(transition_record, continuous_transform, NULL),
    LAW(tau_record, tau_transform, NULL),
    LAW(autoreg_xreg_record, coefficient_transform, NULL),
    LAW(tau_xreg_record, tau_transform, NULL),
    LAW(kpss_record, kpss_transform, NULL),
    LAW(gls_record, gls_transform, NULL),
    LAW(optimal_record, optimal_transform, NULL),
    LAW(envelope_record, envelope_transform, NULL),
    LAW(locstat_record, locstat_transform, NULL),
    LAW(spectral_record, spectral_transform, NULL),
    LAW(calibrated_record, fou_transform, NULL),
    LAW(quadform_record, quadform_transform, NULL),
};

#endif
