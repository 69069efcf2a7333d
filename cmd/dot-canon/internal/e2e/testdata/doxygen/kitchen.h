struct Water { int degrees; };

struct Vessel { Water water; };

/** Heats water.
 * \dot
 * digraph { empty [URL="\ref Vessel"]; empty -> full -> hot -> empty }
 * \enddot
 */
struct Kettle : Vessel { void boil() { water.degrees = 100; } };

struct Teapot : Vessel { Kettle *source; };
