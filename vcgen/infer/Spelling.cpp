#include "vcgen/infer/Spelling.h"

#include "vcgen/lower/Memory.h"

#include "clang/AST/ASTContext.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;

namespace proviso::vcgen {

namespace {

class Speller {
public:
  explicit Speller(Lowering &L) : L(L), Self(*L.Active) {
    for (const ParmVarDecl *P : Self.Function->parameters())
      addVariable(*P);
    for (const auto &[Decl, Where] : Self.Locals)
      addVariable(*Decl);
    if (Self.LoopIndex)
      Names[Self.LoopIndex.id()] = "\\index";
    for (StaticObject O : L.Found.Statics)
      if (const auto *V =
              dyn_cast_or_null<VarDecl>(dyn_cast<const ValueDecl *>(O)))
        addObject(*V, L.Globals.placeOf(*V));
  }

  /// With its counters' first values written in, and its parameters by name.
  Term simplified(Term T) {
    TermList From, To;
    for (auto [P, Argument] :
         llvm::zip(Self.Function->parameters(), Self.Arguments))
      if (const Register *R = Self.Locals.at(P).InRegister)
        for (auto [Given, Own] : llvm::zip(
                 L.Cells.encode(Argument.Scalar, P->getType()), R->Parts)) {
          From.push_back(Given);
          To.push_back(isWritten(*R) ? L.Code.snapshot(Self.Bound, Own) : Own);
        }
    walk({T}, [&](Term Part) {
      if (Term First = firstValueOf(Part)) {
        From.push_back(Part);
        To.push_back(First);
      }
      return true;
    });
    return substitute(T, From, To);
  }

  std::string predicate(Term T, bool Holds = true) {
    switch (T.op()) {
    case Op::Not:
      return predicate(T.operand(0), !Holds);
    case Op::And:
    case Op::Or:
      return connective(T, Holds);
    case Op::Le:
      return Holds ? relation(T.operand(0) - T.operand(1), "<=")
                   : relation(T.operand(1) + 1 - T.operand(0), "<=");
    case Op::Eq:
      if (T.operand(0).sort() == Sort::Int)
        return relation(T.operand(0) - T.operand(1), Holds ? "==" : "!=");
      return (Holds ? "((" : "!((") + predicate(T.operand(0)) + ") <==> (" +
             predicate(T.operand(1)) + "))";
    case Op::Forall:
      return quantifier(T, Holds);
    default:
      return (Holds ? "" : "!") + atom(T);
    }
  }

  std::string number(Term T) {
    Sum S = sumOf(T);
    std::string Text = joined(S.Added);
    for (const std::string &Part : S.Subtracted)
      Text = Text == "0" ? "-" + Part : Text + " - " + Part;
    return Text;
  }

private:
  /// Something that indexing or arithmetic can start from.
  struct Base {
    std::string Text;
    Term Object, Index;
    QualType Pointee;
    bool IsVariable = false;
  };
  struct Sum {
    std::vector<std::string> Added, Subtracted;
  };

  bool isWritten(const Register &R) const {
    return llvm::any_of(L.Mem->Effects, [&](const Effect &E) {
      return E.K == Effect::Write && E.InRegister == &R;
    });
  }

  void addObject(const ValueDecl &D, const Place &P) {
    const ArrayType *Array = L.Context.getAsArrayType(P.Type);
    if (!Array || !Array->getElementType()->isArrayType())
      Bases.push_back({D.getNameAsString(), P.At.Object,
                       floorDiv(P.At.Offset, L.Types.alignOf(P.Type)),
                       Array ? Array->getElementType() : P.Type, !Array});
  }

  void addVariable(const ValueDecl &D) {
    const Place &P = Self.Locals.at(&D);
    if (!P.InRegister)
      return addObject(D, P);
    const TermList &Parts = P.InRegister->Parts;
    std::string Name = D.getNameAsString();
    Names[Parts.back().id()] = Name;
    if (Parts.size() == 2)
      Bases.push_back({Name, Parts[0], Parts[1], P.Type->getPointeeType()});
  }

  /// The variable that a snapshot copies, and the label's name in ACSL.
  std::pair<Term, std::string> original(Term T) const {
    std::optional<unsigned> Index = L.Code.indexOf(T.id());
    std::optional<unsigned> Of =
        Index ? L.Code.Variables[*Index].SnapshotOf : Index;
    if (!Of)
      return {T, ""};
    Term Source = L.Code.Variables[*Of].Symbol;
    bool OfLoop = L.Code.hasSnapshot(*Self.LoopEntry, Source) &&
                  L.Code.snapshot(*Self.LoopEntry, Source) == T;
    return {Source, OfLoop ? "LoopEntry" : "Pre"};
  }

