#include "annotations/typing/Models.h"

#include "annotations/ClangVersions.h"
#include "annotations/Plain.h"
#include "annotations/typing/Clauses.h"
#include "annotations/typing/Names.h"
#include "annotations/typing/Operators.h"

#include "clang/AST/DeclTemplate.h"

using namespace llvm;
using clang::CXXRecordDecl;
using clang::FunctionDecl;
using clang::QualType;
using clang::RecordDecl;
using clang::TemplateArgument;

namespace proviso::acsl {
namespace {

/// Without inline namespaces, in which each implementation differs.
std::string libraryNameOf(const clang::NamedDecl &D) {
  std::string Name = D.getNameAsString();
  for (const clang::DeclContext *Outer = D.getDeclContext(); Outer;
       Outer = Outer->getParent())
    if (const auto *Named = dyn_cast<clang::NamedDecl>(Outer);
        Named && !Outer->isInlineNamespace())
      Name = Named->getNameAsString() + "::" + Name;
  return Name;
}

std::string memberNameOf(const FunctionDecl &F) {
  if (isa<clang::CXXConstructorDecl>(F))
    return "constructor";
  if (isa<clang::CXXDestructorDecl>(F))
    return "destructor";
  if (const auto *Conversion = dyn_cast<clang::CXXConversionDecl>(&F)) {
    QualType To = Conversion->getConversionType();
    if (const RecordDecl *Class = To->getAsRecordDecl())
      return "operator " + Class->getNameAsString();
    return To->isBooleanType() ? "operator bool" : "";
  }
  return F.getNameAsString();
}

/// The trailing parameters that an entry need not list.
constexpr StringLiteral Defaults[] = {"std::allocator", "std::less",
                                      "std::ranges::less", "std::identity"};

/// "std::sort" for the call operator of `std::ranges::sort`, whose class is
/// `__sort_fn` or `__sort::__fn`. Empty for any other function.
std::string algorithmNameOf(const FunctionDecl &F) {
  std::string Whole = libraryNameOf(F);
  StringRef Name = Whole;
  if (!Name.consume_front("std::ranges::__") ||
      !Name.consume_back("_fn::operator()"))
    return "";
  Name.consume_back("::_");
  return "std::" + Name.str();
}

bool isNumber(QualType T) {
  return T->isIntegerType() && !T->isEnumeralType() && !T.isVolatileQualified();
}

bool forwardsArguments(const FunctionEntry &Entry) {
  return Entry.Parameters.size() == 1 &&
         Entry.Parameters[0].Kind == "forwarded";
}

const Expr *objectOfThis(Builder &B, const RecordDecl &Class) {
  QualType T = typeDeclaredBy(Class);
  return B.wrap(ExprKind::Deref, programType(T),
                B.make(ExprKind::This, B.pointerTo(T), {{}, {}, "*this"}));
}

} // namespace

const clang::CXXMethodDecl *callOperatorOf(const CXXRecordDecl &Class) {
  SmallVector<const FunctionDecl *> Found;
  for (const clang::NamedDecl *D :
       Class.lookup(Class.getASTContext().DeclarationNames.getCXXOperatorName(
           clang::OO_Call)))
    if (const auto *Generic = dyn_cast<clang::FunctionTemplateDecl>(D))
      append_range(Found, Generic->specializations());
    else
      Found.push_back(dyn_cast<FunctionDecl>(D));
  if (Found.size() != 1 || !Found[0] || Found[0]->getNumParams() == 0 ||
      Found[0]->getNumParams() > 2)
    return nullptr;
  const auto *Method = cast<clang::CXXMethodDecl>(Found[0]);
  return Method->isImplicitObjectMemberFunction() && !Method->isVirtual()
             ? Method
             : nullptr;
}

const clang::FieldDecl *ModelInstance::fieldNamed(StringRef Name) const {
  if (Storage)
    for (const clang::FieldDecl *Field : Storage->fields())
      if (Field->getName() == Name)
        return Field;
  return nullptr;
}

const FunctionEntry *ModelInstance::accessor(StringRef Name,
                                             size_t Arity) const {
  for (const FunctionEntry &Member : Entry->Members)
    if (is_contained(Member.Names, Name) && Member.Parameters.size() == Arity &&
        !Member.ValueText.empty() &&
        none_of(Member.ClauseText, [](const Token &T) {
          return T.is("assigns") || T.is("relocates");
        }))
      return &Member;
  return nullptr;
}

bool Models::fits(StringRef Kind, QualType T, const ModelInstance *Self) {
  bool IsMoved = T->isRValueReferenceType();
  T = T.getNonReferenceType();
  clang::ASTContext &Context = Logic.builder().context();
  const RecordDecl *Class = T->getAsRecordDecl();
  if (Kind.empty())
    return true;
  if (Kind == "integer")
    return isNumber(T);
  if (Kind == "scalar")
    return T->isScalarType();
  if (Kind == "plain")
    return isPlain(T);
  if (Kind == "char" || Kind == "bool")
    return Context.hasSameUnqualifiedType(T, Kind == "char" ? Context.CharTy
                                                            : Context.BoolTy);
  if (Kind == "cstring")
    return (T->isPointerType() || T->isArrayType()) &&
           fits("char", QualType(T->getPointeeOrArrayElementType(), 0), Self);
  if (Kind == "array")
    return T->isConstantArrayType();
  if (Kind == "unsized")
    return T->isIncompleteArrayType();
  if (Kind == "object")
    return !T->isArrayType() && !T->isIncompleteType();
  if (Kind == "callable" || Kind == "comparison") {
    const FunctionDecl *Operator =
        Class ? callOperatorOf(*cast<CXXRecordDecl>(Class)) : nullptr;
    return Operator &&
           Operator->getNumParams() == (Kind == "callable" ? 1U : 2U);
  }
  if (Kind == "self" || Kind == "moved")
    return Self && of(Class) == Self && (IsMoved || Kind == "self");
  if (Self && Self->Arguments.contains(Kind)) {
    const TemplateArgument &Argument = Self->Arguments.at(Kind);
    return Argument.getKind() == TemplateArgument::Type &&
           Context.hasSameUnqualifiedType(T, Argument.getAsType());
  }
  if (Kind == "iterator" || Kind == "integers" || Kind == "values" ||
      Kind == "sequence" || Kind == "numbers") {
    const ModelInstance *Model = of(Class);
    QualType Pointer = T;
    if (Kind == "sequence" || Kind == "numbers")
      Pointer = Model && Model->First ? Model->First->Ty.CType : QualType();
    else if (Model)
      Pointer = Model->ConvertsTo;
    if (Pointer.isNull() || !Pointer->isPointerType())
      return false;
    if (Kind == "values")
      return isPlain(Pointer->getPointeeType());
    return Kind == "iterator" || Kind == "sequence" ||
           isNumber(Pointer->getPointeeType());
  }
  return Class && libraryNameOf(*Class) == Kind;
}

bool Models::fits(const Pattern &P, const TemplateArgument &Argument) {
  if (Argument.getKind() == TemplateArgument::Type)
    return fits(P.Kind, Argument.getAsType(), nullptr);
  if (Argument.getKind() != TemplateArgument::Integral)
    return P.Kind.empty();
  return P.Kind.empty() ||
         (P.Kind == "unbounded" && Argument.getAsIntegral().isMaxValue()) ||
         (P.Kind == "positive" && Argument.getAsIntegral() > 0);
}

std::optional<ModelInstance> Models::match(const clang::NamedDecl &Template,
                                           ArrayRef<TemplateArgument> Args) {
  for (const ClassEntry *Entry : Text.classesNamed(libraryNameOf(Template))) {
    if (Entry->Arguments.size() > Args.size() ||
        !all_of(zip(Entry->Arguments, Args), [&](const auto &Pair) {
          return fits(std::get<0>(Pair), std::get<1>(Pair));
        }))
      continue;
    ModelInstance Model;
    Model.Entry = Entry;
    Model.IsOpaque = Entry->IsOpaque;
    for (auto [Parameter, Argument] : zip(Entry->Arguments, Args))
      Model.Arguments[Parameter.Name] = Argument;
    return Model;
  }
  return std::nullopt;
}

const ModelInstance *Models::of(const RecordDecl *Class) {
  Class = Class ? Class->getDefinition() : nullptr;
  if (!isa_and_nonnull<CXXRecordDecl>(Class) || !Class->getIdentifier() ||
      Class->isDependentContext() || Class->isInvalidDecl())
    return nullptr;
  auto [Entry, IsNew] = Known.try_emplace(Class);
  std::optional<ModelInstance> &Model = Entry->second;
  if (!IsNew)
    return Model ? &*Model : nullptr;
  const auto *Instance =
      dyn_cast<clang::ClassTemplateSpecializationDecl>(Class);
  Model = match(*Class, Instance ? Instance->getTemplateArgs().asArray()
                                 : ArrayRef<TemplateArgument>());
  if (!Model)
    return nullptr;
  try {
    layOut(*Model, *Class);
    describe(*Model, *Class);
  } catch (const Rejection &R) {
    // The embedded text need not suit every template argument. Then nothing
    // is known of the class.
    if (R.Inherited || R.Reason.Location.isValid())
      Logic.builder().record(R);
    static const ClassEntry Empty;
    *Model = {};
    Model->Entry = &Empty;
    Model->IsOpaque = true;
  }
  return &*Model;
}

void Models::layOut(ModelInstance &Model, const RecordDecl &Class) {
  clang::ASTContext &Context = Logic.builder().context();
  Scope Names(*Context.getTranslationUnitDecl(), {});
  TermChecker Checker(Logic, Names, {.InLibrary = true, .Model = &Model});
  RecordDecl *Storage = Context.buildImplicitRecord("model");
  Storage->startDefinition();
  for (const ClassClause &C : Model.Entry->Clauses) {
    if (!C.Keyword.is("model") && !C.Keyword.is("field"))
      continue;
    for (const Binder &Each : Text.parseFields(C.Text)) {
      Type Ty = resolveType(Checker, *Each.Ty);
      if (Ty.K == Type::C && Ty.CType->isIncompleteArrayType())
        Ty.CType = Context.getArrayDecayedType(Ty.CType);
      if (Ty.K != Type::C || Ty.CType->isIncompleteType() ||
          (C.Keyword.is("model") && !Ty.CType->isScalarType()))
        reject(Each.Name.Where, "this field cannot have that type");
      if (C.Keyword.is("model")) {
        std::string Key = Model.Entry->Names[0] + "." + Each.Name.Text.str();
        unsigned Space =
            AddressSpaces.try_emplace(Key, AddressSpaces.size()).first->second;
        Ty.CType = Context.getAddrSpaceQualType(
            Ty.CType,
            clang::getLangASFromTargetAS(FirstModelAddressSpace + Space));
      }
      auto *Field = clang::FieldDecl::Create(
          Context, Storage, {}, {}, &Context.Idents.get(Each.Name.Text),
          Ty.CType, nullptr, nullptr, /*Mutable=*/false, clang::ICIS_NoInit);
      Field->setAccess(clang::AS_public);
      Storage->addDecl(Field);
    }
  }
  Storage->completeDefinition();
  if (Storage->field_empty())
    return;
  QualType Real = typeDeclaredBy(Class);
  QualType Stand = typeDeclaredBy(*Storage);
  if (Context.getTypeSize(Stand) > Context.getTypeSize(Real) ||
      Context.getTypeAlign(Stand) > Context.getTypeAlign(Real))
    reject(Model.Entry->Clauses[0].Keyword.Where,
           "the fields do not fit in '" + Real.getAsString() + "'");
  Model.Storage = Storage;
}

void Models::describe(ModelInstance &Model, const RecordDecl &Class) {
  Builder &B = Logic.builder();
  Scope Names(*B.context().getTranslationUnitDecl(), {});
  TermChecker Checker(
      Logic, Names,
      {.InLibrary = true, .Self = objectOfThis(B, Class), .Model = &Model});
  for (const ClassClause &C : Model.Entry->Clauses) {
    if (C.Keyword.is("model") || C.Keyword.is("field"))
      continue;
    std::vector<const Term *> Terms = Text.parseTerms(C.Text);
    bool IsPair = C.Keyword.is("owns") || C.Keyword.is("sequence");
    if (Terms.size() != (IsPair ? 2 : 1))
      reject(C.Keyword.Where,
             IsPair ? "expected a pointer and a count" : "expected one term");
    auto PointerField = [&] {
      const clang::FieldDecl *Field = Model.fieldNamed(Terms[0]->Head.Text);
      if (!Field || !Field->getType()->isPointerType())
        reject(Terms[0]->Where, "expected a field that is a pointer");
      return Field;
    };
    if (C.Keyword.is("deletes")) {
      Model.Owned = PointerField();
    } else if (C.Keyword.is("owns")) {
      Model.Buffer = PointerField();
      Model.Count = Checker.integer(*Terms[1]);
    } else if (C.Keyword.is("sequence")) {
      Model.First = B.pointers(Checker.term(*(Model.FirstText = Terms[0])));
      Model.Length = Checker.integer(*(Model.LengthText = Terms[1]));
    } else if (C.Keyword.is("converts")) {
      Model.ConvertsTo = Checker.term(*Terms[0])->Ty.CType;
      Model.ConversionText = Terms[0];
    } else {
      (C.Keyword.is("invariant") ? Model.Invariants : Model.Initially)
          .push_back(Checker.predicate(*Terms[0]));
    }
  }
}

std::vector<const Expr *> Models::storageOf(const Expr *Object) {
  constexpr unsigned MostElements = 8;
  Builder &B = Logic.builder();
  std::vector<const Expr *> Found;
  if (Object->Ty.K != Type::C ||
      Object->Ty.CType.isTriviallyCopyableType(B.context()))
    return Found;
  Span Where = spanOf(*Object);
  auto Add = [&](const Expr *Part) { append_range(Found, storageOf(Part)); };
  if (const auto *Array = B.context().getAsConstantArrayType(Object->Ty.CType))
    for (unsigned I = 0;
         I < std::min<uint64_t>(Array->getZExtSize(), MostElements); ++I)
      Add(applyIndex(B, Object, B.integer(I, Where), Where));
  const CXXRecordDecl *Class = Object->Ty.CType->getAsCXXRecordDecl();
  if (!Class || !Class->hasDefinition() || Class->isUnion() ||
      Class->getNumVBases())
    return Found;
  const ModelInstance *Model = of(Class);
  if (Model && Model->Buffer) {
    const Expr *All =
        B.make(ExprKind::Range, B.setOf(integerType()), Where,
               {B.integer(0, Where), B.integer(INT64_MAX, Where)});
    Found.push_back(applyIndex(B, applyField(B, Object, *Model->Buffer, Where),
                               All, Where));
  }
  if (Model && Model->IsOpaque)
    return Found;
  for (const clang::CXXBaseSpecifier &Base : Class->bases())
    Add(B.wrap(ExprKind::Base, programType(Base.getType()), Object));
  for (const clang::FieldDecl *Field : Class->fields())
    if (!Field->getType()->isReferenceType())
      Add(applyField(B, Object, *Field, Where));
  return Found;
}

std::optional<EntryMatch> Models::match(const FunctionEntry &Entry,
                                        const FunctionDecl &F,
                                        const ModelInstance *Self) {
  EntryMatch Match{&Entry};
  ArrayRef<Pattern> Wanted = Entry.Parameters;
  if (forwardsArguments(Entry))
    return Match;
  for (const clang::ParmVarDecl *Real : F.parameters()) {
    auto Fits = [&](StringRef Kind) {
      return fits(Kind, Real->getType(), Self);
    };
    // An algorithm of std::ranges may take `first` and `last` as one range.
    if (!algorithmNameOf(F).empty() && Match.Parameters.empty() &&
        Wanted.size() > 1 && Wanted[1].Name == "last" &&
        Wanted[0].Kind != "values" &&
        Fits(Wanted[0].Kind == "integers" ? "numbers" : "sequence")) {
      Match.Parameters.push_back("\\range");
      Wanted = Wanted.drop_front(2);
    } else if (!Wanted.empty() && Fits(Wanted[0].Kind)) {
      Match.Parameters.push_back(Wanted[0].Name);
      Wanted = Wanted.drop_front();
    } else if (!Wanted.empty() || none_of(Defaults, Fits)) {
      return std::nullopt;
    }
  }
  return Wanted.empty() ? std::optional(Match) : std::nullopt;
}

Contract Models::typed(const EntryMatch &Match, const FunctionDecl &F,
                       const CXXRecordDecl *Receiver) {
  Builder &B = Logic.builder();
  Contract Whole{.InLibrary = true};
  Scope Names = Scope::ofContract(F, F, {});
  Setting Rules{.K = Setting::FunctionContract,
                .InLibrary = true,
                .Self = Receiver ? objectOfThis(B, *Receiver) : nullptr,
                .Model = of(Receiver),
                .Parameters = Match.Parameters};
  try {
    const FunctionEntry &Entry = Text.parsed(*Match.Entry);
    ClauseChecker(Logic, Names, Rules)
        .addToContract(Whole,
                       to_vector(make_pointer_range(ArrayRef(Entry.Clauses))));
    Rules.HasTwoStates = true;
    if (Entry.Value && forwardsArguments(Entry)) {
      Whole.Emplaces = TermChecker(Logic, Names, Rules).place(*Entry.Value);
      if (Whole.Emplaces->Ty.K != Type::C || !isPlain(Whole.Emplaces->Ty.CType))
        reject(Entry.Value->Where, "only an object of a plain type can be made "
                                   "from 'forwarded' arguments");
    }
    if (Entry.Value && !F.getReturnType()->isVoidType()) {
      TermChecker Checker(Logic, Names, Rules);
      Whole.Value = F.getReturnType()->isReferenceType()
                        ? Checker.place(*Entry.Value)
                        : B.numeric(Checker.term(*Entry.Value));
    }
  } catch (const Rejection &R) {
    Whole.Broken = B.record(R);
  }
  return Whole;
}

std::optional<Contract> Models::contractFor(const FunctionDecl &F,
                                            const CXXRecordDecl *Receiver) {
  if (std::optional<EntryMatch> Match = matchLibc(Text, F))
    return typed(*Match, F, nullptr);
  if (!F.getLangOpts().CPlusPlus || F.isExternC())
    return std::nullopt;

  std::vector<const FunctionEntry *> Candidates;
  const ModelInstance *Self = of(Receiver);
  if (Self) {
    std::string Name = memberNameOf(F);
    for (const FunctionEntry &Member : Self->Entry->Members)
      if (is_contained(Member.Names, Name))
        Candidates.push_back(&Member);
  } else if (std::string Name = algorithmNameOf(F); !Name.empty()) {
    Candidates = Text.functionsNamed(Name);
  } else if (!Receiver) {
    Candidates = Text.functionsNamed(libraryNameOf(F));
    // An unqualified entry of the embedded text is libc's.
    erase_if(Candidates, [&](const FunctionEntry *Entry) {
      return !Entry->IsUsers && !F.getDeclContext()->isNamespace();
    });
  }
  for (const FunctionEntry *Entry : Candidates) {
    std::optional<EntryMatch> Match = match(*Entry, F, Self);
    if (!Match)
      continue;
    // An embedded entry that does not type for these arguments is not for them.
    Builder::Trial Quietly(Logic.builder(), !Entry->IsUsers);
    Contract Whole = typed(*Match, F, Receiver);
    if (Whole.Broken && !Entry->IsUsers)
      continue;
    if (!Whole.Behaviors.empty() && !Whole.Behaviors[0].Assigns)
      Whole.Behaviors[0].Assigns.emplace();
    return Whole;
  }
  return std::nullopt;
}

} // namespace proviso::acsl
