// A parser of length-prefixed records: branches and bounds, but no quantifiers.

struct record {
  unsigned kind, start, length;
};

/*@ requires at <= size <= 65535 && \valid_read(data + (0 .. size - 1));
    requires \valid(out) && \separated(out, data + (0 .. size - 1));
    assigns *out;
    ensures \result == 0 || \result == -1;
    ensures \result == 0 ==> at < out->start && out->start + out->length <= size;
    ensures \result == 0 ==> out->kind < 32; */
int read_record(const unsigned char *data, unsigned size, unsigned at, struct record *out) {
  if (size - at < 2)
    return -1;
  unsigned kind = data[at] % 32;
  unsigned length = data[at + 1];
  at += 2;
  if (length == 129) {
    if (size - at < 1)
      return -1;
    length = data[at];
    at += 1;
  } else if (length == 130) {
    if (size - at < 2)
      return -1;
    length = data[at] * 256u + data[at + 1];
    at += 2;
  } else if (length > 127) {
    return -1;
  }
  if (length > size - at)
    return -1;
  out->kind = kind;
  out->start = at;
  out->length = length;
  return 0;
}

/*@ requires size <= 65535 && \valid_read(data + (0 .. size - 1));
    assigns \nothing;
    ensures -1 <= \result <= size; */
int count_records(const unsigned char *data, unsigned size) {
  int count = 0;
  unsigned at = 0;
  struct record next = {0, 0, 0};
  /*@ loop invariant 0 <= count <= at <= size;
      loop assigns count, at, next;
      loop variant size - at; */
  while (at < size) {
    if (read_record(data, size, at, &next))
      return -1;
    at = next.start + next.length;
    count++;
  }
  return count;
}
