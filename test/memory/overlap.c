// Writes that share bytes with a value of another type.
// FLAGS: -fno-strict-aliasing

struct Flags {
  int low : 3;
  unsigned wide : 10, high : 3;
};

// EXPECT: neighbours proved
/*@ requires \valid(f); ensures f->low == -2 && f->wide == 700 && f->high == 5; */
void neighbours(struct Flags *f) {
  f->wide = 700;
  f->low = -2;
  f->high = 5;
}

// EXPECT: unset_neighbour failed uninitialized
/*@ ensures \true; */
int unset_neighbour(void) {
  struct Flags f;
  f.wide = 1;
  return f.low;
}

struct Nibbles {
  unsigned first : 4, second : 4;
};

// EXPECT: other_layout not-proved
/*@ requires \valid(f) && \valid(n); ensures f->low == 1; */
void other_layout(struct Flags *f, struct Nibbles *n) {
  f->low = 1;
  n->first = 2;
}

// EXPECT: zero_byte proved
/*@ requires \valid(p) && \valid(c); ensures *p == 0 && *c == 0; */
void zero_byte(int *p, char *c) {
  *p = 0;
  *c = 0;
}

// EXPECT: other_byte failed postcondition
/*@ requires \valid(p) && \valid(c); ensures *p == 0; */
void other_byte(int *p, char *c) {
  *p = 0;
  *c = 1;
}

// EXPECT: all_ones proved
/*@ requires \valid(p) && \valid(s); ensures *s == -1; */
void all_ones(int *p, short *s) {
  *s = -1;
  *p = -1;
}

// EXPECT: half_ones failed postcondition
/*@ requires \valid(p) && \valid(s); ensures *s == -1; */
void half_ones(int *p, short *s) {
  *s = -1;
  *p = 65535;
}
