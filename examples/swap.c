// Pointers may alias unless a contract says otherwise. Both functions are right
// as specified, but the second only because of its \separated.

/*@ requires \valid(a) && \valid(b);
    assigns *a, *b;
    ensures *a == \old(*b) && *b == \old(*a);
*/
void swap(unsigned *a, unsigned *b) {
  unsigned kept = *a;
  *a = *b;
  *b = kept;
}

/*@ requires \valid(a) && \valid(b) && \separated(a, b);
    assigns *a, *b;
    ensures *a == \old(*b) && *b == \old(*a);
*/
void swap_in_place(unsigned *a, unsigned *b) {
  *a += *b;
  *b = *a - *b;
  *a -= *b;
}
