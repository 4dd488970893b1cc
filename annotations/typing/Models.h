// Applies a library's entries to the program's classes and functions.

#ifndef PROVISO_ANNOTATIONS_TYPING_MODELS_H
#define PROVISO_ANNOTATIONS_TYPING_MODELS_H

#include "annotations/ClassModel.h"
#include "annotations/library/Libc.h"
#include "annotations/typing/TermChecker.h"

namespace proviso::acsl {

/// An entry, and one class that it describes.
struct ModelInstance : ClassModel {
  const ClassEntry *Entry = nullptr;
  /// What the entry's template parameters stand for.
  llvm::StringMap<clang::TemplateArgument> Arguments;
  const Term *FirstText = nullptr, *LengthText = nullptr;
  /// What an object of it counts as in a term, if it is not itself.
  const Term *ConversionText = nullptr;
  clang::QualType ConvertsTo;

  const clang::FieldDecl *fieldNamed(llvm::StringRef Name) const;
  /// The member that is just a term, which annotations may therefore use.
  const FunctionEntry *accessor(llvm::StringRef Name, size_t Arity) const;
};

class Models {
public:
  Models(Theory &Logic, Library &Text) : Logic(Logic), Text(Text) {}

  const ModelInstance *of(const clang::RecordDecl *Class);
  const ModelInstance *of(const Type &T) {
    return of(T.K == Type::C ? T.CType->getAsRecordDecl() : nullptr);
  }
  /// For static members, which need no specialization to exist.
  std::optional<ModelInstance>
  match(const clang::NamedDecl &Template,
        llvm::ArrayRef<clang::TemplateArgument> Args);

  /// The library's contract for \p F. A member is looked for in the entry of
  /// \p Receiver, the class of the object that it is called on.
  std::optional<Contract> contractFor(const clang::FunctionDecl &F,
                                      const clang::CXXRecordDecl *Receiver);
  /// The buffers of the containers in \p Object, as places.
  std::vector<const Expr *> storageOf(const Expr *Object);
  Library &text() const { return Text; }

private:
  void describe(ModelInstance &Model, const clang::RecordDecl &Class);
  void layOut(ModelInstance &Model, const clang::RecordDecl &Class);
  bool fits(llvm::StringRef Kind, clang::QualType T, const ModelInstance *Self);
  bool fits(const Pattern &P, const clang::TemplateArgument &Argument);
  std::optional<EntryMatch> match(const FunctionEntry &Entry,
                                  const clang::FunctionDecl &F,
                                  const ModelInstance *Self);
  Contract typed(const EntryMatch &Match, const clang::FunctionDecl &F,
                 const clang::CXXRecordDecl *Receiver);

  Theory &Logic;
  Library &Text;
  std::map<const clang::RecordDecl *, std::optional<ModelInstance>> Known;
  /// The address space of each `model` field, by class and name.
  llvm::StringMap<unsigned> AddressSpaces;
};

} // namespace proviso::acsl

#endif
