// strcat, with a contract of one line.
#include <string.h>

/*@ requires valid_string(dst) && valid_read_string(src);
    requires \valid(dst + (0 .. strlen(dst) + strlen(src)));
    requires \separated(dst + (0 .. strlen(dst) + strlen(src)), src + (0 .. strlen(src)));
    assigns dst[strlen(dst) .. strlen(dst) + strlen(src)];
    ensures \string(dst) == (\old(\string(dst)) ^ \old(\string(src))); */
void append(char *dst, const char *src) {
  size_t end = strlen(dst), i = 0;
  /*@ loop invariant i <= \at(strlen(src), Pre);
      loop invariant \seq(dst + end, i) == \at(\seq(src, \at(i, Here)), Pre);
      loop assigns i, dst[end .. end + \at(strlen(src), Pre)];
      loop variant \at(strlen(src), Pre) - i; */
  for (; src[i] != '\0'; i++)
    dst[end + i] = src[i];
  dst[end + i] = '\0';
}
