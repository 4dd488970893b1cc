// C++ that a model made for C would get wrong.
// FLAGS: -std=c++20 -w
// EXPECT: destructor_runs_last not-proved
// EXPECT: destroyed_in_reverse not-proved
// EXPECT: elements_in_reverse not-proved
// EXPECT: conditional_temporary not-proved
// EXPECT: extended_temporary not-proved
// EXPECT: elision_may_happen not-proved
// EXPECT: elision_may_not_happen not-proved
// EXPECT: argument_is_copied not-proved
// EXPECT: dispatches not-proved
// EXPECT: virtual_in_constructor not-proved
// EXPECT: slices not-proved
// EXPECT: members_in_declared_order not-proved
// EXPECT: const_but_mutable not-proved
// EXPECT: constructor_leaves_unset not-proved
// EXPECT: not_extended_through_call not-proved
// EXPECT: not_extended_through_member not-proved
// EXPECT: binds_to_a_conversion not-proved
// EXPECT: references_alias not-proved
// EXPECT: base_aliases not-proved
// EXPECT: virtual_bases_alias not-proved
// EXPECT: downcast not-proved
// EXPECT: binds_null not-proved
// EXPECT: calls_on_null not-proved
// EXPECT: overloaded_and not-proved
// EXPECT: default_argument not-proved
// EXPECT: copy_keeps_old_this not-proved
// EXPECT: enum_range not-proved
// EXPECT: exception_leaves not-proved
// EXPECT: wrong_handler not-proved
// EXPECT: terminates not-proved
// EXPECT: rethrows not-proved
// EXPECT: unwinds not-proved
// EXPECT: first_handler_wins not-proved
// EXPECT: captures_a_copy not-proved
// EXPECT: capture_dangles not-proved
// EXPECT: bindings_copy not-proved
// EXPECT: static_runs_once not-proved
// EXPECT: wrong_delete not-proved
// EXPECT: after_delete not-proved
// EXPECT: new_leaves_unset not-proved
// EXPECT: nothrow_may_fail not-proved
// EXPECT: deletes_through_base not-proved
// EXPECT: destroyed_twice not-proved
// EXPECT: placement not-proved
// EXPECT: member_pointer not-proved
// EXPECT: conditional_lvalue not-proved
// EXPECT: right_side_first not-proved
// EXPECT: each_instance not-proved

#include <initializer_list>
#include <new>
#include <utility>
int global;
struct Sets { int v; ~Sets() { global = v; } };
struct Counts { Counts() = default; Counts(const Counts &) { global = 1; } };
struct Base { int x = 0; virtual int kind() const { return 0; } int seen = kind(); };
struct Derived : Base { int kind() const override { return 1; } };
struct Order { int a, b; Order() : b(1), a(b) {} };
struct Cache { mutable int hits; int get() const { return hits = 1; } };
struct Plain { int x; Plain() {} };
struct Holder { const int &r; Holder(const int &r) : r(r) {} };
struct Left { int l; }; struct Right { int r; }; struct Both : Left, Right {};
struct Top { int t; }; struct A : virtual Top {}; struct B : virtual Top {};
struct Truth { bool operator&&(int) const { return false; } };
struct Self { Self *me = this; };
enum Small { zero, one };
static int sets(int v) { return global = v; }
static const int &same(const int &x) { return x; }
static int defaulted(int v = sets(2)) { return v; }
static void thrower() { throw 1; }
static void promises() noexcept { thrower(); }
static Sets make() { Sets s{1}; return s; }

