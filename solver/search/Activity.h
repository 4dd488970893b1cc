// The order of decisions: Chaff's VSIDS, in a binary heap. Of two equally
// active variables the newer comes first, since goals are encoded last.

#ifndef PROVISO_SOLVER_SEARCH_ACTIVITY_H
#define PROVISO_SOLVER_SEARCH_ACTIVITY_H

#include <cstdint>
#include <vector>

namespace proviso::solver {

class Activity {
  /*@ predicate orderly(Activity *A) =
        A->Score.size() == A->Position.size() && A->Heap.size() < 1 << 31 &&
        \forall integer I; 0 <= I < A->Heap.size() ==>
          A->Heap[I] < A->Score.size(); */

public:
  void addVariable() {
    Score.push_back(Increment);
    Position.push_back(Absent);
  }
  void truncate(std::uint32_t Count) {
    for (std::uint32_t V = Count; V < Score.size(); ++V)
      remove(V);
    Score.resize(Count);
    Position.resize(Count);
  }

  bool empty() const { return Heap.empty(); }
  /*@ requires !Heap.empty();
      assigns \nothing;
      ensures \result == Heap[0]; */
  std::uint32_t top() const { return Heap.front(); }
  void insert(std::uint32_t V) {
    if (Position[V] != Absent)
      return;
    Heap.push_back(V);
    raise(V, Heap.size() - 1);
  }
  void remove(std::uint32_t V) {
    std::uint32_t At = Position[V];
    if (At == Absent)
      return;
    std::uint32_t Last = Heap.back();
    Heap.pop_back();
    Position[V] = Absent;
    if (Last != V)
      raise(Last, sink(Last, At));
  }

  /*@ requires orderly(this) && V < Score.size();
      requires Position[V] == Absent || Position[V] < Heap.size();
      ensures orderly(this) && Heap.size() == \old(Heap.size()); */
  void bump(std::uint32_t V) {
    Score[V] += Increment;
    if (Position[V] != Absent)
      raise(V, Position[V]);
  }
  void decay() {
    if ((Increment *= 1.0625) < 0x1p300)
      return;
    for (double &S : Score)
      S *= 0x1p-300;
    Increment *= 0x1p-300;
  }

private:
  static constexpr std::uint32_t Absent = UINT32_MAX;

  /*@ requires A < Score.size() && B < Score.size();
      assigns \nothing; */
  bool precedes(std::uint32_t A, std::uint32_t B) const {
    return Score[A] > Score[B] || (Score[A] == Score[B] && A > B);
  }
  /*@ requires V < Position.size() && At < Heap.size();
      assigns Heap[At], Position[V];
      ensures Heap[At] == V && Position[V] == At; */
  void place(std::uint32_t V, std::uint32_t At) {
    Heap[At] = V;
    Position[V] = At;
  }
  /*@ requires orderly(this) && V < Score.size() && At < Heap.size();
      assigns Heap[0 .. Heap.size() - 1], Position[0 .. Position.size() - 1];
      ensures orderly(this) && Position[V] <= At && Heap[Position[V]] == V; */
  void raise(std::uint32_t V, std::uint32_t At) {
    for (; At && precedes(V, Heap[(At - 1) / 2]); At = (At - 1) / 2)
      place(Heap[(At - 1) / 2], At);
    place(V, At);
  }
  /// Moves the hole at \p At down to where \p V fits.
  /*@ requires orderly(this) && V < Score.size() && At < Heap.size();
      assigns Heap[0 .. Heap.size() - 1], Position[0 .. Position.size() - 1];
      ensures orderly(this) && At <= \result < Heap.size(); */
  std::uint32_t sink(std::uint32_t V, std::uint32_t At) {
    //@ loop invariant orderly(this) && \at(At, Pre) <= At < Heap.size();
    for (std::uint32_t Child; (Child = 2 * At + 1) < Heap.size(); At = Child) {
      if (Child + 1 < Heap.size() && precedes(Heap[Child + 1], Heap[Child]))
        ++Child;
      if (!precedes(Heap[Child], V))
        break;
      place(Heap[Child], At);
    }
    return At;
  }

  std::vector<double> Score;
  std::vector<std::uint32_t> Heap, Position;
  double Increment = 1;
};

} // namespace proviso::solver

#endif
