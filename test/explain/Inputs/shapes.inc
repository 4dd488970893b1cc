#ifndef SHAPES
#define SHAPES
struct node {
  int value;
  struct node *next;
};
int defined_elsewhere(int);
#endif