/*@ ensures global == 0; */
void destructor_runs_last() { Sets s{1}; global = 0; }
/*@ ensures global == 2; */
void destroyed_in_reverse() { Sets a{1}, b{2}; }
/*@ ensures global == 2; */
void elements_in_reverse() { Sets a[2] = {{1}, {2}}; }
/*@ ensures \result == 1; */
int conditional_temporary(bool c) { global = 0; c && Sets{1}.v; return global; }
/*@ ensures \result == 1; */
int extended_temporary() { global = 0; const Sets &s = Sets{1}; return global; }
/*@ ensures \result == 1; */
int elision_may_happen() { global = 0; Sets s = make(); return global; }
/*@ ensures \result == 0; */
int elision_may_not_happen() { global = 0; Sets s = make(); return global; }
static void by_value(Counts) {}
/*@ ensures global == 0; */
void argument_is_copied() { Counts c; global = 0; by_value(c); }
/*@ ensures \result == 0; */
int dispatches(const Base &b) { return b.kind(); }
/*@ ensures \result == 1; */
int virtual_in_constructor() { Derived d; return d.seen; }
/*@ ensures \result == 1; */
int slices() { Derived d; Base b = d; return b.kind(); }
/*@ requires \true; */
int members_in_declared_order() { return Order().a; }
/*@ ensures \result == 0; */
int const_but_mutable() { const Cache c{0}; c.get(); return c.hits; }
/*@ requires \true; */
int constructor_leaves_unset() { return Plain().x; }
/*@ requires \true; */
int not_extended_through_call() { const int &r = same(1); return r; }
/*@ requires \true; */
int not_extended_through_member() { Holder h(1); return h.r; }
/*@ ensures \result == 2; */
long binds_to_a_conversion() { int x = 1; const long &r = x; x = 2; return r; }
/*@ ensures \result == 1; */
int references_alias(int &a, const int &b) { a = 0; int old = b; a = 1; return b == old; }
/*@ ensures \result == 1; */
int base_aliases(Both &b, Right &r) { b.r = 1; r.r = 2; return b.r; }
/*@ ensures \result == 1; */
int virtual_bases_alias(A &a, B &b) { a.t = 1; b.t = 2; return a.t; }
/*@ requires \true; */
int downcast(Right &r) { return static_cast<Both &>(r).l; }
/*@ requires \true; */
void binds_null(int *p) { int &r = *p; }
/*@ requires \true; */
int calls_on_null(Cache *c) { return c->get(); }
/*@ ensures global == 0; */
void overloaded_and() { global = 0; Truth() && sets(1); }
/*@ ensures global == 0; */
void default_argument() { global = 0; defaulted(); }
/*@ ensures \result == 1; */
int copy_keeps_old_this() { Self a, b = a; return b.me == &b; }
/*@ requires \true; */
Small enum_range() { return static_cast<Small>(global); }
/*@ requires \true; */
void exception_leaves() { thrower(); }
/*@ requires \true; */
void wrong_handler() { try { thrower(); } catch (long) {} }
/*@ requires \true; */
void terminates() { try { promises(); } catch (...) {} }
/*@ requires \true; */
void rethrows() { try { thrower(); } catch (int) { throw; } }
/*@ ensures global == 0; */
void unwinds() { global = 0; try { Sets s{1}; thrower(); s.v = 0; } catch (int) {} }
/*@ ensures \result == 2; */
int first_handler_wins() { try { throw Both(); } catch (Left &) { return 1; } catch (Both &) { return 2; } }
/*@ ensures \result == 2; */
int captures_a_copy() { int x = 1; auto f = [x] { return x; }; x = 2; return f(); }
static auto dangling() { int x = 1; return [&x] { return x; }; }
/*@ requires \true; */
int capture_dangles() { return dangling()(); }
/*@ ensures \result == 2; */
int bindings_copy() { std::pair<int, int> p{1, 1}; auto [a, b] = p; a = 2; return p.first; }
/*@ ensures \result == 1; */
int static_runs_once(int v) { static int s = v; return s == v; }
/*@ requires \true; */
void wrong_delete() { delete new int[2]; }
/*@ requires \true; */
int after_delete() { int *p = new int(1); delete p; return *p; }
/*@ requires \true; */
int new_leaves_unset() { return *new int; }
/*@ requires \true; */
void nothrow_may_fail() { *new (std::nothrow) int = 1; }
/*@ requires \true; */
void deletes_through_base() { Right *r = new Both(); delete r; }
/*@ requires \true; */
void destroyed_twice() { Sets s{1}; s.~Sets(); }
/*@ ensures \result == 1; */
int placement() { int x = 1; new (&x) int(2); return x; }
/*@ ensures \result == 0; */
int member_pointer(int Left::*m) { Left l{0}; l.*m = 1; return l.l; }
/*@ ensures \result == 0; */
int conditional_lvalue(bool c) { int a = 0, b = 0; (c ? a : b) = 1; return a; }
/*@ ensures \result == 1; */
int right_side_first() { int a[3] = {}; global = 1; a[global] = sets(2); return a[1] == 2; }
/*@ requires x > 0; ensures \result > 0; */
template <typename T> T each_instance(T x) { return x + x; }
template unsigned char each_instance(unsigned char);
