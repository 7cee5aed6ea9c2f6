// The choices that come with refract. Each is defined in the file of its name, in its axis's
// folder.
#pragma once

#include "semantics/catalogue.h"

namespace refract::choices {

// clang-format off
Choice lexical(); Choice dynamic(); Choice snapshot();
Choice strict(); Choice lazy(); Choice name(); Choice reference(); Choice copy_restore();
Choice left(); Choice right();
Choice simultaneous(); Choice sequential();
Choice eager(); Choice delayed();
Choice false_only(); Choice false_or_nil(); Choice boolean();
Choice exact(); Choice loose();
Choice error(); Choice nil();
// clang-format on

}  // namespace refract::choices
