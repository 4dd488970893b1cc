// How C types map to cells of memory.
//
// A pointer is an object and a byte offset. Memory is one two-level array,
// object then index, for each kind of cell. An index counts in units of the
// cell's alignment, so that `a[i]` is row[first + i] with no factor.

#ifndef PROVISO_VCGEN_MEMORY_LAYOUT_H
#define PROVISO_VCGEN_MEMORY_LAYOUT_H

#include "vcgen/ir/Term.h"

#include "clang/AST/Type.h"
#include "llvm/ADT/DenseMap.h"

#include <map>
#include <optional>

namespace clang {
class ASTContext;
class CXXRecordDecl;
class FieldDecl;
class RecordDecl;
} // namespace clang

namespace proviso::acsl {
class Specifications;
} // namespace proviso::acsl

namespace proviso::vcgen {

/// A kind of scalar in memory. Integers of one width share a kind, and so do
/// pointers whose targets have one alignment; each bit-field has its own.
struct Cell {
  enum Class : std::uint8_t { Number, Pointer, Opaque };
  std::string Name;
  Class K = Number;
  std::int64_t Size = 1, Align = 1;
  /// Number: the width. Pointer: the unit in which its offset is stored.
  unsigned Bits = 0;
  std::int64_t Unit = 1;
  /// Of a bit-field: where it starts in its first byte.
  std::optional<unsigned> FirstBit;
  bool IsCharacter = false;
  /// It belongs to the model of a library's class, so no other kind overlaps
  /// it.
  bool IsModel = false;
};

struct ByName {
  bool operator()(const Cell *A, const Cell *B) const {
    return A->Name < B->Name;
  }
};

/// One array of the program's state.
struct Plane {
  enum Part : std::uint8_t {
    // For each cell of a kind.
    Content,     ///< The number, or a pointer's offset.
    Object,      ///< A pointer's object.
    Initialized, ///< Whether it holds a value.
    // For each object.
    Size,     ///< Bytes; 0 unless it is alive.
    Writable, ///< Whether it may be written.
    Origin    ///< How it was allocated: an Allocator.
  };
  Part P = Size;
  const Cell *Of = nullptr;

  std::string name() const;
  bool operator==(const Plane &) const = default;
  bool operator<(const Plane &Other) const {
    if (Of != Other.Of)
      return !Of || (Other.Of && Of->Name < Other.Of->Name);
    return P < Other.P;
  }
};

/// In the order of the Position of a `\freeable`.
enum class Allocator : std::uint8_t { None, Malloc, New, NewArray };

/// The planes that hold the values of such cells.
llvm::SmallVector<Plane, 2> planesOf(const Cell &C);
Range rangeOfWidth(unsigned Bits, bool Signed);

/// A scalar inside a larger type.
struct Leaf {
  std::int64_t Offset;
  clang::QualType Type;
  const clang::FieldDecl *BitField;
  /// How it is written after the whole: ".lo.x" or "[2]".
  std::string Path;
};

/// It refuses, with no location, the types that it cannot lay out.
class Layout {
public:
  explicit Layout(acsl::Specifications &Specs);

  clang::ASTContext &context() const { return Context; }

  static bool isAggregate(clang::QualType T) {
    return T->isRecordType() || T->isArrayType();
  }
  /// References and `nullptr` are pointers too.
  static bool isPointer(clang::QualType T) {
    return T->isPointerType() || T->isReferenceType() || T->isNullPtrType();
  }
  /// Whether both are function types that agree, `noexcept` aside.
  bool areMatchingFunctions(clang::QualType A, clang::QualType B) const;
  /// `void` and functions take one byte, as in GNU C.
  std::int64_t sizeOf(clang::QualType T) const;
  std::int64_t alignOf(clang::QualType T) const;
  /// The unit of the offsets that a pointer of this type can hold.
  std::int64_t unitOf(clang::QualType Pointer) const;
  std::int64_t offsetOf(const clang::FieldDecl &Field) const;
  std::int64_t offsetOf(const clang::CXXRecordDecl &Base,
                        const clang::CXXRecordDecl &Derived) const;

  unsigned widthOf(clang::QualType Integer,
                   const clang::FieldDecl *BitField = nullptr) const;
  /// Unbounded for what is not an integer.
  Range rangeOf(clang::QualType T,
                const clang::FieldDecl *BitField = nullptr) const;

  const Cell &cellOf(clang::QualType Scalar,
                     const clang::FieldDecl *BitField = nullptr);
  /// The kinds of all the scalars in \p T, by name. `void` holds characters.
  const std::vector<const Cell *> &cellsOf(clang::QualType T);
  /// The scalars of \p T in order, unless there are more than \p Limit or some
  /// lie in a union.
  std::optional<std::vector<Leaf>> leavesOf(clang::QualType T, unsigned Limit);

  struct Member {
    std::int64_t Offset;
    clang::QualType Type;
    /// Null for a base class.
    const clang::FieldDecl *Field;
  };
  /// The bases and named fields of a record.
  std::vector<Member> membersOf(clang::QualType Record) const;
  /// The fields that stand in for those of an opaque class, or null.
  const clang::RecordDecl *modelOf(const clang::RecordDecl &Class) const;

private:
  bool addLeaves(const Leaf &Whole, unsigned Limit, std::vector<Leaf> &Out);

  acsl::Specifications &Specs;
  clang::ASTContext &Context;
  std::map<std::string, Cell> Cells;
  std::map<const clang::Type *, std::vector<const Cell *>> CellsOfType;
};

} // namespace proviso::vcgen

#endif
