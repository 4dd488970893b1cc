// The types whose values a library's entries may treat as mere data.

#ifndef PROVISO_ANNOTATIONS_PLAIN_H
#define PROVISO_ANNOTATIONS_PLAIN_H

#include "clang/AST/DeclCXX.h"

namespace proviso::acsl {

inline bool isStdPair(const clang::CXXRecordDecl &Class) {
  return Class.isInStdNamespace() && Class.getIdentifier() &&
         Class.getName() == "pair";
}

/// Whether copying it is copying its bytes, and destroying it does nothing.
inline bool isPlain(clang::QualType T) {
  const clang::CXXRecordDecl *Class = T->getAsCXXRecordDecl();
  if (!Class)
    return T->isScalarType() && !T.isVolatileQualified();
  if (!Class->hasDefinition() || Class->isUnion())
    return false;
  // A pair's assignment is written out, and only assigns its members.
  return Class->isTriviallyCopyable() ||
         (isStdPair(*Class) &&
          llvm::all_of(Class->fields(), [](const clang::FieldDecl *Field) {
            return isPlain(Field->getType());
          }));
}

} // namespace proviso::acsl

#endif