  /// For a variable on entry to the loop: what it was set to just before.
  Term firstValueOf(Term Snapshot) const {
    auto [Source, Label] = original(Snapshot);
    if (Label != "LoopEntry" || L.Mem->isPlane(Source))
      return {};
    auto Changes = [&](Term T) {
      return T.isConstant() &&
             llvm::none_of(Self.Locals, [&](const auto &Local) {
               const Register *R = Local.second.InRegister;
               return R && llvm::is_contained(R->Parts, T) && !isWritten(*R);
             });
    };
    for (const Block &B : L.Code.Blocks) {
      Term Value;
      for (const Statement &S : B.Statements) {
        if (S.K == Statement::Label &&
            S.Index == static_cast<unsigned>(*Self.LoopEntry))
          return Value && !mentions(Value, Changes) ? Value : Term();
        if (S.K <= Statement::Havoc && S.Index == L.Code.indexOf(Source.id()))
          Value = S.Value;
      }
    }
    return {};
  }

  static std::string at(const std::string &Text, const std::string &Label) {
    return Label.empty() ? Text : "\\at(" + Text + ", " + Label + ")";
  }

  static std::string joined(const std::vector<std::string> &Parts) {
    return Parts.empty() ? "0" : llvm::join(Parts, " + ");
  }

  const Base *pointerWithIndex(Term Index) const {
    auto Found = llvm::find_if(Bases, [&](const Base &B) {
      return B.Index == original(Index).first && !B.Index.number();
    });
    return Found == Bases.end() ? nullptr : &*Found;
  }

  /// Pointers can only be compared or subtracted, so they are taken in pairs.
  void addPointers(std::vector<std::pair<Term, Integer>> Pointers,
                   bool Compared, Sum &S) {
    if (Compared && Pointers.size() == 2 &&
        Pointers[0].second * Pointers[1].second == -1) {
      for (const auto &[Index, Factor] : Pointers) {
        auto &Side = Factor > 0 ? S.Added : S.Subtracted;
        Side.insert(Side.begin(), atom(Index));
      }
      return;
    }

    while (!Pointers.empty()) {
      auto [Index, Factor] = Pointers.front();
      auto Other = Pointers.end();
      for (auto It = Pointers.begin(); It != Pointers.end(); ++It)
        if (It->second == -Factor &&
            (Other == Pointers.end() || original(It->first).first == Index))
          Other = It;
      if (Other == Pointers.end())
        refuse({}, "the address of an object");
      bool Swap = Pointers.size() == 2 && Factor < 0 &&
                  original(Other->first).second.empty() && !Compared;
      addScaled("(" + atom(Swap ? Other->first : Index) + " - " +
                    atom(Swap ? Index : Other->first) + ")",
                Swap ? -Factor : Factor, S);
      Pointers.erase(Other);
      Pointers.erase(Pointers.begin());
    }
  }

  static void addScaled(std::string Text, const Integer &Factor, Sum &S) {
    if (Text.empty() || Factor.abs() != 1)
      Text = Factor.abs().str() + (Text.empty() ? "" : " * " + Text);
    if (Factor != 0)
      (Factor > 0 ? S.Added : S.Subtracted).push_back(Text);
  }

  Sum sumOf(Term T, bool Compared = false) {
    Sum S;
    Integer Constant = 0;
    std::vector<std::pair<Term, Integer>> Pointers;
    for (unsigned I = 0; I < (T.op() == Op::Add ? T.size() : 1); ++I) {
      Term Part = T.op() == Op::Add ? T.operand(I) : T;
      Integer Factor = 1;
      if (Part.op() == Op::Mul && Part.operand(0).number())
        Factor = *Part.operand(0).number(), Part = Part.operand(1);
      const Base *B = pointerWithIndex(Part);
      if (B && L.Types.sizeOf(B->Pointee) != L.Types.alignOf(B->Pointee))
        refuse({}, "an index in another unit");
      if (B)
        Pointers.emplace_back(Part, Factor);
      else if (Part.number())
        Constant = *Part.number();
      else
        addScaled(atom(Part), Factor, S);
    }
    addPointers(std::move(Pointers), Compared, S);
    addScaled("", Constant, S);
    return S;
  }

