// The order of decisions: Chaff's VSIDS, in a binary heap. Of two equally
// active variables the newer comes first, since goals are encoded last.

#ifndef PROVISO_SOLVER_SEARCH_ACTIVITY_H
#define PROVISO_SOLVER_SEARCH_ACTIVITY_H

#include <cstdint>
#include <vector>

namespace proviso::solver {

class Activity {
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

  bool precedes(std::uint32_t A, std::uint32_t B) const {
    return Score[A] > Score[B] || (Score[A] == Score[B] && A > B);
  }
  void place(std::uint32_t V, std::uint32_t At) {
    Heap[At] = V;
    Position[V] = At;
  }
  void raise(std::uint32_t V, std::uint32_t At) {
    for (; At && precedes(V, Heap[(At - 1) / 2]); At = (At - 1) / 2)
      place(Heap[(At - 1) / 2], At);
    place(V, At);
  }
  /// Moves the hole at \p At down to where \p V fits.
  std::uint32_t sink(std::uint32_t V, std::uint32_t At) {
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
