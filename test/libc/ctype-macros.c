// glibc's macros, with and without optimisation, mean what the functions do.
//
// RUN: %verify -O2 -D_FORTIFY_SOURCE=2 %arg-function=is_digit %arg-function=lower %s
// EXPECT: is_digit proved
// EXPECT: lower proved
// EXPECT: wrong_class failed postcondition
// EXPECT: signed_character failed precondition
#include <ctype.h>

//@ ensures \result <==> '0' <= c <= '9';
int is_digit(char c) { return isdigit((unsigned char)c) != 0; }

/*@ requires 'A' <= c <= 'Z';
    ensures \result == c + 32; */
int lower(char c) { return tolower((unsigned char)c); }

//@ ensures \result <==> '0' <= c <= '9';
int wrong_class(char c) { return isxdigit((unsigned char)c) != 0; }

//@ assigns \nothing;
int signed_character(signed char c) { return isspace(c); }
