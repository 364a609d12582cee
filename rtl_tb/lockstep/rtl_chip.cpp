#include "rtl_chip.h"

#include <cstring>
#include <verilated.h>
#if VM_COVERAGE
#include <verilated_cov.h>
#endif

// The build writes this: each model's headers, and RTL_MODELS(X) with an X(name, class) for each.
#include "rtl_models.h"

namespace {

template <class Model> bool bind(rtl_chip *chip) {
    auto *model = new Model;
    *chip = {&model->reset_ni,
             &model->osc_i,
             &model->stb_i,
             &model->clk_i,
             &model->dio_i,
             &model->k_i,
             &model->dio_pull_o,
             &model->grid_no,
             &model->keyint_o,
             &model->rootp->tm16_part__DOT__chip__DOT__ram__DOT__cells_q[0],
             &model->rootp->tm16_part__DOT__chip__DOT__readings,
             &model->seg_o,
             model,
             [](void *self) { static_cast<Model *>(self)->eval(); },
             [](void *self) {
                 // The line counts live in the model, and are written at the end.
                 if (!VM_COVERAGE) {
                     delete static_cast<Model *>(self);
                 }
             }};
    return true;
}

} // namespace

bool rtl_open(rtl_chip *chip, const char *name) {
#define TRY(label, Model) (std::strcmp(name, label) == 0 && bind<Model>(chip)) ||
    return RTL_MODELS(TRY) false;
}

bool rtl_write_coverage([[maybe_unused]] const char *path) {
#if VM_COVERAGE
    Verilated::threadContextp()->coveragep()->write(path);
#endif
    return VM_COVERAGE;
}
