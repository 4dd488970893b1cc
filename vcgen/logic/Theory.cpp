#include "vcgen/logic/Theory.h"

#include "vcgen/Refusal.h"
#include "vcgen/logic/Translator.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/Expr.h"

namespace proviso::vcgen {

static void forEachNode(const acsl::Expr *E,
                        llvm::function_ref<void(const acsl::Expr &)> Visit) {
  if (!E)
    return;
  Visit(*E);
  for (const acsl::Expr *Operand : E->Operands)
    forEachNode(Operand, Visit);
}

Environment Theory::withLabels(std::vector<State> Labels) {
  Environment Env{{Labels.front()}, [Labels](const acsl::Label &L) -> Moment {
                    if (L.K != acsl::Label::Formal || L.Index >= Labels.size())
                      refuse({}, "this label in a definition or lemma");
                    return {Labels[L.Index]};
                  }};
  Env.IsGeneric = true;
  return Env;
}

Environment Theory::inside(const acsl::LogicFunction &F,
                           llvm::ArrayRef<Value> Arguments,
                           llvm::ArrayRef<State> Labels) {
  refuseIfBroken(F.Broken);
  if (F.Result.K == acsl::Type::Set) {
    bool Recurs = !F.Body;
    forEachNode(F.Body,
                [&](const acsl::Expr &E) { Recurs |= E.Function == &F; });
    if (Recurs)
      refuse(F.Location, "a set that is recursive or has no definition");
  }
  Environment Env = withLabels(Labels);
  for (auto [Parameter, Argument] : llvm::zip(F.Parameters, Arguments))
    Env.Bound[Parameter] = Argument;
  return Env;
}

std::vector<State> Theory::statesOver(PlaneVariables &Planes,
                                      unsigned LabelCount) {
  std::vector<State> States;
  for (unsigned Label = 0; Label < LabelCount; ++Label)
    States.emplace_back([this, &Planes, Label](Plane P) {
      Term &V = Planes[{Label, P}];
      if (!V)
        V = Cells.variable(P.name(), Cells.sortOf(P), Cells.rangeOf(P));
      return V;
    });
  return States;
}

void Theory::noteRead(const acsl::LogicFunction &F, unsigned Label, Plane P) {
  File.FootprintEntries += File.Footprints[&F].emplace(Label, P).second;
}

static bool takesPointer(const acsl::LogicFunction &F) {
  return llvm::any_of(F.Parameters,
                      [](const acsl::Variable *V) { return isPointer(V->Ty); });
}

/// The planes of the cells that a pointer to \p T leads to.
static void addReachable(clang::QualType T, Layout &Types,
                         std::set<const clang::Type *> &Seen,
                         std::set<Plane> &Planes) {
  T = Types.context().getBaseElementType(T.getCanonicalType());
  if (!Seen.insert(T.getTypePtr()).second)
    return;
  for (const Cell *C : Types.cellsOf(T))
    for (Plane P : planesOf(*C))
      Planes.insert(P);
  if (T->isPointerType() || T->isReferenceType())
    addReachable(T->getPointeeType(), Types, Seen, Planes);
  else if (T->isRecordType())
    for (const Layout::Member &M : Types.membersOf(T))
      addReachable(M.Type, Types, Seen, Planes);
}

const Theory::Symbols &Theory::symbolsOf(const acsl::LogicFunction &F) {
  if (auto Known = Functions.find(&F); Known != Functions.end())
    return Known->second;
  refuseIfBroken(F.Broken);
  for (const acsl::Proposition *Axiom : F.Axioms)
    refuseIfBroken(Axiom->Broken);
  llvm::append_range(DeclaredAxioms, F.Axioms);

  Symbols Declared{File.Footprints[&F], {}};
  PlaneVariables Planes;
  std::vector<State> Labels = statesOver(Planes, F.LabelCount);
  // A definition holds for any argument. But only in the range of its type does
  // a parameter count down without wrapping, which a recursion needs to end.
  bool Recurs = false;
  forEachNode(F.Body, [&](const acsl::Expr &E) { Recurs |= E.Function == &F; });
  TermList Parameters;
  for (auto [Label, P] : Declared.Reads)
    Parameters.push_back(Planes[{Label, P}] =
                             Cells.variable(P.name(), Cells.sortOf(P)));
  std::vector<Value> Arguments;
  for (const acsl::Variable *V : F.Parameters)
    Arguments.push_back(
        Types.quantified(V->Name, V->Ty, Parameters,
                         /*InRange=*/Recurs && V->Ty.K == acsl::Type::C &&
                             V->Ty.CType->isUnsignedIntegerType()));
  std::vector<Sort> Sorts;
  for (Term P : Parameters)
    Sorts.push_back(P.sort());
  if (isAggregate(F.Result) && !F.Body)
    refuse(F.Location, "a structure that a function without a body yields");
  for (const Shapes::Slot &S : Types.slotsOf(F.Result))
    Declared.Parts.push_back(Cells.arena().declare(
        F.Name + S.Suffix, Sorts, S.S, F.Body ? Range() : S.Values));
  const Symbols &Entry = Functions[&F] = Declared;

  try {
    Translator Inside(*this, inside(F, Arguments, Labels));
    TermList Body;
    std::vector<solver::Term> Cases;
    if (F.Body) {
      Body = Types.encode(Inside.value(*F.Body), F.Result);
    } else if (F.IsInductive) {
      for (const acsl::Proposition *Case : F.Cases)
        Cases.push_back(statement(*Case).id());
    } else if (F.HasReads) {
      for (const acsl::Expr *Read : F.Reads)
        for (const Region &R : Inside.locations(*Read))
          for (const Cell *C : R.Cells)
            for (Plane P : planesOf(*C))
              for (const State &Label : Labels)
                Label(P);
    } else {
      // Without `reads`, it may depend on all that its pointers lead to.
      std::set<const clang::Type *> Seen;
      std::set<Plane> Reachable;
      for (const acsl::Variable *V : F.Parameters)
        if (isPointer(V->Ty))
          addReachable(V->Ty.CType->getPointeeType(), Cells.Types, Seen,
                       Reachable);
      for (Plane P : Reachable)
        for (const State &Label : Labels)
          Label(P);
    }
    for (const auto &[Read, Symbol] : Planes)
      noteRead(F, Read.first, Read.second);
    if (File.Footprints[&F] != Declared.Reads)
      return Entry; // The next pass declares it again.

    for (auto [Symbol, Definition] : llvm::zip(Declared.Parts, Body))
      Cells.arena().define(Symbol, idsOf(Parameters), Definition.id());
    if (F.IsInductive)
      Cells.arena().defineInductive(Declared.Parts[0], Cases);
    else if (!F.Body && F.HasReads && !Declared.Reads.empty())
      addFrame(F, Declared);
  } catch (Refusal &) {
    Functions.erase(&F);
    throw;
  }
  return Entry;
}

/// States that agree on the cells of the `reads` clause give the same value.
void Theory::addFrame(const acsl::LogicFunction &F, const Symbols &Declared) {
  TermList Variables;
  std::vector<Value> Arguments;
  for (const acsl::Variable *V : F.Parameters)
    Arguments.push_back(
        Types.quantified(V->Name, V->Ty, Variables, /*InRange=*/false));
  PlaneVariables Planes[2];
  std::vector<State> First = statesOver(Planes[0], F.LabelCount);
  std::vector<State> Second = statesOver(Planes[1], F.LabelCount);

  TermList Agree;
  Translator Inside(*this, inside(F, Arguments, First));
  Translator Other(*this, inside(F, Arguments, Second));
  for (const acsl::Expr *Read : F.Reads) {
    bool Names = Read->Kind == acsl::ExprKind::At &&
                 Read->Labels[0].K == acsl::Label::Formal;
    for (auto [R, Same] :
         llvm::zip(Inside.locations(*Read), Other.locations(*Read))) {
      if (R.Variables.empty())
        Agree.push_back(eq(R.Object, Same.Object) && eq(R.Begin, Same.Begin) &&
                        eq(R.End, Same.End));
      for (unsigned Label = 0; Label < F.LabelCount; ++Label)
        for (const Cell *C : R.Cells)
          for (Plane P : planesOf(*C)) {
            if (Names && Label != Read->Labels[0].Index)
              continue;
            Term I = Cells.variable("i");
            Term Kept =
                eq(First[Label](P)[R.Object][I], Second[Label](P)[R.Object][I]);
            Agree.push_back(R.forEachPiece(forall(
                {I}, implies(R.Begin <= I * C->Align && I * C->Align < R.End,
                             Kept))));
          }
    }
  }
  TermList A = Types.encode(call(F, Arguments, First), F.Result);
  TermList B = Types.encode(call(F, Arguments, Second), F.Result);
  for (const PlaneVariables &Side : Planes)
    for (const auto &[Read, V] : Side)
      Variables.push_back(V);
  for (unsigned Part = 0; Part < Declared.Parts.size(); ++Part) {
    std::vector<solver::Term> Trigger[] = {{A[Part].id(), B[Part].id()}};
    Term Claim = implies(Cells.all(Agree), eq(A[Part], B[Part]));
    Frames.push_back(
        {Cells.arena().bind(Op::Forall, idsOf(Variables), Claim.id(), Trigger),
         solver::Role::Lemma, nullptr});
  }
}

Value Theory::call(const acsl::LogicFunction &F,
                   llvm::ArrayRef<Value> Arguments,
                   llvm::ArrayRef<State> Labels) {
  if (F.Name == "__errno_location")
    return placeOfErrno().At.value();
  const Symbols &Declared = symbolsOf(F);
  // Planes that were found just now count as read by the caller as well.
  for (auto [Label, P] : File.Footprints[&F])
    Labels[Label](P);
  TermList Operands;
  for (auto [Label, P] : Declared.Reads)
    Operands.push_back(Labels[Label](P));
  for (auto [Parameter, Argument] : llvm::zip(F.Parameters, Arguments))
    Operands.append(Types.encode(Argument, Parameter->Ty));
  TermList Parts;
  for (solver::Symbol S : Declared.Parts)
    Parts.push_back(Cells.apply(S, Operands));
  return Types.decode(Parts, F.Result);
}

Term Theory::statement(const acsl::Proposition &P) {
  refuseIfBroken(P.Broken);
  PlaneVariables Planes;
  Environment Env = withLabels(statesOver(Planes, P.LabelCount));
  TermList Own, Variables;
  const acsl::Expr *Body = P.Body;
  for (; Body->Kind == acsl::ExprKind::Forall; Body = Body->Operands[0])
    for (const acsl::Variable *V : Body->Variables)
      Env.Bound[V] = Types.quantified(V->Name, V->Ty, Own);
  Term Claim = Translator(*this, Env).term(*Body);

  // What describes a function also says which planes it depends on.
  bool NamesGlobal = false;
  forEachNode(P.Body, [&](const acsl::Expr &E) {
    NamesGlobal |= E.Kind == acsl::ExprKind::Program;
  });
  forEachNode(P.Body, [&](const acsl::Expr &E) {
    const acsl::LogicFunction *F = E.Function;
    if (!F || F->Body || F->HasReads ||
        !(F->IsInductive ? llvm::is_contained(F->Cases, &P)
                         : P.IsAxiom && (NamesGlobal || takesPointer(*F))))
      return;
    for (const auto &[Read, V] : Planes)
      for (unsigned Label = 0; Label < F->LabelCount; ++Label)
        noteRead(*F, Label, Read.second);
  });
  for (const auto &[Read, V] : Planes)
    Variables.push_back(V);
  Variables.append(Own);
  return forall(Variables, Claim);
}

static std::set<const acsl::LogicFunction *>
vocabularyOf(const acsl::Proposition &P) {
  std::set<const acsl::LogicFunction *> Words;
  std::vector<const acsl::Expr *> Pending = {P.Body};
  while (!Pending.empty()) {
    const acsl::Expr *Next = Pending.back();
    Pending.pop_back();
    forEachNode(Next, [&](const acsl::Expr &E) {
      if (!E.Function || !Words.insert(E.Function).second)
        return;
      Pending.push_back(E.Function->Body);
      for (const acsl::Proposition *Case : E.Function->Cases)
        Pending.push_back(Case->Body);
    });
  }
  return Words;
}

std::vector<const acsl::Proposition *>
Theory::relevantPropositions(const acsl::Proposition *Goal) {
  auto All = File.Specs.propositions();
  for (unsigned I = File.Positions.size(); I < All.size(); ++I) {
    File.Positions[All[I]] = I;
    if (All[I]->Broken || All[I]->CheckOnly)
      continue;
    const auto &Words = vocabularyOf(*All[I]);
    for (const acsl::LogicFunction *F : Words)
      File.Mentions[F].push_back(I);
    if (Words.empty())
      File.Mentions[nullptr].push_back(I);
  }
  std::set<unsigned> Found(File.Mentions[nullptr].begin(),
                           File.Mentions[nullptr].end());
  for (const auto &[F, Declared] : Functions)
    Found.insert(File.Mentions[F].begin(), File.Mentions[F].end());
  std::vector<const acsl::Proposition *> Relevant;
  for (unsigned I : Found)
    if (All[I]->IsAxiom || !Goal || I < File.Positions.at(Goal))
      Relevant.push_back(All[I]);
  // The library lists an axiom only with the functions that it describes.
  for (const acsl::Proposition *P : DeclaredAxioms)
    if (!File.Positions.contains(P) &&
        llvm::any_of(vocabularyOf(*P),
                     [&](auto *F) { return Functions.contains(F); }))
      Relevant.push_back(P);
  return Relevant;
}

std::vector<Premise> Theory::premises(const acsl::Proposition *Goal) {
  std::vector<Premise> Premises;
  std::set<const acsl::Proposition *> Added;
  auto AddAxioms = [&] {
    for (std::size_t Before = ~0U; Before != Added.size();) {
      Before = Added.size();
      for (const acsl::Proposition *P : relevantPropositions(Goal))
        if (P->IsAxiom && Added.insert(P).second)
          Premises.push_back({statement(*P).id(), solver::Role::Axiom, P});
    }
  };
  AddAxioms();
  for (const acsl::Proposition *P : relevantPropositions(Goal)) {
    if (P->IsAxiom)
      continue;
    try {
      Premises.push_back({statement(*P).id(), solver::Role::Lemma, P});
    } catch (Refusal &) {
      // Its own unit reports that. No proof here can use it.
    }
  }
  AddAxioms();
  llvm::append_range(Premises, Frames);
  return Premises;
}

Term Theory::stringLength(const State &S, const Place &First) {
  const Cell &C = Cells.cellOf(First);
  if (C.K != Cell::Number || C.Size != C.Align)
    refuse({}, "a string of '" + First.Type.getAsString() + "'");
  Cells.storedRange(First);
  Term Whole = S({Plane::Content, &C});
  if (!StringLength) {
    Sort Sorts[] = {Whole.sort(), Sort::Int, Sort::Int};
    StringLength = Cells.arena().declare("strlen", Sorts, Sort::Int,
                                         {Integer(-1), std::nullopt});
    TermList Formals = {Cells.variable("M", Whole.sort()), Cells.variable("o"),
                        Cells.variable("x")};
    Term N = Cells.apply(*StringLength, Formals), K = Cells.variable("k");
    Term Row = Formals[0][Formals[1]], X = Formals[2];
    Term NoneBefore =
        forall({K}, implies(K >= 0 && (K < N || N < 0), ne(Row[X + K], 0)));
    Cells.arena().specify(*StringLength, idsOf(Formals),
                          (NoneBefore && (N < 0 || eq(Row[X + N], 0))).id());
  }
  return Cells.apply(*StringLength, {Whole, First.At.Object,
                                     floorDiv(First.At.Offset, C.Align)});
}

Term Theory::view(const State &S, const Place &First, Term Count) {
  if (Layout::isAggregate(First.Type) || Layout::isPointer(First.Type))
    refuse({}, "a list of pointers or structures");
  const Cell &C = Cells.cellOf(First);
  Term Probe = Cells.variable("x");
  bool AsStored =
      C.K == Cell::Opaque || Cells.fromStored(Probe, First) == Probe;
  if (AsStored && C.Size == C.Align)
    return make(Op::View, {S({Plane::Content, &C})[First.At.Object],
                           floorDiv(First.At.Offset, C.Align), Count});
  Term Elements = Cells.array([&](Term I) {
    return Cells.read(S, {First.At.plus(I * C.Size), First.Type})[0];
  });
  return make(Op::View, {Elements, Cells.number(0), Count});
}

Place Theory::placeOfGlobal(const clang::ValueDecl &D, const State &S) {
  const auto *V = llvm::dyn_cast<clang::VarDecl>(&D);
  if (V ? !V->hasGlobalStorage() : !llvm::isa<clang::FunctionDecl>(D))
    refuse({}, "'" + D.getNameAsString() + "', which is out of scope,");
  Place P = Globals.placeOf(D);
  if (P.Type->isReferenceType())
    return {Pointer::of(Cells.read(S, P)), P.Type->getPointeeType()};
  return P;
}

Place Theory::placeOfLiteral(const std::string &Text) {
  clang::ASTContext &Context = File.Specs.context();
  const clang::StringLiteral *&Literal = File.Literals[Text];
  if (!Literal)
    Literal = clang::StringLiteral::Create(
        Context, Text, clang::StringLiteralKind::Ordinary, /*Pascal=*/false,
        Context.getStringLiteralArrayType(Context.CharTy, Text.size()),
        clang::SourceLocation());
  return Globals.placeOf(*Literal);
}

Place Theory::placeOfErrno() {
  clang::ASTContext &Context = File.Specs.context();
  if (!File.Errno)
    File.Errno = clang::VarDecl::Create(
        Context, Context.getTranslationUnitDecl(), {}, {},
        &Context.Idents.get("errno"), Context.IntTy, nullptr, clang::SC_Extern);
  return Globals.placeOf(*File.Errno);
}

Pointer Theory::addressOf(const Register &R) {
  Found.Addressed.insert(R.Decl);
  return Cells.null();
}

} // namespace proviso::vcgen