  std::string relation(Term Difference, std::string Operator) {
    Sum S = sumOf(Difference, /*Compared=*/true);
    if (Operator == "<=" && !S.Added.empty() && S.Added.back() == "1")
      S.Added.pop_back(), Operator = "<";
    if (Operator != "<=" && Operator != "<" && S.Added.empty())
      std::swap(S.Added, S.Subtracted);
    return joined(S.Added) + " " + Operator + " " + joined(S.Subtracted);
  }

  std::string connective(Term T, bool Holds) {
    std::vector<std::string> Parts;
    for (unsigned I = 0; I < T.size(); ++I)
      Parts.push_back(predicate(T.operand(I), Holds));
    return "(" +
           llvm::join(Parts, (T.op() == Op::And) == Holds ? " && " : " || ") +
           ")";
  }

  /// What bounds the variable goes before the arrow.
  std::string quantifier(Term T, bool Holds) {
    std::vector<std::string> Variables, Premises, Rest;
    TermList From, To;
    for (unsigned I = 0; I + 1 < T.size(); ++I) {
      std::string Name = "k";
      while (llvm::is_contained(llvm::make_second_range(Names), Name))
        Name += "k";
      From.push_back(T.operand(I));
      To.push_back(L.Code.variable(Name));
      Variables.push_back(Names[To.back().id()] = Name);
    }
    Term Body = substitute(T.operand(T.size() - 1), From, To);
    // A variable that stands for a pointer's index is counted from that
    // pointer.
    walk({Body}, [&](Term Part) {
      if (Part.op() == Op::Access && Part.operand(1) == To[0] &&
          Part.operand(0).op() == Op::Access)
        if (const Base *B = baseOf(Part.operand(0).operand(1));
            B && From.size() == 1) {
          Term Start =
              L.Code.hasSnapshot(*Self.LoopEntry, B->Index)
                  ? simplified(L.Code.snapshot(*Self.LoopEntry, B->Index))
                  : B->Index;
          Body = substitute(Body, {To[0]}, {To[0] + Start});
          From.push_back(Start);
        }
      return From.size() == 1;
    });
    auto Add = [&](auto &Self, Term Part, bool Negated) -> void {
      if (Part.op() == Op::Not)
        return Self(Self, Part.operand(0), !Negated);
      if (Part.op() == (Negated ? Op::And : Op::Or)) {
        for (unsigned I = 0; I < Part.size(); ++I)
          Self(Self, Part.operand(I), Negated);
      } else if (mentions(Part, [](Term S) {
                   return S.op() == Op::Access ||
                          (S.size() > 2 && S.op() == Op::Apply);
                 })) {
        Rest.push_back(predicate(Part, !Negated));
      } else {
        Premises.push_back(predicate(Part, Negated));
      }
    };
    Add(Add, Body, false);
    // `0 <= k` and `k < n` read better as one chain.
    const std::string &Name = Variables.front();
    for (int Turn = 0; Turn < 2 && Premises.size() == 2;
         ++Turn, std::swap(Premises[0], Premises.back()))
      if (Premises[0].ends_with(" " + Name) &&
          Premises[1].starts_with(Name + " <"))
        Premises = {Premises[0] + Premises[1].substr(Name.size())};
    for (Term V : To)
      Names.erase(V.id());
    return (Holds ? "(" : "!(") +
           ("\\forall integer " + llvm::join(Variables, ", ")) + "; " +
           (Premises.empty() ? "" : llvm::join(Premises, " && ") + " ==> ") +
           (Rest.empty() ? "\\false" : llvm::join(Rest, " || ")) + ")";
  }

  const Base *baseOf(Term Object) const {
    auto Found = llvm::find_if(Bases, [&](const Base &B) {
      return B.Object == original(Object).first;
    });
    return Found == Bases.end() ? nullptr : &*Found;
  }

  /// A pointer, and the index from it. It is the one that the index names, if
  /// any.
  std::tuple<std::string, Term, const Base *> address(Term Object, Term Index) {
    const Base *B = baseOf(Object);
    // A pointer that was set from another is in the same object.
    walk({Index}, [&](Term Part) {
      if (const Base *Own = pointerWithIndex(Part);
          Own && coefficientOf(Index, Part) == Integer(1) && B &&
          !mentions(Index,
                    [&](Term T) { return original(T).first == B->Index; }))
        B = Own;
      return Part.op() == Op::Add;
    });
    if (!B)
      refuse({}, "an object without a name");
    Term Start = B->Index;
    walk({Index}, [&](Term Part) {
      if (Part.isConstant() && original(Part).first == B->Index &&
          coefficientOf(Index, Part) == Integer(1))
        Start = Part;
      return Part.op() == Op::Add;
    });
    return {at(B->Text, original(Start).second), Index - Start, B};
  }

