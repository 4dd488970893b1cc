// Cuts the first word off a line. Proviso infers the loop's annotations.
#include <string.h>

/*@ requires valid_string(line);
    assigns line[0 .. strlen(line)];
    ensures valid_string(line) && valid_string(\result);
    ensures \forall integer k; 0 <= k < strlen(line) ==> line[k] != ' ';
    ensures \old(\string(line)) == (\string(line) ^ " " ^ \string(\result)) ||
            (\old(\string(line)) == \string(line) && \string(\result) == ""); */
char *cut_word(char *line) {
  size_t i = 0;
  while (line[i] != '\0' && line[i] != ' ')
    i++;
  if (line[i] == '\0')
    return line + i;
  line[i] = '\0';
  return line + i + 1;
}
