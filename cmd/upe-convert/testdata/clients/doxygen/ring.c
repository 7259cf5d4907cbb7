/* The names differ in length, so that the width of an area tells its node. */
void up(void);
void rinse_twice(void) { up(); }
void spin_until_nearly_dry(void) { rinse_twice(); }
void up(void) { spin_until_nearly_dry(); }
void start(void) { up(); rinse_twice(); }
