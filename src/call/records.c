/* The table of laws as an R list, for the checks that run over it. */
#include "call/call.h"

/* A list of `count` elements, with room for their names. */
static SEXP named_list(int count) {
  SEXP list = PROTECT(Rf_allocVector(VECSXP, count));
  Rf_setAttrib(list, R_NamesSymbol, PROTECT(Rf_allocVector(STRSXP, count)));
  UNPROTECT(2);
  return list;
}

/* Returns `value`, which the list now protects. */
static SEXP set_named(SEXP list, int place, const char *name, SEXP value) {
  SET_VECTOR_ELT(list, place, value);
  SEXP label = PROTECT(Rf_mkChar(name));
  SET_STRING_ELT(Rf_getAttrib(list, R_NamesSymbol), place, label);
  UNPROTECT(1);
  return value;
}

static void set_ranges(SEXP record, int place, const char *name, const law_range *ranges) {
  int count = 0;
  while (ranges[count].name) {
    count++;
  }
  SEXP list = set_named(record, place, name, named_list(count));
  for (int k = 0; k < count; k++) {
    SEXP range = set_named(list, k, ranges[k].name, named_list(6));
    set_named(range, 0, "lower", Rf_ScalarReal(ranges[k].lower));
    set_named(range, 1, "upper", Rf_ScalarReal(ranges[k].upper));
    set_named(range, 2, "typical", Rf_ScalarReal(ranges[k].typical));
    set_named(range, 3, "is_open", Rf_ScalarLogical(ranges[k].is_open));
    set_named(range, 4, "is_whole", Rf_ScalarLogical(ranges[k].is_whole));
    set_named(range, 5, "is_optional", Rf_ScalarLogical(ranges[k].is_optional));
  }
}

/* A flag has no choices. */
static void set_options(SEXP record, int place, const law_option *options) {
  int count = 0;
  while (options[count].name) {
    count++;
  }
  SEXP list = set_named(record, place, "options", named_list(count));
  for (int k = 0; k < count; k++) {
    int choices = 0;
    while (options[k].choices[choices]) {
      choices++;
    }
    SEXP words = set_named(list, k, options[k].name, Rf_allocVector(STRSXP, choices));
    for (int j = 0; j < choices; j++) {
      SET_STRING_ELT(words, j, Rf_mkChar(options[k].choices[j]));
    }
  }
}

SEXP call_law_records(void) {
  const lane_kernels *kernels = chosen_path()->laws.values;
  int count = 0;
  while (kernels->family(count)) {
    count++;
  }
  SEXP records = PROTECT(named_list(count));
  for (int k = 0; k < count; k++) {
    const law_family *family = kernels->family(k);
    SEXP record = set_named(records, k, family->key, named_list(3));
    set_ranges(record, 0, "parameters", family->parameters);
    set_options(record, 1, family->options);
    set_ranges(record, 2, "tables", family->tables);
  }
  UNPROTECT(1);
  return records;
}
