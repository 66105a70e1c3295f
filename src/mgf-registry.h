/* The one place where a family is registered. R asks for it by its name. */
#ifndef NEARUNIT_MGF_REGISTRY_H
#define NEARUNIT_MGF_REGISTRY_H

#include "mgf-autoreg.h"
#include "mgf-conditional.h"
#include "mgf-continuous.h"
#include "mgf-fou.h"
#include "mgf-gls.h"
#include "mgf-locstat.h"
#include "mgf-quadform.h"
#include "mgf-spectral.h"

static const lane_family *const families[] = {
    &fou_family,     &autoreg_family,  &continuous_family,  &transition_family,
    &locstat_family, &spectral_family, &conditional_family, &optimal_family,
    &gls_family,     &quadform_family};

enum { FAMILY_COUNT = LENGTH_OF(families) };

#endif
