// What lowering must know before it starts, and only learns by lowering.
//
// A call forgets every plane that the unit uses, even one first met after the
// call; a variable lives in memory if its address is taken, even later. So a
// unit is lowered again and again until a pass adds nothing here. That is
// nearly always the second pass, and only that pass is kept.

#ifndef PROVISO_VCGEN_SURVEY_H
#define PROVISO_VCGEN_SURVEY_H

#include "vcgen/memory/Layout.h"

#include "clang/AST/Expr.h"
#include "llvm/ADT/SetVector.h"

#include <set>

namespace proviso::vcgen {

using StaticObject =
    llvm::PointerUnion<const clang::ValueDecl *, const clang::StringLiteral *>;

struct Survey {
  /// The planes that are part of the program's state.
  std::set<Plane> Planes;
  /// Kinds of cell that are ever without a value.
  std::set<const Cell *> Uninitialized;
  /// The unit promises that cells have values, so it cannot assume that on
  /// entry. Known before the body is lowered.
  bool PromisesValues = false;
  /// Pairs of kinds that may lie on the same bytes; null stands for every kind.
  std::set<std::pair<const Cell *, const Cell *>> Puns;
  /// Whether a kind of integer is stored as signed: as its first access was.
  std::map<const Cell *, bool> Signed;
  /// Scalar variables that live in memory.
  std::set<const clang::Decl *> Addressed;
  /// Variables whose address goes where a callee might find it.
  std::set<const clang::Decl *> Escaped;
  /// Variables whose initialisation a jump can skip.
  std::set<const clang::Decl *> Bypassed;
  /// Functions whose address is taken: the targets of indirect calls.
  llvm::SetVector<const clang::FunctionDecl *> Targets;
  /// Global variables and string literals, in the order of their numbers.
  llvm::SetVector<StaticObject> Statics;

  std::size_t size() const {
    return Planes.size() + Uninitialized.size() + Puns.size() +
           Addressed.size() + Escaped.size() + Bypassed.size() +
           Targets.size() + Statics.size();
  }
};

} // namespace proviso::vcgen

#endif
