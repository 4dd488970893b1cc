CC := $(shell pkg-config --variable=clang proviso)
CFLAGS += -DLIMIT=100 $(shell pkg-config --cflags proviso)

clamp.o: clamp.c
