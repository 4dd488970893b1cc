// A queue in a ring of slots, specified by the list that it stands for.

enum { SLOTS = 16 };

struct queue {
  unsigned first, count;
  long slot[SLOTS];
};

/*@ predicate well_formed(struct queue *q) = \valid(q) && q->first < SLOTS && q->count <= SLOTS;

    logic \list<long> contents(struct queue *q) =
      \let unwrapped = \min(q->count, SLOTS - q->first);
      \seq(&q->slot[q->first], unwrapped) ^ \seq(&q->slot[0], q->count - unwrapped); */

/*@ requires well_formed(q) && q->count < SLOTS;
    assigns q->count, q->slot[0 .. SLOTS - 1];
    ensures well_formed(q) && contents(q) == (\old(contents(q)) ^ [| x |]); */
void enqueue(struct queue *q, long x) {
  q->slot[(q->first + q->count) % SLOTS] = x;
  q->count++;
}

/*@ requires well_formed(q) && q->count > 0;
    assigns q->first, q->count;
    ensures well_formed(q) && \old(contents(q)) == ([| \result |] ^ contents(q)); */
long dequeue(struct queue *q) {
  long x = q->slot[q->first];
  q->first = (q->first + 1) % SLOTS;
  q->count--;
  return x;
}
