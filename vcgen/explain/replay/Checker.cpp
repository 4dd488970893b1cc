#include "vcgen/explain/replay/Checker.h"

#include "vcgen/Refusal.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclCXX.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/SaveAndRestore.h"

namespace proviso::vcgen {

using acsl::ExprKind;
using clang::QualType;
using llvm::formatv;

[[noreturn]] static void cannotRun(const acsl::Expr &E) {
  refuse(E.Location, "running '" + E.Spelling + "'");
}

std::string storageTypeOf(QualType Scalar, const Layout &Types) {
  if (Layout::isPointer(Scalar))
    return "replay_size";
  if (!Scalar->isIntegralOrEnumerationType() || Types.sizeOf(Scalar) > 8)
    refuse({}, "running code on a '" + Scalar.getAsString() + "'");
  return formatv("__{0}INT{1}_TYPE__",
                 Scalar->isSignedIntegerOrEnumerationType() ? "" : "U",
                 Types.sizeOf(Scalar) * 8);
}

std::string globalNameOf(const clang::NamedDecl &D) {
  if (D.getAccess() == clang::AS_private ||
      D.getAccess() == clang::AS_protected || D.getParentFunctionOrMethod())
    refuse({}, "naming what is hidden");
  clang::PrintingPolicy Policy = D.getASTContext().getPrintingPolicy();
  Policy.SuppressUnwrittenScope = true;
  std::string Name;
  llvm::raw_string_ostream Stream(Name);
  D.getNameForDiagnostic(Stream, Policy, /*Qualified=*/true);
  return Name;
}

std::string literalOf(const Integer &N) {
  if (N.abs() < Integer::pow2(63))
    return N.str();
  Integer Unit = Integer::pow2(32);
  return formatv("((replay_value){0} * {1} + {2})", literalOf(N.floorDiv(Unit)),
                 Unit.str(), N.mod(Unit).str());
}

std::string stringLiteralOf(llvm::StringRef Text) {
  std::string Literal = "\"";
  llvm::raw_string_ostream(Literal).write_escaped(Text) << '"';
  return Literal;
}

static const acsl::Type &itemTypeOf(const acsl::Expr &E) {
  return E.Ty.K == acsl::Type::Set && E.Ty.Element ? *E.Ty.Element : E.Ty;
}

static bool isPointer(const acsl::Expr &E) {
  return itemTypeOf(E).K == acsl::Type::C &&
         Layout::isPointer(itemTypeOf(E).CType);
}

static bool isAggregate(const acsl::Expr &E) {
  return itemTypeOf(E).K == acsl::Type::C &&
         Layout::isAggregate(itemTypeOf(E).CType);
}

std::string Checker::strideOf(const acsl::Expr &Pointer) const {
  if (itemTypeOf(Pointer).K != acsl::Type::C)
    cannotRun(Pointer);
  QualType T = itemTypeOf(Pointer).CType;
  if (T->isNullPtrType())
    return "1";
  return std::to_string(Types.sizeOf(
      T->isArrayType() ? Types.context().getAsArrayType(T)->getElementType()
                       : T->getPointeeType()));
}

std::string Checker::now(const acsl::Expr &E) {
  State = "REPLAY_NOW";
  return value(E);
}

std::string Checker::applies(const acsl::Behavior &B) {
  State = Names.Entered ? "REPLAY_OLD" : "REPLAY_NOW";
  std::string All = "1";
  for (const acsl::Clause &Assumes : B.Assumes)
    All += " && " + value(*Assumes.Body);
  return "(" + All + ")";
}

std::string Checker::allow(const acsl::Locations &Assigns) {
  State = "REPLAY_OLD";
  std::string Steps;
  for (const acsl::Expr *Item : Assigns.Items) {
    if (itemTypeOf(*Item).K != acsl::Type::C)
      cannotRun(*Item);
    Steps += forEach(*Item, [&]() -> std::string {
      return formatv("replay_allow({0}, {1});", address(*Item),
                     Types.sizeOf(itemTypeOf(*Item).CType));
    });
  }
  return Steps;
}

std::string Checker::stateOf(const acsl::Label &L) const {
  if (L.K == acsl::Label::Formal)
    return "state" + std::to_string(L.Index);
  if (L.K == acsl::Label::Here || L.K == acsl::Label::Post)
    return llvm::StringRef(State).starts_with("state") ? "state0"
                                                       : "REPLAY_NOW";
  if ((L.K != acsl::Label::Old && L.K != acsl::Label::Pre) || !Names.Entered)
    refuse({}, "running a clause with this label");
  return "REPLAY_OLD";
}

std::string Checker::address(const acsl::Expr &E) {
  switch (E.Kind) {
  case ExprKind::Deref:
    return value(*E.Operands[0]);
  case ExprKind::Index:
    return formatv("({0} + {1} * {2})", value(*E.Operands[0]),
                   value(*E.Operands[1]), strideOf(*E.Operands[0]));
  case ExprKind::Member: {
    const auto &Field = *llvm::cast<clang::FieldDecl>(E.Decl);
    if (Field.isBitField() || Field.getType()->isReferenceType() ||
        Field.getParent()->isImplicit() || Field.getType().hasAddressSpace())
      cannotRun(E);
    return formatv("({0} + {1})", address(*E.Operands[0]),
                   Types.offsetOf(Field));
  }
  case ExprKind::Base:
    return formatv(
        "({0} + {1})", address(*E.Operands[0]),
        Types.offsetOf(
            *itemTypeOf(E).CType->getAsCXXRecordDecl(),
            *itemTypeOf(*E.Operands[0]).CType->getAsCXXRecordDecl()));
  case ExprKind::Program:
    if (E.Decl->getParentFunctionOrMethod() && State != "REPLAY_NOW")
      cannotRun(E);
    return formatv("REPLAY_ADDRESS(&{0})", E.Decl->getParentFunctionOrMethod()
                                               ? E.Decl->getNameAsString()
                                               : globalNameOf(*E.Decl));
  case ExprKind::Parameter:
    return Names.Parameters.at(E.Position);
  case ExprKind::Result:
    return Names.Result;
  case ExprKind::Bound:
    return Bound.at(E.Var);
  default:
    cannotRun(E);
  }
}

std::string Checker::load(const acsl::Expr &E) {
  if (itemTypeOf(E).K != acsl::Type::C)
    cannotRun(E);
  if (isAggregate(E) || itemTypeOf(E).CType->isFunctionType())
    return address(E);
  return formatv("REPLAY_LOAD({0}, {1}, {2})",
                 storageTypeOf(itemTypeOf(E).CType, Types), State, address(E));
}

/// A parameter, the result or a variable, any of which may be a reference.
std::string Checker::variable(const acsl::Expr &E) {
  const clang::FunctionDecl *F = Names.Entered;
  if (E.Kind == ExprKind::Program) {
    const auto *P = llvm::dyn_cast<clang::ParmVarDecl>(E.Decl);
    if (P && State == "REPLAY_OLD" && P->getType()->isScalarType())
      return Names.Parameters.at(P->getFunctionScopeIndex());
    return load(E);
  }
  if (E.Kind == ExprKind::Parameter && E.Position >= Names.Parameters.size())
    cannotRun(E);
  bool IsReference =
      F && (E.Kind == ExprKind::Result ? F->getReturnType()
                                       : F->getParamDecl(E.Position)->getType())
               ->isReferenceType();
  return IsReference ? load(E) : address(E);
}

std::string Checker::cast(const acsl::Expr &E) {
  const acsl::Type &To = itemTypeOf(E);
  std::string Source = value(*E.Operands[0]);
  if (To.K == acsl::Type::Real)
    cannotRun(E);
  if (To.K != acsl::Type::C || isPointer(E) || isAggregate(E))
    return Source;
  if (To.CType->isBooleanType())
    return "(replay_value)!!" + Source;
  return formatv("(replay_value)({0}){1}", storageTypeOf(To.CType, Types),
                 Source);
}

std::string Checker::operation(const acsl::Expr &E) {
  static const std::map<ExprKind, const char *> Forms = {
      {ExprKind::ToBoolean, "!!{0}"},
      {ExprKind::ToInteger, "!!{0}"},
      {ExprKind::Negate, "- {0}"},
      {ExprKind::Complement, "~{0}"},
      {ExprKind::Not, "!{0}"},
      {ExprKind::Abs, "replay_abs({0})"},
      {ExprKind::Add, "{0} + {1}"},
      {ExprKind::Sub, "{0} - {1}"},
      {ExprKind::Mul, "{0} * {1}"},
      {ExprKind::Div, "replay_div({0}, {1})"},
      {ExprKind::Mod, "replay_mod({0}, {1})"},
      {ExprKind::ShiftLeft, "replay_shl({0}, {1})"},
      {ExprKind::ShiftRight, "replay_shr({0}, {1})"},
      {ExprKind::BitAnd, "{0} & {1}"},
      {ExprKind::BitOr, "{0} | {1}"},
      {ExprKind::BitXor, "{0} ^ {1}"},
      {ExprKind::Less, "{0} < {1}"},
      {ExprKind::LessEqual, "{0} <= {1}"},
      {ExprKind::Greater, "{0} > {1}"},
      {ExprKind::GreaterEqual, "{0} >= {1}"},
      {ExprKind::Equal, "{0} == {1}"},
      {ExprKind::NotEqual, "{0} != {1}"},
      {ExprKind::And, "{0} && {1}"},
      {ExprKind::Or, "{0} || {1}"},
      {ExprKind::Xor, "!{0} != !{1}"},
      {ExprKind::Implies, "!{0} || {1}"},
      {ExprKind::Iff, "!{0} == !{1}"},
      {ExprKind::Min, "replay_min({0}, {1})"},
      {ExprKind::Max, "replay_max({0}, {1})"},
      {ExprKind::Concat, "replay_concat({0}, {1})"},
      {ExprKind::Length, "REPLAY_LENGTH({0})"},
      {ExprKind::Nth, "replay_nth({0}, {1})"},
      {ExprKind::Sorted, "replay_sorted({0})"}};
  auto Found = Forms.find(E.Kind);
  if (Found == Forms.end() || E.Operands.empty() || isAggregate(*E.Operands[0]))
    cannotRun(E);
  const acsl::Expr &First = *E.Operands[0];
  std::string Form = Found->second;
  bool Compares = E.Kind == ExprKind::Equal || E.Kind == ExprKind::NotEqual;
  if (Compares && First.Ty.K == acsl::Type::Set)
    cannotRun(E);
  if (Compares && First.Ty.K == acsl::Type::List)
    Form = E.Kind == ExprKind::Equal ? "replay_same({0}, {1})"
                                     : "!replay_same({0}, {1})";
  if (isPointer(First) && (E.Kind == ExprKind::Add || E.Kind == ExprKind::Sub))
    Form = isPointer(*E.Operands[1]) ? "(" + Form + ") / " + strideOf(First)
                                     : Form + " * " + strideOf(First);
  Form = "(replay_value)(" + Form + ")";

  std::string Text = value(First);
  if (Form.find("{1}") == std::string::npos)
    return formatv(Form.c_str(), Text);
  for (const acsl::Expr *Next : llvm::drop_begin(E.Operands))
    Text = formatv(Form.c_str(), Text, value(*Next));
  return Text;
}

std::string Checker::list(const acsl::Expr &E) {
  std::string Items = "replay_list(0)";
  auto Append = [&](const std::string &Item) {
    Items = formatv("replay_concat({0}, replay_unit({1}))", Items, Item);
  };
  if (E.Kind == ExprKind::String)
    for (char C : E.Text)
      Append("(char)" + std::to_string(C));
  if (E.Kind == ExprKind::List)
    for (const acsl::Expr *Item : E.Operands)
      Append(value(*Item));
  if (E.Kind == ExprKind::String || E.Kind == ExprKind::List)
    return Items;

  const acsl::Expr &Source = *E.Operands[0];
  if (!isPointer(Source))
    cannotRun(E);
  std::string First = value(Source), Name = fresh(), K = fresh();
  std::string Count = E.Kind == ExprKind::Sequence
                          ? value(*E.Operands[1])
                          : "replay_strlen(" + State + ", " + First + ")";
  std::string Fill = loop(K, "0", "REPLAY_LENGTH(" + Name + ") - 1", [&] {
    return formatv("REPLAY_ITEM({0}, {1}) = REPLAY_LOAD({2}, {3}, {4} + {1} * "
                   "{5});",
                   Name, K,
                   storageTypeOf(Source.Ty.CType->getPointeeType(), Types),
                   State, First, strideOf(Source))
        .str();
  });
  return "({ replay_value " + Name + " = replay_list(" + Count + "); " + Fill +
         Name + "; })";
}

std::string Checker::loop(const std::string &Name, const std::string &Low,
                          const std::string &High, Body Each) {
  return formatv(
             "for (replay_value {0} = {1}, {0}_last = {2}; {0} <= {0}_last; "
             "++{0}) ",
             Name, Low, High)
             .str() +
         "{ " + Each() + " } ";
}

std::string
Checker::unless(llvm::function_ref<std::string(const std::string &)> Steps) {
  std::string Name = fresh();
  return formatv(
      "({{ __label__ {0}; replay_value {0} = 0; {1} {0} = 1; {0}:; {0}; })",
      Name, Steps("goto " + Name + ";"));
}

std::string Checker::fold(const acsl::Expr &E) {
  std::string Total = fresh(), K = Bound[E.Variables[0]] = fresh();
  std::string Low = value(*E.Operands[0]), Item = value(*E.Operands[2]);
  std::string Step =
      E.Kind == ExprKind::Sum       ? Total + " + " + Item
      : E.Kind == ExprKind::Product ? Total + " * " + Item
      : E.Kind == ExprKind::NumberOf
          ? Total + " + !!" + Item
          : formatv("{0} == {1} ? {2} : replay_{3}({4}, {2})", K, Low, Item,
                    E.Kind == ExprKind::Minimum ? "min" : "max", Total)
                .str();
  return "({ replay_value " + Total +
         (E.Kind == ExprKind::Product ? " = 1; " : " = 0; ") +
         loop(K, Low, value(*E.Operands[1]),
              [&] { return Total + " = " + Step + ";"; }) +
         Total + "; })";
}

static bool mentionsAny(const acsl::Expr *E,
                        llvm::ArrayRef<const acsl::Variable *> Variables) {
  return E && (llvm::is_contained(Variables, E->Var) ||
               llvm::any_of(E->Operands, [&](const acsl::Expr *Operand) {
                 return mentionsAny(Operand, Variables);
               }));
}

static const acsl::Variable *asVariable(const acsl::Expr &E) {
  if (E.Kind == ExprKind::Cast && E.Ty.K == acsl::Type::Integer)
    return asVariable(*E.Operands[0]);
  return E.Kind == ExprKind::Bound ? E.Var : nullptr;
}

/// The conjuncts of \p E; under `\forall`, those of its premises.
static void addGuards(const acsl::Expr &E, bool Premises,
                      std::vector<const acsl::Expr *> &Guards) {
  if (Premises && E.Kind == ExprKind::Implies) {
    addGuards(*E.Operands[0], false, Guards);
    addGuards(*E.Operands[1], true, Guards);
  } else if (!Premises && E.Kind == ExprKind::And) {
    for (const acsl::Expr *Part : E.Operands)
      addGuards(*Part, false, Guards);
  } else if (!Premises) {
    Guards.push_back(&E);
  }
}

/// Empty if there is none. It may be loose, for the body tests the guard again.
std::string Checker::boundOf(llvm::ArrayRef<const acsl::Variable *> Unset,
                             const acsl::Variable &V,
                             llvm::ArrayRef<const acsl::Expr *> Guards,
                             bool Upper) {
  for (const acsl::Expr *G : Guards) {
    bool Rises = G->Kind == ExprKind::Less || G->Kind == ExprKind::LessEqual;
    if (!Rises && G->Kind != ExprKind::Greater &&
        G->Kind != ExprKind::GreaterEqual)
      continue;
    const acsl::Expr *Limit = G->Operands[Rises == Upper];
    if (asVariable(*G->Operands[Rises != Upper]) != &V)
      continue;
    if (!mentionsAny(Limit, Unset))
      return value(*Limit);
    std::vector<const acsl::Expr *> Others = Guards.vec();
    llvm::erase(Others, G);
    if (const acsl::Variable *Next = asVariable(*Limit))
      if (std::string Far = boundOf(Unset, *Next, Others, Upper); !Far.empty())
        return Far;
  }
  bool IsUnsigned =
      V.Ty.K == acsl::Type::C && V.Ty.CType->isUnsignedIntegerType();
  return IsUnsigned && !Upper ? "0" : "";
}

std::string Checker::forAll(llvm::ArrayRef<const acsl::Variable *> Variables,
                            llvm::ArrayRef<const acsl::Expr *> Guards,
                            Body Each) {
  if (Variables.empty())
    return Each();
  const acsl::Variable &V = *Variables.front();
  std::string Low = boundOf(Variables, V, Guards, /*Upper=*/false);
  std::string High = boundOf(Variables, V, Guards, /*Upper=*/true);
  if (Low.empty() || High.empty() ||
      (V.Ty.K == acsl::Type::C && !V.Ty.CType->isIntegerType()))
    refuse({}, "running through every '" + V.Name + "'");
  return loop(Bound[&V] = fresh(), Low, High,
              [&] { return forAll(Variables.drop_front(), Guards, Each); });
}

std::string Checker::forEach(const acsl::Expr &E, Body Each) {
  if (E.Ty.K != acsl::Type::Set || Chosen.contains(&E))
    return Each();
  auto Choosing = [&](const std::string &Element) {
    Chosen[&E] = Element;
    std::string Steps = Each();
    Chosen.erase(&E);
    return Steps;
  };
  if (E.Kind == ExprKind::Range) {
    if (!E.Operands[0] || !E.Operands[1])
      cannotRun(E);
    std::string K = fresh();
    return loop(K, value(*E.Operands[0]), value(*E.Operands[1]),
                [&] { return Choosing(K); });
  }
  if (E.Kind == ExprKind::Union) {
    std::string Steps;
    for (const acsl::Expr *Part : E.Operands)
      Steps += forEach(*Part, [&] { return Choosing(value(*Part)); });
    return Steps;
  }
  if (E.Kind == ExprKind::Call || E.Kind == ExprKind::Conditional ||
      E.Kind == ExprKind::Comprehension || E.Kind == ExprKind::Intersection)
    cannotRun(E);
  // Any other set is an operator, lifted over the sets among its operands.
  auto From = [&](auto &Self, unsigned I) -> std::string {
    if (I == E.Operands.size())
      return Each();
    return forEach(*E.Operands[I], [&] { return Self(Self, I + 1); });
  };
  return From(From, 0);
}

std::string Checker::memoryPredicate(const acsl::Expr &E) {
  if (E.Kind == ExprKind::Freeable)
    return "replay_freeable(" + value(*E.Operands[0]) + ")";
  if (E.Kind == ExprKind::Fresh)
    return formatv(
        "(!replay_find({0}) && replay_valid(REPLAY_NOW, {0}, {1}, 1))",
        value(*E.Operands[0]),
        E.Operands.size() > 1 ? value(*E.Operands[1]) : "1");
  return unless([&](const std::string &Fail) {
    std::string Steps;
    for (auto [Position, A] : llvm::enumerate(E.Operands))
      Steps += forEach(*A, [&]() -> std::string {
        if (E.Kind != ExprKind::Separated)
          return formatv("if (!replay_valid({1}, {2}, {3}, {4})) {0}", Fail,
                         State, value(*A), strideOf(*A),
                         int{E.Kind == ExprKind::Valid});
        std::string Pairs;
        for (const acsl::Expr *B : llvm::drop_begin(E.Operands, Position + 1))
          Pairs += forEach(*B, [&]() -> std::string {
            return formatv("if ({1} + {2} > {3} && {3} + {4} > {1}) {0}", Fail,
                           value(*A), strideOf(*A), value(*B), strideOf(*B));
          });
        return Pairs;
      });
    return Steps;
  });
}

std::string Checker::define(const acsl::LogicFunction &F) {
  if (F.Name == "__mismatch")
    return "replay_mismatch";
  if (!F.Body)
    refuse(F.Location, "running '" + F.Name + "', which has no definition,");
  if (auto Found = Functions.find(&F); Found != Functions.end())
    return Found->second;
  std::string Name = Functions[&F] = fresh() + "_" + F.Name;
  std::vector<std::string> Parameters;
  for (unsigned Label = 0; Label < F.LabelCount; ++Label)
    Parameters.push_back("int state" + std::to_string(Label));
  for (const acsl::Variable *P : F.Parameters)
    Parameters.push_back("replay_value " + (Bound[P] = fresh()));
  std::string Head = formatv("static replay_value {0}({1})", Name,
                             llvm::join(Parameters, ", "));
  llvm::SaveAndRestore Inside(State, std::string("state0"));
  std::string Result = value(*F.Body);
  Prototypes += Head + ";\n";
  Definitions += Head + " {\n  return " + Result + ";\n}\n";
  return Name;
}

std::string Checker::call(const acsl::Expr &E) {
  std::vector<std::string> Arguments;
  for (const acsl::Label &L : E.Labels)
    Arguments.push_back(L.K == acsl::Label::Here ? State : stateOf(L));
  Arguments.resize(E.Function->LabelCount, State);
  for (const acsl::Expr *Argument : E.Operands)
    Arguments.push_back(value(*Argument));
  return define(*E.Function) + "(" + llvm::join(Arguments, ", ") + ")";
}

std::string Checker::value(const acsl::Expr &E) {
  if (auto Found = Chosen.find(&E); Found != Chosen.end())
    return Found->second;
  switch (E.Kind) {
  case ExprKind::Boolean:
  case ExprKind::Integer:
    return "(replay_value)" + literalOf(toInteger(E.Value));
  case ExprKind::Null:
    return "(replay_value)0";
  case ExprKind::String:
    if (isPointer(E))
      return "REPLAY_ADDRESS(" + stringLiteralOf(E.Text) + ")";
    [[fallthrough]];
  case ExprKind::List:
  case ExprKind::Sequence:
  case ExprKind::StringView:
    return list(E);
  case ExprKind::StringLength:
    return "replay_strlen(" + State + ", " + value(*E.Operands[0]) + ")";
  case ExprKind::This:
    return Names.This;
  case ExprKind::Bound:
    return Bound.at(E.Var);
  case ExprKind::Result:
  case ExprKind::Parameter:
  case ExprKind::Program:
    return variable(E);
  case ExprKind::Deref:
  case ExprKind::Index:
  case ExprKind::Member:
  case ExprKind::Base:
    return load(E);
  case ExprKind::AddressOf:
  case ExprKind::Decay:
    return address(*E.Operands[0]);
  case ExprKind::Cast:
    return cast(E);
  case ExprKind::Conditional:
    return formatv("({0} ? {1} : {2})", value(*E.Operands[0]),
                   value(*E.Operands[1]), value(*E.Operands[2]));
  case ExprKind::Let: {
    std::string Name = fresh(), Initial = value(*E.Operands[0]);
    Bound[E.Variables[0]] = Name;
    return "({ replay_value " + Name + " = " + Initial + "; " +
           value(*E.Operands[1]) + "; })";
  }
  case ExprKind::Forall:
  case ExprKind::Exists: {
    // A witness is a counterexample to the negation.
    std::string Not = E.Kind == ExprKind::Exists ? "!" : "";
    std::vector<const acsl::Expr *> Guards;
    addGuards(*E.Operands[0], E.Kind == ExprKind::Forall, Guards);
    return "(replay_value)" + Not + unless([&](const std::string &Fail) {
             return forAll(E.Variables, Guards, [&] {
               return "if (!" + Not + value(*E.Operands[0]) + ") " + Fail;
             });
           });
  }
  case ExprKind::Sum:
  case ExprKind::Product:
  case ExprKind::NumberOf:
  case ExprKind::Minimum:
  case ExprKind::Maximum:
    return fold(E);
  case ExprKind::At: {
    if (isAggregate(E))
      cannotRun(E);
    llvm::SaveAndRestore Then(State, stateOf(E.Labels[0]));
    return value(*E.Operands[0]);
  }
  case ExprKind::Call:
    return call(E);
  case ExprKind::Valid:
  case ExprKind::ValidRead:
  case ExprKind::Separated:
  case ExprKind::Freeable:
  case ExprKind::Fresh:
    return memoryPredicate(E);
  default:
    return operation(E);
  }
}

} // namespace proviso::vcgen
