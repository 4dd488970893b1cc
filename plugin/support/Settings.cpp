#include "plugin/support/Settings.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Twine.h"

using namespace llvm;

namespace proviso {
namespace {

template <bool Settings::*Field> Error enable(Settings &S, StringRef) {
  S.*Field = true;
  return Error::success();
}

template <std::string Settings::*Field>
Error setPath(Settings &S, StringRef Value) {
  S.*Field = Value;
  return Error::success();
}

template <unsigned Settings::*Field, unsigned Most>
Error setCount(Settings &S, StringRef Value) {
  unsigned Count = 0;
  if (Value.getAsInteger(10, Count) || Count < 1 || Count > Most)
    return createStringError("expected a number from 1 to " + Twine(Most));
  S.*Field = Count;
  return Error::success();
}

Error addFunction(Settings &S, StringRef Name) {
  S.Functions.emplace_back(Name);
  return Error::success();
}

template <bool On> Error setChecks(Settings &S, StringRef Value) {
  SmallVector<StringRef> Checks;
  Value.split(Checks, ',');
  for (StringRef Check : Checks) {
    if (Check == "unsigned-overflow")
      S.CheckUnsignedOverflow = On;
    else if (Check == "narrowing")
      S.CheckNarrowing = On;
    else if (Check == "termination")
      S.CheckTermination = On;
    else
      return createStringError(
          "expected 'unsigned-overflow', 'narrowing' or 'termination'" +
          didYouMean(Check, {"unsigned-overflow", "narrowing", "termination"}));
  }
  return Error::success();
}

constexpr Option Table[] = {
    {"report", "FILE", "Write the JSON report, whatever the verdicts",
     setPath<&Settings::ReportFile>},
    {"function", "NAME", "Verify only this unit; may be repeated", addFunction},
    {"allow-absent", "", "Accept a function=NAME that names nothing",
     enable<&Settings::AllowAbsent>},
    {"all", "", "Also verify functions without annotations",
     enable<&Settings::All>},
    {"warn", "", "Give warnings in place of errors", enable<&Settings::Warn>},
    {"verbose", "", "Give a remark for each unit", enable<&Settings::Verbose>},
    {"effort", "N", "Multiply the step budget of each obligation",
     setCount<&Settings::Effort, 1000000>},
    {"jobs", "N", "Work on this many threads", setCount<&Settings::Jobs, 1024>},
    {"check", "K", "Check unsigned-overflow, narrowing or termination",
     setChecks<true>},
    {"no-check", "K", "Do not check K; only termination is on by default",
     setChecks<false>},
    {"typed-memory", "", "Assume that character pointers alias no other type",
     enable<&Settings::TypedMemory>},
    {"suggest", "", "Print inferred annotations as fix-its",
     enable<&Settings::Suggest>},
    {"cache", "DIR", "Reuse the proofs of obligations that have not changed",
     setPath<&Settings::CacheFolder>},
    {"cache-size", "MB", "Keep the cache below this size; 256 by default",
     setCount<&Settings::CacheMegabytes, 1000000>},
    {"quiet-cache", "", "Do not say which proofs came from the cache",
     enable<&Settings::QuietCache>},
    {"replay", "DIR", "Write a failing program for each counterexample",
     setPath<&Settings::ReplayFolder>},
    {"dump-smt", "DIR", "Write each obligation as an SMT-LIB script",
     setPath<&Settings::SmtFolder>},
    {"dump-ir", "DIR", "Write the intermediate form of each unit",
     setPath<&Settings::IrFolder>},
};

} // namespace

ArrayRef<Option> options() { return Table; }

std::string didYouMean(StringRef Typo, ArrayRef<StringRef> Names) {
  StringRef Best;
  unsigned Least = Typo.size() / 3 + 2;
  for (StringRef Name : Names) {
    // A missing qualifier or ending is one slip, however long it is.
    bool IsPart =
        Typo.size() > 3 && (Name.starts_with(Typo) || Name.ends_with(Typo));
    unsigned Distance =
        IsPart ? 1 : Typo.edit_distance_insensitive(Name, true, Least);
    if (Distance < Least) {
      Least = Distance;
      Best = Name;
    }
  }
  return Best.empty() ? "" : ("; did you mean '" + Best + "'?").str();
}

Error applyOption(Settings &S, StringRef Argument,
                  ArrayRef<StringRef> OtherNames) {
  StringRef Name = Argument.split('=').first;
  StringRef Value = Argument.split('=').second;
  const Option *Found =
      find_if(Table, [&](const Option &O) { return O.Name == Name; });
  if (Found == std::end(Table)) {
    SmallVector<StringRef> Names(OtherNames);
    for (const Option &O : Table)
      Names.push_back(O.Name);
    return createStringError("unknown option '" + Name + "'" +
                             didYouMean(Name, Names));
  }
  if (Found->Placeholder.empty() && Argument != Name)
    return createStringError("option '" + Name + "' takes no value");
  if (!Found->Placeholder.empty() && Value.empty())
    return createStringError("option '" + Name + "' needs a value, as in '" +
                             Name + "=" + Found->Placeholder + "'");
  if (Error Problem = Found->Apply(S, Value))
    return createStringError("invalid value '" + Value + "' for option '" +
                             Name + "': " + toString(std::move(Problem)));
  return Error::success();
}

} // namespace proviso
