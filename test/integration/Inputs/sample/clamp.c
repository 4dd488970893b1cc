/*@ ensures 0 <= \result <= LIMIT; */
unsigned char clamp(int x) { return x < 0 ? 0 : x > LIMIT ? LIMIT : x; }
