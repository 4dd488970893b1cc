#include "plugin/Findings.h"

#include "annotations/Specifications.h"
#include "plugin/BatchQueue.h"
#include "plugin/Host.h"
#include "plugin/support/ProofCache.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/Decl.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Threading.h"

#include <deque>
#include <map>
#include <set>

using namespace llvm;
using namespace proviso::vcgen;

namespace proviso::plugin {
namespace {

/// How many units are under way at once. They take their turns in a ring, the
/// same for any number of jobs, so the AST is always asked in the same order.
constexpr unsigned MostOpenUnits = 48;
constexpr unsigned MostDefaultJobs = 4;

using Results = std::map<unsigned, UnitResult>;

class DiskStore : public ProofStore {
public:
  DiskStore(const Settings &Chosen, std::string Prover)
      : Cache(Chosen.CacheFolder, std::move(Prover),
              std::uint64_t(Chosen.CacheMegabytes) << 20) {}
  std::optional<std::string> find(const std::string &Key) override {
    return Cache.find(Key);
  }
  void insert(const std::string &Key, const std::string &Proof) override {
    Cache.insert(Key, Proof);
  }
  ProofCache Cache;
};

Options optionsFor(const Settings &Chosen, bool StrictAliasing) {
  Options Opts;
  Opts.Effort = Chosen.Effort;
  Opts.CheckUnsignedOverflow = Chosen.CheckUnsignedOverflow;
  Opts.CheckNarrowing = Chosen.CheckNarrowing;
  Opts.CheckTermination = Chosen.CheckTermination;
  Opts.TypedMemory = Chosen.TypedMemory;
  Opts.StrictAliasing = StrictAliasing;
  Opts.Suggest = Chosen.Suggest;
  Opts.Replay = !Chosen.ReplayFolder.empty();
  Opts.WriteSmt = !Chosen.SmtFolder.empty();
  Opts.WriteIr = !Chosen.IrFolder.empty();
  return Opts;
}

/// Naming a function asks for it, even if it has no annotation.
void addNamedFunctions(acsl::Specifications &Specs, const Settings &Chosen,
                       std::vector<Unit> &Units,
                       std::vector<std::string> &Mistakes) {
  std::vector<Unit> Every = findUnits(Specs, /*All=*/true);
  SmallVector<StringRef> Names;
  for (const Unit &U : Every)
    Names.push_back(U.Name);
  for (const std::string &Name : Chosen.Functions) {
    auto IsNamed = [&](const Unit &U) { return U.Name == Name; };
    if (none_of(Units, IsNamed))
      copy_if(Every, std::back_inserter(Units), IsNamed);
    if (none_of(Units, IsNamed) && !Chosen.AllowAbsent)
      Mistakes.push_back("this file defines no function or lemma '" + Name +
                         "'" + didYouMean(Name, Names));
  }
}

/// Verifies the wanted units, and then the lemmas that their proofs used.
Results verify(ArrayRef<Unit> Units, const Settings &Chosen,
               const Options &Opts, ProofStore *Store) {
  std::set<unsigned> Wanted;
  for (unsigned I = 0; I < Units.size(); ++I)
    if (Chosen.Functions.empty() ||
        is_contained(Chosen.Functions, Units[I].Name))
      Wanted.insert(I);

  Results Done;
  std::map<unsigned, Verification> Open;
  std::deque<unsigned> Turns;
  BatchQueue Queue(Chosen.Jobs
                       ? Chosen.Jobs
                       : std::min(hardware_concurrency().compute_thread_count(),
                                  MostDefaultJobs));
  while (!Wanted.empty() || !Open.empty()) {
    if (!Wanted.empty() && Open.size() < MostOpenUnits)
      Turns.push_front(Wanted.extract(Wanted.begin()).value());
    unsigned I = Turns.front();
    Turns.pop_front();
    Verification &V = Open.try_emplace(I, Units[I], Opts, Store).first->second;
    Queue.finish(I);
    if (unsigned Errands = V.advance()) {
      for (unsigned Number = 0; Number < Errands; ++Number)
        Queue.add(I, [&V, Number] { V.runErrand(Number); });
      Turns.push_back(I);
      continue;
    }
    Done[I] = V.takeResult();
    for (ObligationResult &O : Done[I].Obligations)
      O.FromCache = O.FromCache && !Chosen.QuietCache;
    Open.erase(I);
    for (unsigned Lemma : Done[I].LemmasUsed)
      if (!Done.contains(Lemma) && !Open.contains(Lemma))
        Wanted.insert(Lemma);
  }
  return Done;
}

std::string signatureOf(const clang::FunctionDecl &F) {
  clang::PrintingPolicy Policy = F.getASTContext().getPrintingPolicy();
  std::string Text;
  raw_string_ostream Out(Text);
  F.getNameForDiagnostic(Out, Policy, /*Qualified=*/true);
  Out << '(';
  interleaveComma(F.parameters(), Out, [&](const clang::ParmVarDecl *P) {
    P->getType().print(Out, Policy);
  });
  Out << ')';
  return Text;
}

/// Lemmas come first and see only earlier ones, so one pass in order makes the
/// doubt transitive. A lemma that is not settled yet counts as not proved.
std::vector<Finding> settle(ArrayRef<Unit> Units, Results Done) {
  std::vector<Finding> Settled;
  std::set<unsigned> Proved;
  for (auto &[I, Result] : Done) {
    Finding F{.Subject = Units[I], .Result = std::move(Result)};
    if (F.Subject.Function)
      F.Signature = signatureOf(*F.Subject.Function);
    for (unsigned Lemma : F.Result.LemmasUsed) {
      F.Lemmas.push_back(Units[Lemma].Name);
      if (!Proved.contains(Lemma))
        F.DoubtfulLemmas.push_back(Units[Lemma]);
    }
    if (F.Result.Outcome == Verdict::Proved && !F.DoubtfulLemmas.empty())
      F.Result.Outcome = Verdict::Conditional;
    if (F.Result.Outcome == Verdict::Proved)
      Proved.insert(I);
    Settled.push_back(std::move(F));
  }
  return Settled;
}

/// Moves locations from the verified AST to the user's compile.
class Relocation {
public:
  explicit Relocation(acsl::Specifications &Specs) : Specs(Specs) {}

