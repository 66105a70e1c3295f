/* Reading R's arguments, and complaining of them. */
#include "call.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { MESSAGE_BYTES = 512, CACHE_LINE = 128, LONG_TABLE = 1000 };

void signal_through(const char *function, const char *message) {
  SEXP home = PROTECT(R_FindNamespace(PROTECT(Rf_mkString("nearunit"))));
  SEXP text = PROTECT(Rf_mkString(message));
  Rf_eval(PROTECT(Rf_lang2(Rf_install(function), text)), home);
  UNPROTECT(4);
}

void refuse(const char *format, ...) {
  char message[MESSAGE_BYTES];
  va_list values;
  va_start(values, format);
  vsnprintf(message, sizeof message, format, values);
  va_end(values);
  signal_through("refuse", message);
  Rf_error("%s", message); /* not reached */
}

void caution(const char *format, ...) {
  char message[MESSAGE_BYTES];
  va_list values;
  va_start(values, format);
  vsnprintf(message, sizeof message, format, values);
  va_end(values);
  signal_through("caution", message);
}

bool read_flag(SEXP value, const char *name) {
  if (!Rf_isLogical(value) || XLENGTH(value) != 1 || LOGICAL(value)[0] == NA_LOGICAL) {
    refuse("`%s` must be TRUE or FALSE.", name);
  }
  return LOGICAL(value)[0];
}

int read_choice(SEXP value, const char *const *choices, const char *name) {
  for (int k = 0; Rf_isString(value) && XLENGTH(value) == 1 && choices[k]; k++) {
    if (strcmp(CHAR(STRING_ELT(value, 0)), choices[k]) == 0) {
      return k;
    }
  }
  refuse("`%s` is not one of its choices.", name);
}

SEXP list_element(SEXP list, const char *name) {
  SEXP names = Rf_getAttrib(list, R_NamesSymbol);
  for (R_xlen_t k = 0; TYPEOF(list) == VECSXP && k < Rf_xlength(names); k++) {
    if (strcmp(CHAR(STRING_ELT(names, k)), name) == 0) {
      return VECTOR_ELT(list, k);
    }
  }
  refuse("`%s` is missing.", name);
}

numeric_column read_column(SEXP values, const char *name) {
  if (Rf_isReal(values)) {
    return (numeric_column){.reals = REAL(values), .length = XLENGTH(values)};
  }
  if (!Rf_isInteger(values) && !Rf_isLogical(values)) {
    refuse("`%s` must be numeric.", name);
  }
  const int *integers = Rf_isLogical(values) ? LOGICAL(values) : INTEGER(values);
  return (numeric_column){.integers = integers, .length = XLENGTH(values)};
}

static law find_family(const char *name) {
  law prototype = {.path = chosen_path()};
  while ((prototype.family = prototype.path->values->family(prototype.family_index))) {
    if (strcmp(prototype.family->name, name) == 0) {
      return prototype;
    }
    prototype.family_index++;
  }
  refuse("There is no family \"%s\".", name);
}

law_description read_description(SEXP description) {
  SEXP parameters = VECTOR_ELT(description, 1), table = VECTOR_ELT(description, 3);
  SEXP names = Rf_getAttrib(parameters, R_NamesSymbol);
  law_description result = {.prototype =
                                find_family(CHAR(STRING_ELT(VECTOR_ELT(description, 0), 0))),
                            .input = {.options = INTEGER(VECTOR_ELT(description, 2)),
                                      .table = Rf_isNull(table) ? NULL : REAL(table),
                                      .table_length = (size_t)Rf_xlength(table)},
                            .parameter_count = Rf_length(parameters)};
  if (result.input.table_length > LONG_TABLE) { /* one element may then take seconds */
    result.prototype.path = listening_path(result.prototype.path);
  }
  for (int k = 0; k < result.parameter_count; k++) {
    result.parameters[k] = read_column(VECTOR_ELT(parameters, k), CHAR(STRING_ELT(names, k)));
  }
  return result;
}

R_xlen_t recycled_length(const law_description *description, R_xlen_t length) {
  for (int k = 0; k < description->parameter_count && length > 0; k++) {
    const R_xlen_t other = description->parameters[k].length;
    length = other == 0 || other > length ? other : length;
  }
  return length;
}

/* The padding keeps the cursors of two threads off one cache line. */
law_cursor *new_cursor(const law_description *description) {
  law_cursor *cursor = (law_cursor *)R_alloc(sizeof(law_cursor) + CACHE_LINE, 1);
  *cursor = (law_cursor){.member = description->prototype};
  cursor->member.model = R_alloc(description->prototype.family->model_size + CACHE_LINE, 1);
  return cursor;
}

bool seek_cursor(law_cursor *cursor, const law_description *description, R_xlen_t index,
                 double *missing) {
  bool is_complete = true;
  for (int k = 0; k < description->parameter_count; k++) {
    const double value = column_at(&description->parameters[k], index);
    if (value != cursor->parameters[k]) {
      cursor->parameters[k] = value;
      cursor->is_prepared = false;
    }
    if (isnan(value) && (is_complete || R_IsNA(value))) {
      *missing = value;
      is_complete = false;
    }
  }
  if (is_complete && !cursor->is_prepared) {
    law_input input = description->input;
    input.parameters = cursor->parameters;
    law *member = &cursor->member;
    cursor->problem = member->family->prepare(&input, member->model, &member->shape);
    cursor->is_prepared = true;
  }
  return is_complete;
}
