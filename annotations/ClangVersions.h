// What Clang 19 and Clang 22 spell differently.

#ifndef PROVISO_ANNOTATIONS_CLANGVERSIONS_H
#define PROVISO_ANNOTATIONS_CLANGVERSIONS_H

#include "clang/AST/ASTContext.h"
#include "clang/Basic/Version.h"

namespace proviso::acsl {

inline clang::QualType typeDeclaredBy(const clang::TypeDecl &D) {
  return D.getASTContext().getTypeDeclType(&D);
}

inline unsigned bitWidthOf(const clang::FieldDecl &Field) {
#if CLANG_VERSION_MAJOR < 20
  return Field.getBitWidthValue(Field.getASTContext());
#else
  return Field.getBitWidthValue();
#endif
}

} // namespace proviso::acsl

#endif
