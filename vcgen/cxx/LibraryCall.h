// A call of a C++ function by its entry in a library's text.

#ifndef PROVISO_VCGEN_CXX_LIBRARYCALL_H
#define PROVISO_VCGEN_CXX_LIBRARYCALL_H

#include "vcgen/lower/Calls.h"

namespace proviso::vcgen {

/// As Calls::invoke. \p Receiver is the class of the object, if the callee is a
/// member of one of its bases.
Value callLibrary(Lowering &L, const Invocation &Call,
                  const acsl::Contract &Entry, clang::QualType Receiver = {});

[[noreturn]] void refuseWithoutEntry(Site Where,
                                     const clang::FunctionDecl &Member,
                                     const clang::CXXRecordDecl &Class);

} // namespace proviso::vcgen

#endif