  /// Inside `\at`, a variable that has changed needs its own label again.
  std::string inState(const std::string &Text, Term Plane, Term Operands) {
    std::string Label = original(Plane).second;
    if (!Label.empty() && mentions(Operands, [&](Term T) {
          return T.isConstant() && Names.contains(T.id()) &&
                 L.Code.hasSnapshot(*Self.LoopEntry, T);
        }))
      refuse({}, "a changing index in an earlier state");
    return at(Text, Label);
  }

  std::string cell(Term T) {
    Term Plane = T.operand(0).operand(0);
    auto [Start, Index, B] = address(T.operand(0).operand(1), T.operand(1));
    std::string Text =
        B->IsVariable ? Start : Start + "[" + number(Index) + "]";
    if (Layout::isAggregate(B->Pointee)) {
      constexpr unsigned MostLeaves = 64;
      Text.clear();
      for (const Leaf &Part : L.Types.leavesOf(B->Pointee, MostLeaves)
                                  .value_or(std::vector<Leaf>()))
        if (Index * L.Types.alignOf(B->Pointee) == Index.literal(Part.Offset))
          Text =
              Start + (B->IsVariable ? Part.Path : "->" + Part.Path.substr(1));
    }
    if (Text.empty() || Layout::isPointer(B->Pointee))
      refuse({}, "this cell");
    return T.sort() == Sort::Bool ? "\\initialized(&" + Text + ")"
                                  : inState(Text, Plane, T.operand(1));
  }

  /// A logic function takes planes, then each pointer as an object and an
  /// index.
  std::string application(Term T) {
    std::vector<std::string> Arguments, Labels;
    for (unsigned I = 0; I < T.size(); ++I) {
      Term Operand = T.operand(I);
      if (Operand.sort() != Sort::Int) {
        std::string Label = original(Operand).second;
        if (Label = Label.empty() ? "Here" : Label;
            !llvm::is_contained(Labels, Label))
          Labels.push_back(Label);
      } else if (!Operand.number() && baseOf(Operand) && I + 1 < T.size()) {
        auto [Start, Index, B] = address(Operand, T.operand(++I));
        Arguments.push_back(Index == Index.literal(0)
                                ? Start
                                : Start + " + (" + number(Index) + ")");
      } else {
        Arguments.push_back(number(Operand));
      }
    }
    bool Plain = Labels.empty() || (Labels.size() == 1 && Labels[0] == "Here");
    return std::string(T.arena().nameOf(T.arena().symbolOf(T.id()))) +
           (Plain ? "" : "{" + llvm::join(Labels, ", ") + "}") + "(" +
           llvm::join(Arguments, ", ") + ")";
  }

  std::string atom(Term T) {
    if (auto [Source, Label] = original(T); Names.contains(Source.id()))
      return at(Names[Source.id()], Label);
    if (T.op() == Op::Access && T.operand(0).op() == Op::Access)
      return cell(T);
    if (T.op() == Op::Apply && T.size() > 0)
      return application(T);
    if (T.op() == Op::Ite && T.sort() == Sort::Int)
      return "(" + predicate(T.operand(0)) + " ? " + number(T.operand(1)) +
             " : " + number(T.operand(2)) + ")";
    if (T.size() != 2 || (T.op() != Op::Mul && T.op() != Op::Mod))
      refuse({}, "this term");
    return "((" + number(T.operand(0)) +
           (T.op() == Op::Mul ? ") * (" : ") % (") + number(T.operand(1)) +
           "))";
  }

  Lowering &L;
  const Activation &Self;
  std::map<solver::Term, std::string> Names;
  std::vector<Base> Bases;
};

} // namespace

std::string spell(Lowering &L, Term T) {
  try {
    Speller Words(L);
    T = Words.simplified(T);
    std::string Text =
        T.sort() == Sort::Int ? Words.number(T) : Words.predicate(T);
    bool Enclosed =
        T.op() == Op::Forall || T.op() == Op::And || T.op() == Op::Or;
    return Enclosed ? Text.substr(1, Text.size() - 2) : Text;
  } catch (Refusal &) {
    return "";
  }
}

} // namespace proviso::vcgen
