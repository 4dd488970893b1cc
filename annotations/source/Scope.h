// The program's names, as C and C++ look them up from one place.

#ifndef PROVISO_ANNOTATIONS_SOURCE_SCOPE_H
#define PROVISO_ANNOTATIONS_SOURCE_SCOPE_H

#include "annotations/source/Outline.h"
#include "annotations/syntax/Syntax.h"

#include "clang/AST/DeclCXX.h"
#include "clang/AST/TemplateBase.h"

namespace proviso::acsl {

class Scope {
public:
  /// In a namespace or a class. \p Written is the class that the annotation
  /// stands in, if \p Context is an instantiation of it.
  Scope(const clang::DeclContext &Context, clang::SourceLocation Location,
        const clang::Decl *Written = nullptr);
  /// In a contract on \p Written, which \p F redeclares or instantiates.
  static Scope ofContract(const clang::FunctionDecl &F,
                          const clang::FunctionDecl &Written,
                          clang::SourceLocation Location);
  static Scope inBody(const clang::FunctionDecl &F,
                      clang::SourceLocation Location, const BodyPlace &Place);

  enum Space : std::uint8_t { Ordinary, Tags, Qualifiers };
  const clang::NamedDecl *find(llvm::StringRef Name, Space Wanted) const;
  /// A member of \p Owner, of its bases, or of the namespaces that it uses.
  static const clang::NamedDecl *findIn(const clang::DeclContext &Owner,
                                        llvm::StringRef Name, Space Wanted);
  /// The namespace, class or enumeration that \p D names, or null.
  static const clang::DeclContext *contextNamedBy(const clang::NamedDecl &D);

  /// Template arguments are ignored.
  bool namesType(const QualifiedName &Name) const;
  /// What the template parameter \p D stands for here, or null.
  const clang::TemplateArgument *argumentFor(const clang::NamedDecl &D) const;
  const clang::LabelDecl *findLabel(llvm::StringRef Name) const;

  clang::ASTContext &context() const { return Context->getParentASTContext(); }
  /// The function that the annotation belongs to, or null.
  const clang::FunctionDecl *function() const { return Function; }
  /// The type of `this`, or null.
  clang::QualType thisType() const;

private:
  void addTemplateParameters(const clang::Decl &Written);
  void addEnclosingLocals(const clang::FunctionDecl &F);

  const clang::DeclContext *Context;
  clang::SourceLocation Location;
  const clang::FunctionDecl *Function = nullptr;
  /// Template parameters, parameters and locals, innermost last.
  std::vector<const clang::NamedDecl *> Locals;
};

} // namespace proviso::acsl

#endif
