// Claims that are false, though a careless reading of ACSL would prove them.
// FLAGS: -w
// EXPECT: no_int_is_huge not-proved
// EXPECT: char_is_bounded not-proved
// EXPECT: division_rounds_down not-proved
// EXPECT: remainder_is_positive not-proved
// EXPECT: division_by_zero not-proved
// EXPECT: self_division not-proved
// EXPECT: chains_are_conjunctions not-proved
// EXPECT: cast_is_identity not-proved
// EXPECT: and_is_small not-proved
// EXPECT: or_is_large not-proved
// EXPECT: shift_grows not-proved
// EXPECT: labels_agree not-proved
// EXPECT: pointers_are_valid not-proved
// EXPECT: validity_lasts not-proved
// EXPECT: different_is_separated not-proved
// EXPECT: empty_range_says_something not-proved
// EXPECT: reals_are_integers not-proved
// EXPECT: fields_agree not-proved
// EXPECT: shadowed not-proved
// EXPECT: empty_sum not-proved
// EXPECT: nth_outside not-proved

int global;
struct pair { int a, b; };
/*@ lemma no_int_is_huge: \exists int x; x > 2147483647;
    lemma char_is_bounded: \forall unsigned char c; c < 255;
    lemma division_rounds_down: -7 / 2 == -4;
    lemma remainder_is_positive: \forall integer x; x % 2 >= 0;
    lemma division_by_zero: \forall integer x; x / 0 == 0;
    lemma self_division: \forall integer x; x / x == 1;
    lemma chains_are_conjunctions: 3 > 2 > 2;
    lemma cast_is_identity: \forall integer x; (int)x == x;
    lemma and_is_small: \forall integer x, y; (x & y) <= x;
    lemma or_is_large: \forall integer x, y; (x | y) >= x;
    lemma shift_grows: \forall integer x; (x << 1) >= x;
    lemma labels_agree{A, B}: \at(global, A) == \at(global, B);
    lemma pointers_are_valid: \forall int *p; p != \null ==> \valid(p);
    lemma validity_lasts{A, B}: \forall int *p; \at(\valid(p), A) ==> \at(\valid(p), B);
    lemma different_is_separated: \forall char *p, *q; p != q ==> \separated(p + (0 .. 1), q);
    lemma empty_range_says_something: \forall int *p; \valid(p + (0 .. -1)) ==> p != \null;
    lemma reals_are_integers: \forall real x; x > 0 ==> x >= 1;
    lemma fields_agree: \forall struct pair p, q; p.a == q.a ==> p == q;
    lemma shadowed: \forall integer x; x == 0 ==> \forall integer x; x == 0;
    lemma empty_sum: \sum(1, 0, \lambda integer k; 1) == 1;
    lemma nth_outside: \forall \list<integer> s; \nth(s, \length(s)) == 0;
*/
