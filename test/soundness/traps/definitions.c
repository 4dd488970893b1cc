// Definitions from which a careless verifier derives anything.
// FLAGS: -w
// EXPECT: by_climbing not-proved
// EXPECT: by_sinking not-proved
// EXPECT: by_wrapping not-proved
// EXPECT: by_scanning not-proved
// EXPECT: by_lying not-proved
// EXPECT: by_quantifying not-proved
// EXPECT: by_narrowing not-proved
// EXPECT: constant_reads_memory not-proved
// EXPECT: function_reads_memory not-proved
// EXPECT: opaque_reads_memory not-proved
// EXPECT: framed_reads_memory not-proved
// EXPECT: by_capture not-proved
// EXPECT: inductive_is_least not-proved
// EXPECT: inductive_is_closed not-proved
// EXPECT: old_of_a_pointer not-proved
// EXPECT: let_is_evaluated_once not-proved

int global;
/*@ logic integer climbs(integer n) = n <= 0 ? 0 : climbs(n) + 1;
    logic integer sinks(integer n) = n == 0 ? 0 : sinks(n - 1) * sinks(n - 1) + sinks(n) + 1;
    logic integer wraps(unsigned char c) = wraps((unsigned char)(c - 1)) + 1;
    logic integer scans(int *p) = *p == 0 ? 0 : scans(p) + 1;
    predicate liar(integer n) = !liar(n);
    predicate quantified(integer n) = \forall integer k; k <= n ==> !quantified(k);
    logic unsigned char narrow(integer n) = (unsigned char)n;
    logic integer reads_global = global;
    logic integer first(int *p) = *p;
    predicate captures(integer x) = \exists integer y; y > x;
    inductive even(integer n) { case zero: even(0); case step: \forall integer k; even(k) ==> even(k + 2); }
    axiomatic Opaque { logic integer opaque{L}(int *p); logic integer framed{L}(int *p) reads *p; }
*/
/*@ ensures climbs(1) == 7; */
void by_climbing(void) {}
/*@ ensures sinks(-1) == 7; */
void by_sinking(void) {}
/*@ ensures wraps((unsigned char)0) == 7; */
void by_wrapping(void) {}
/*@ requires *p == 1; ensures scans(p) == 7; */
void by_scanning(int *p) {}
/*@ ensures liar(0); */
void by_lying(void) {}
/*@ ensures quantified(0) && !quantified(0); */
void by_quantifying(void) {}
/*@ ensures narrow(300) == 300; */
void by_narrowing(void) {}
/*@ ensures reads_global == \old(reads_global); */
void constant_reads_memory(void) { global ^= 1; }
/*@ requires \valid(p); ensures first(p) == \old(first(p)); */
void function_reads_memory(int *p) { *p ^= 1; }
/*@ requires \valid(p); ensures opaque(p) == \old(opaque(p)); */
void opaque_reads_memory(int *p) { *p ^= 1; }
/*@ requires \valid(p); ensures framed(p) == \old(framed(p)); */
void framed_reads_memory(int *p) { *p ^= 1; }
/*@ ensures \forall integer y; !captures(y); */
void by_capture(void) {}
/*@ ensures even(-2); */
void inductive_is_least(void) {}
/*@ ensures !even(4); */
void inductive_is_closed(void) {}
/*@ requires \valid(p) && \valid(*p); ensures \old(**p) == *\old(*p); */
void old_of_a_pointer(int **p) { **p ^= 1; }
/*@ requires \valid(p); ensures \let v = *p; \old(v) == \old(*p); */
void let_is_evaluated_once(int *p) { *p ^= 1; }