  void apply(clang::SourceLocation &L) const {
    if (L.isValid())
      L = Specs.userLocation(L);
  }
  void apply(Unit &U) const { apply(U.Location); }
  void apply(Message &M) const {
    apply(M.Location);
    clang::SourceLocation Begin = M.Range.getBegin(), End = M.Range.getEnd();
    apply(Begin);
    apply(End);
    M.Range = {Begin, End};
  }
  void apply(ObligationResult &O) const {
    apply(O.Error);
    apply(O.Path);
    apply(O.Notes);
  }
  void apply(Finding &F) const {
    apply(F.Subject);
    apply(F.DoubtfulLemmas);
    apply(F.Result.Obligations);
    apply(F.Result.Refusal);
    apply(F.Result.Context);
    apply(F.Result.Warnings);
    apply(F.Result.Suggestions);
    // An error in the embedded library is shown at the unit that met it.
    if (F.Result.Refusal.Location.isInvalid())
      F.Result.Refusal.Location = F.Subject.Location;
    for (ObligationResult &O : F.Result.Obligations)
      if (O.Error.Location.isInvalid())
        O.Error.Location = F.Subject.Location;
  }
  template <typename T> void apply(std::vector<T> &Items) const {
    for (T &Item : Items)
      apply(Item);
  }

private:
  acsl::Specifications &Specs;
};

void addOnce(std::vector<Message> &Messages, const acsl::Defect &D) {
  if (none_of(Messages, [&](const Message &M) {
        return M.Location == D.Location && M.Text == D.Message;
      }))
    Messages.push_back({D.Location, D.Range, D.Message});
}

} // namespace

Findings verifyUnits(acsl::Specifications &Specs, const Settings &Chosen,
                     bool StrictAliasing) {
  Findings Found;
  std::vector<Unit> Units = findUnits(Specs, Chosen.All);
  if (!Chosen.Functions.empty())
    addNamedFunctions(Specs, Chosen, Units, Found.Mistakes);

  std::optional<DiskStore> Store;
  std::string CacheTrouble;
  if (!Chosen.CacheFolder.empty() && !Units.empty()) {
    if (std::optional<std::string> Prover = digestOfPlugin())
      Store.emplace(Chosen, *Prover);
    else
      CacheTrouble = "the plugin cannot read its own file";
  }
  Found.Units =
      settle(Units, verify(Units, Chosen, optionsFor(Chosen, StrictAliasing),
                           Store ? &*Store : nullptr));
  if (Store) {
    Store->Cache.trim();
    CacheTrouble = Store->Cache.trouble();
  }
  if (!CacheTrouble.empty())
    Found.Warnings.push_back({.Text = "cannot keep proofs in '" +
                                      Chosen.CacheFolder +
                                      "': " + CacheTrouble});

  for (const acsl::Defect *D : Specs.defects())
    addOnce(Found.Defects, *D);
  for (const acsl::Defect &D : Specs.nearMisses())
    addOnce(Found.Warnings, D);

  Relocation ToUser(Specs);
  ToUser.apply(Found.Units);
  ToUser.apply(Found.Defects);
  ToUser.apply(Found.Warnings);
  return Found;
}

std::string describeDoubt(const Finding &F) {
  std::vector<std::string> Names;
  for (const Unit &Lemma : F.DoubtfulLemmas)
    Names.push_back("'" + Lemma.Name + "'");
  bool One = Names.size() == 1;
  return "the proof of '" + F.Subject.Name + "' rests on the " +
         (One ? "lemma " : "lemmas ") + join(Names, ", ") +
         (One ? ", which is" : ", which are") + " not proved";
}

} // namespace proviso::plugin
