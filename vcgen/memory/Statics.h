// The objects that exist before a unit starts: global and static variables,
// functions and string literals. Each has a fixed number.

#ifndef PROVISO_VCGEN_MEMORY_STATICS_H
#define PROVISO_VCGEN_MEMORY_STATICS_H

#include "vcgen/FileFacts.h"
#include "vcgen/memory/Heap.h"

namespace clang {
class APValue;
} // namespace clang

namespace proviso::vcgen {

class Statics {
public:
  Statics(FileFacts &File, Survey &Found, Heap &Cells)
      : File(File), Found(Found), Cells(Cells) {}

  Place placeOf(const clang::ValueDecl &VariableOrFunction);
  Place placeOf(const clang::StringLiteral &Literal);
  Place placeOf(StaticObject O);

  /// What always holds of the objects met so far: their sizes, and the contents
  /// of the constant ones. \p AtStartOfProgram adds the contents of all.
  TermList facts(const State &S, bool AtStartOfProgram);
  /// The objects that nothing writes.
  TermList constants();
  TermList ghosts();
  /// Whether the object with this number is a string literal.
  Term isLiteral(Term Number);

private:
  using Object = StaticObject;

  static bool isConstant(Object O, clang::ASTContext &Context);
  void addContents(const State &S, const Place &P, const clang::APValue &V,
                   TermList &Out);
  void addContents(const State &S, const Place &P, const clang::Expr *Init,
                   TermList &Out);
  void addInitialValue(const State &S, const clang::VarDecl &Variable,
                       TermList &Out);
  void addZeros(const State &S, const Region &R, TermList &Out);
  std::optional<Pointer> pointerFor(const clang::APValue &V);

  FileFacts &File;
  Survey &Found;
  Heap &Cells;
};

} // namespace proviso::vcgen

#endif
