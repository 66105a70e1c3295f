/* The session's cache of prepared models, for laws that keep costly interpolants in theirs.
 *
 * Such a law gives the same bits whatever its model already holds, so the cache changes only the
 * time. R's thread alone uses it, so there is no lock, and a forked process has its own copy. */
#include "call/call.h"

#include <stdlib.h>
#include <string.h>

/* A model of t has 1.2 MB, so the cache stays below 40 MB, of which it touches a small part. */
enum { CACHED_MODELS = 16, MAX_TABLE_BYTES = 1 << 20 };

struct cached_model {
  const law_family *family; /* each vector path has its own; NULL if there is no model */
  law_input input;          /* its tables are the copies in `tables` */
  law_shape shape;
  void *model;
  size_t model_size;
  double *tables;
  unsigned long long last_use;
  inversion_rule rule;
  bool is_borrowed; /* R code may run, and call a law, while an interrupt is being checked */
};

static cached_model cache[CACHED_MODELS];
static unsigned long long uses;

static bool has_same_bits(const double *a, const double *b, size_t count) {
  return count == 0 || memcmp(a, b, count * sizeof(double)) == 0;
}

static bool is_same_input(const law_input *a, const law_input *b) {
  bool is_same = a->tolerance == b->tolerance &&
                 has_same_bits(a->parameters, b->parameters, LAW_MAX_PARAMETERS) &&
                 memcmp(a->options, b->options, sizeof a->options) == 0;
  for (int k = 0; k < LAW_MAX_TABLES && is_same; k++) {
    is_same = a->tables[k].length == b->tables[k].length &&
              has_same_bits(a->tables[k].values, b->tables[k].values, a->tables[k].length);
  }
  return is_same;
}

static size_t table_bytes(const law_input *input) {
  size_t bytes = 0;
  for (int k = 0; k < LAW_MAX_TABLES; k++) {
    bytes += input->tables[k].length * sizeof(double);
  }
  return bytes;
}

/* A model may point into its tables, so it is prepared from copies. False if memory is short. */
static bool fill_entry(cached_model *entry, const law_family *family, const law_input *input) {
  entry->family = NULL;
  if (entry->model_size < family->model_size) {
    free(entry->model);
    entry->model = malloc(family->model_size);
    entry->model_size = entry->model ? family->model_size : 0;
  }
  free(entry->tables);
  double *copy = entry->tables = malloc(table_bytes(input) + sizeof(double));
  if (!entry->model || !copy) {
    return false;
  }
  entry->input = *input;
  for (int k = 0; k < LAW_MAX_TABLES; k++) {
    const law_vector table = input->tables[k];
    if (table.length > 0) {
      entry->input.tables[k].values = memcpy(copy, table.values, table.length * sizeof(double));
      copy += table.length;
    }
  }
  family->prepare(&entry->input, entry->model, &entry->shape);
  entry->family = family;
  return true;
}

cached_model *borrow_model(law *member, const law_input *input, inversion_rule rule) {
  cached_model *found = NULL, *oldest = NULL;
  for (cached_model *entry = cache; entry < cache + CACHED_MODELS && !found; entry++) {
    if (entry->is_borrowed) {
      continue;
    }
    if (entry->family == member->family && entry->rule == rule &&
        is_same_input(&entry->input, input)) {
      found = entry;
    }
    oldest = oldest && oldest->last_use <= entry->last_use ? oldest : entry;
  }
  if (!found) {
    if (!oldest || table_bytes(input) > MAX_TABLE_BYTES ||
        !fill_entry(oldest, member->family, input)) {
      return NULL;
    }
    found = oldest;
    found->rule = rule;
  }
  found->is_borrowed = true;
  found->last_use = ++uses;
  member->model = found->model;
  member->shape = found->shape;
  return found;
}

/* A piece enters its table only once it is whole, so an interrupted model is still sound. */
void return_model(void *entry) { ((cached_model *)entry)->is_borrowed = false; }

SEXP call_clear_cache(void) {
  int held = 0;
  for (cached_model *entry = cache; entry < cache + CACHED_MODELS; entry++) {
    if (!entry->is_borrowed) {
      held += entry->family != NULL;
      free(entry->model);
      free(entry->tables);
      *entry = (cached_model){.family = NULL};
    }
  }
  return Rf_ScalarInteger(held);
}
