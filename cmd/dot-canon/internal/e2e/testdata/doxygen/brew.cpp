#include "kitchen.h"

void fill(Teapot &pot) { pot.water = pot.source->water; }

void brew(Teapot &pot) {
	fill(pot);
	pot.source->boil();
}

void serve(Teapot &pot) {
	fill(pot);
	brew(pot);
}
